package org.kalends.jscalendar.recurrence;

/** An ascending list of numbers that are worked out when asked for, so that a year of seconds takes no room. */
abstract sealed class Times {
    static final Times NONE = progression(0, 0, 0);

    private final int size;

    private Times(int size) {
        this.size = size;
    }

    static Times of(long only) {
        return progression(only, 0, 1);
    }

    /** The first so many. */
    static Times of(long[] sorted, int size) {
        return size == 1 ? of(sorted[0]) : new Listed(sorted, size, 1, 0);
    }

    static Times progression(long first, long step, int size) {
        return new Progression(first, step, size);
    }

    final int size() {
        return size;
    }

    abstract long get(int index);

    /** Each of these times the unit, plus the offset. */
    abstract Times scaled(long unit, long offset);

    /** Each of these, as a count of units, combined with each of the offsets, which are less than one unit. */
    final Times times(int unit, Times offsets) {
        if (offsets.size == 1) {
            return scaled(unit, offsets.get(0));
        }
        return size == 1 ? offsets.scaled(1, get(0) * unit) : new Sums(scaled(unit, 0), offsets);
    }

    /** How many are less than the value. */
    final int rank(long value) {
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

    private static final class Progression extends Times {
        private final long first;
        private final long step;

        Progression(long first, long step, int size) {
            super(size);
            this.first = first;
            this.step = step;
        }

        @Override
        long get(int index) {
            return first + index * step;
        }

        @Override
        Times scaled(long unit, long offset) {
            return new Progression(first * unit + offset, step * unit, size());
        }
    }

    private static final class Listed extends Times {
        private final long[] values;
        private final long factor;
        private final long shift;

        Listed(long[] values, int size, long factor, long shift) {
            super(size);
            this.values = values;
            this.factor = factor;
            this.shift = shift;
        }

        @Override
        long get(int index) {
            return values[index] * factor + shift;
        }

        @Override
        Times scaled(long unit, long offset) {
            return new Listed(values, size(), factor * unit, shift * unit + offset);
        }
    }

    /** Each of the coarse plus each of the fine, which span less than the gap between two of the coarse. */
    private static final class Sums extends Times {
        private final Times coarse;
        private final Times fine;

        Sums(Times coarse, Times fine) {
            super(coarse.size() * fine.size());
            this.coarse = coarse;
            this.fine = fine;
        }

        @Override
        long get(int index) {
            int whole = index / fine.size();
            return coarse.get(whole) + fine.get(index - whole * fine.size());
        }

        @Override
        Times scaled(long unit, long offset) {
            return new Sums(coarse.scaled(unit, offset), fine.scaled(unit, 0));
        }
    }
}
