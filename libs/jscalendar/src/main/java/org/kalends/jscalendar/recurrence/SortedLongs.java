package org.kalends.jscalendar.recurrence;

import java.util.Arrays;

/** Collects numbers into a sorted array without repeats, cheaply if they come in order. */
final class SortedLongs {
    private long[] values = new long[4];
    private int size;
    private boolean ordered = true;

    void add(long value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size * 2);
        }
        ordered &= size == 0 || values[size - 1] < value;
        values[size++] = value;
    }

    long[] toArray() {
        long[] sorted = sorted();
        return Arrays.copyOf(sorted, size);
    }

    /** Nothing may be added afterwards. */
    Times toTimes() {
        return Times.of(sorted(), size);
    }

    private long[] sorted() {
        if (!ordered) {
            Arrays.sort(values, 0, size);
            int kept = 1;
            for (int i = 1; i < size; i++) {
                if (values[i] != values[kept - 1]) {
                    values[kept++] = values[i];
                }
            }
            size = kept;
        }
        return values;
    }
}
