package org.kalends.jscalendar.recurrence;

/** Arithmetic on days, which count from 1970-01-01, and on the cycles in which they repeat. */
final class Days {
    static final int SECONDS = 86_400;
    /** The Gregorian calendar repeats, weekdays and all, every 400 years. */
    static final long GREGORIAN_CYCLE = 146_097;
    /** A cycle longer than the years 1 to 9999. */
    static final long NO_CYCLE = 4_000_000;

    private Days() {}

    static long of(long seconds) {
        return Math.floorDiv(seconds, SECONDS);
    }

    /** Monday is 0. */
    static int weekday(long day) {
        return Math.floorMod(day + 3, 7);
    }

    static long weekStart(long day, int firstDayOfWeek) {
        return day - Math.floorMod(weekday(day) - firstDayOfWeek, 7);
    }

    /** The first of origin, origin + interval and so on that is not less than the value. */
    static long alignUp(long value, long origin, long interval) {
        if (value <= origin) {
            return origin;
        }
        return interval == 1 ? value : value + Math.floorMod(origin - value, interval);
    }

    static long gcd(long a, long b) {
        return b == 0 ? a : gcd(b, a % b);
    }

    static long commonCycle(long a, long b) {
        return a >= NO_CYCLE || b >= NO_CYCLE ? NO_CYCLE : Math.min(a / gcd(a, b) * b, NO_CYCLE);
    }
}
