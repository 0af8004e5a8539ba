package org.kalends.jscalendar.recurrence;

/** The parts of a rule that choose times of day, with those that the start implies. */
final class TimeFilter {
    private static final long ALL_HOURS = (1L << 24) - 1;
    /** Wall clocks have no second 60, so that value of bySecond matches nothing. */
    private static final long ALL_SIXTY = (1L << 60) - 1;

    private final int slotSeconds;
    private final long hours;
    private final long minutes;
    private final long seconds;

    TimeFilter(RecurrenceRule rule, long start) {
        slotSeconds = rule.frequency.slotSeconds();
        int time = Math.floorMod(start, Days.SECONDS);
        hours = values(rule.byHour, 3600, time / 3600) & ALL_HOURS;
        minutes = values(rule.byMinute, 60, time / 60 % 60) & ALL_SIXTY;
        seconds = values(rule.bySecond, 1, time % 60) & ALL_SIXTY;
    }

    private long values(long given, int unit, int atStart) {
        if (given != 0) {
            return given;
        }
        return slotSeconds > unit ? 1L << atStart : -1;
    }

    /** The matching seconds within one slot: a day, or a period shorter than that. */
    Times withinSlot() {
        return switch (slotSeconds) {
            case 1 -> Times.of(0);
            case 60 -> list(seconds);
            case 3600 -> list(minutes).times(60, list(seconds));
            default -> timesOfDay();
        };
    }
    /** The numbers of a day's matching slots. */
    Times slots() {
        return switch (slotSeconds) {
            case 1 -> timesOfDay();
            case 60 -> list(hours).times(60, list(minutes));
            case 3600 -> list(hours);
            default -> Times.of(0);
        };
    }

    private Times timesOfDay() {
        return list(hours).times(60, list(minutes)).times(60, list(seconds));
    }

    boolean allowsSlot(int slot) {
        int time = slot * slotSeconds;
        return has(hours, time / 3600)
                && (slotSeconds > 60 || has(minutes, time / 60 % 60))
                && (slotSeconds > 1 || has(seconds, time % 60));
    }

    private static boolean has(long bits, int value) {
        return ((bits >>> value) & 1) != 0;
    }

    private static Times list(long bits) {
        int first = Long.numberOfTrailingZeros(bits);
        if (Long.bitCount((bits >>> first) + 1) == 1) {
            return Times.progression(first, 1, Long.bitCount(bits));
        }
        long[] values = new long[Long.bitCount(bits)];
        long rest = bits;
        for (int i = 0; i < values.length; i++) {
            values[i] = Long.numberOfTrailingZeros(rest);
            rest &= rest - 1;
        }
        return Times.of(values, values.length);
    }
}
