package org.kalends.jscalendar.recurrence;

/**
 * A month of some calendar system. Days count from 1970-01-01.
 *
 * @param number from 1; a leap month has the number of the month before it
 */
record CalendarMonth(int number, boolean leap, long firstDay, int length) {
    /** A month's place in a bit set of months. */
    static int bit(int number, boolean leap) {
        return 1 << (number * 2 + (leap ? 1 : 0));
    }

    int bit() {
        return bit(number, leap);
    }

    /** The first day of the next month. */
    long endDay() {
        return firstDay + length;
    }
}
