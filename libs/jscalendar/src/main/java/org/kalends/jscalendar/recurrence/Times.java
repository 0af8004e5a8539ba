package org.kalends.jscalendar.recurrence;

import java.util.function.IntToLongFunction;

/** An ascending list of numbers that are worked out when asked for, so that a year of seconds takes no room. */
record Times(int size, IntToLongFunction values) {
    static final Times NONE = of();

    static Times of(long... sorted) {
        return new Times(sorted.length, index -> sorted[index]);
    }

    static Times progression(long first, long step, int size) {
        return new Times(size, index -> first + index * step);
    }

    long get(int index) {
        return values.applyAsLong(index);
    }

    /** Each of these, as a count of units, combined with each of the offsets, which are less than one unit. */
    Times times(int unit, Times offsets) {
        int each = offsets.size;
        if (each == 1) {
            long offset = offsets.get(0);
            return size == 1 ? of(get(0) * unit + offset) : new Times(size, index -> get(index) * unit + offset);
        }
        return new Times(size * each, index -> get(index / each) * unit + offsets.get(index % each));
    }

    /** How many are less than the value. */
    int rank(long value) {
        if (size == 0 || get(0) >= value) {
            return 0;
        }
        if (get(size - 1) < value) {
            return size;
        }
        int low = 1;
        int high = size - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (get(middle) < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
