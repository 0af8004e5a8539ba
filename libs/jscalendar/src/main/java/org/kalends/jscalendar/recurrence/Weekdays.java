package org.kalends.jscalendar.recurrence;

import java.util.List;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** The value of byDay. */
final class Weekdays {
    /** Seven bits times this are those bits six times over. */
    private static final long SIX_WEEKS = 0b1_0000001_0000001_0000001_0000001_0000001L;

    private static final List<Weekdays> SINGLE =
            IntStream.range(0, 7).mapToObj(Weekdays::single).toList();

    /** Bits for the weekdays that are named at all, and for those named without nthOfPeriod. Monday is bit 0. */
    private int named;

    private int every;
    /** For each weekday, bit n - 1 for the nth and the nth last of the period. */
    private final long[] fromStart = new long[7];

    private final long[] fromEnd = new long[7];

    private Weekdays() {}

    static Weekdays only(int weekday) {
        return SINGLE.get(weekday);
    }

    private static Weekdays single(int weekday) {
        Weekdays days = new Weekdays();
        days.add(weekday, 0);
        return days;
    }

    static Weekdays of(JsonNode byDay) {
        Weekdays days = new Weekdays();
        for (JsonNode day : byDay) {
            days.add(
                    RecurrenceRule.WEEKDAYS.indexOf(day.path("day").asString()),
                    day.path("nthOfPeriod").asLong(0));
        }
        return days;
    }

    private void add(int weekday, long nth) {
        named |= 1 << weekday;
        if (nth == 0) {
            every |= 1 << weekday;
        } else if (Math.abs(nth) <= Long.SIZE) {
            (nth > 0 ? fromStart : fromEnd)[weekday] |= 1L << (Math.abs(nth) - 1);
        }
    }

    boolean hasOrdinals() {
        return named != every;
    }

    /** A bit for each of the 36 days from this one whose weekday is named. */
    long namedFrom(long day) {
        return (named * SIX_WEEKS) >>> Days.weekday(day);
    }

    /** A bit for each day of the month that matches, where the month is the period. */
    long within(CalendarMonth month) {
        int ofFirstDay = Days.weekday(month.firstDay());
        long bits = (every * SIX_WEEKS) >>> ofFirstDay;
        for (int rest = named; rest != 0; rest &= rest - 1) {
            int weekday = Integer.numberOfTrailingZeros(rest);
            int first = (weekday + 7 - ofFirstDay) % 7;
            int count = (month.length() - first + 6) / 7;
            long inMonth = (1L << count) - 1;
            for (long nth = fromStart[weekday] & inMonth; nth != 0; nth &= nth - 1) {
                bits |= 1L << (first + 7 * Long.numberOfTrailingZeros(nth));
            }
            for (long nth = fromEnd[weekday] & inMonth; nth != 0; nth &= nth - 1) {
                bits |= 1L << (first + 7 * (count - 1 - Long.numberOfTrailingZeros(nth)));
            }
        }
        return bits;
    }

    /** Whether a day matches, in the period that runs from the first day to just before the end day. */
    boolean matches(long day, long firstDay, long endDay) {
        int weekday = Days.weekday(day);
        long bits = (every >>> weekday)
                | (fromStart[weekday] >>> ((day - firstDay) / 7))
                | (fromEnd[weekday] >>> ((endDay - 1 - day) / 7));
        return (bits & 1) != 0;
    }
}
