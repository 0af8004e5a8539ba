package org.kalends.jscalendar.recurrence;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** A set of places in a list, where 1 is the first and -1 the last: the values of byYearDay and its like. */
final class Positions {
    private static final List<Positions> DAYS_OF_MONTH =
            LongStream.rangeClosed(1, 31).mapToObj(Positions::new).toList();

    private final long[] fromStart;
    private final long[] fromEnd;

    Positions(long... values) {
        fromStart = magnitudes(values, 1);
        fromEnd = magnitudes(values, -1);
    }

    static Positions dayOfMonth(int day) {
        return DAYS_OF_MONTH.get(day - 1);
    }

    private static long[] magnitudes(long[] values, int sign) {
        SortedLongs magnitudes = new SortedLongs();
        for (long value : values) {
            if (value * sign > 0) {
                magnitudes.add(value * sign);
            }
        }
        return magnitudes.toArray();
    }

    /** Whether the item with so many others before and after it is chosen. */
    boolean contains(long before, long after) {
        return Arrays.binarySearch(fromStart, before + 1) >= 0 || Arrays.binarySearch(fromEnd, after + 1) >= 0;
    }

    boolean passesEndOf(int length) {
        return fromStart.length > 0 && fromStart[fromStart.length - 1] > length;
    }

    boolean passesStartOf(int length) {
        return fromEnd.length > 0 && fromEnd[fromEnd.length - 1] > length;
    }

    /** A bit for each chosen index of a list of fewer than 64. */
    long bits(int length) {
        long bits = 0;
        for (int i = 0; i < fromStart.length && fromStart[i] <= length; i++) {
            bits |= 1L << (fromStart[i] - 1);
        }
        for (int i = 0; i < fromEnd.length && fromEnd[i] <= length; i++) {
            bits |= 1L << (length - fromEnd[i]);
        }
        return bits;
    }

    Times select(Times times, WorkBudget budget) {
        int size = times.size();
        SortedLongs chosen = new SortedLongs();
        for (int i = 0; i < fromStart.length && fromStart[i] <= size; i++) {
            budget.spend(2);
            chosen.add(times.get((int) fromStart[i] - 1));
        }
        for (int i = 0; i < fromEnd.length && fromEnd[i] <= size; i++) {
            budget.spend(2);
            chosen.add(times.get(size - (int) fromEnd[i]));
        }
        return chosen.toTimes();
    }
}
