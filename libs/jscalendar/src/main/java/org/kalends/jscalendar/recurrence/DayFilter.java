package org.kalends.jscalendar.recurrence;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.recurrence.RecurrenceRule.Skip;

/** The parts of a rule that choose days, with those that the start implies. It works a month at a time, in bits. */
final class DayFilter {
    private final RecurrenceRule rule;
    private final WorkBudget budget;
    private final int byMonth;
    private final @Nullable Positions byMonthDay;
    private final @Nullable Weekdays byDay;
    /** Whether a day matches or not by its weekday alone, so that no calendar is needed. */
    private final boolean weekdaysOnly;

    private @Nullable CalendarMonth lastMonth;
    private long lastMonthBits;

    DayFilter(RecurrenceRule rule, long startDay, WorkBudget budget) {
        this.rule = rule;
        this.budget = budget;
        boolean yearly = rule.frequency == Frequency.YEARLY && rule.byYearDay == null;
        boolean byWeek = rule.byWeekNo != null;
        boolean noDays = rule.byMonthDay == null && rule.byDay == null;
        boolean impliesMonth =
                yearly && rule.byMonth == 0 && !byWeek && (rule.byMonthDay != null || rule.byDay == null);
        boolean impliesMonthDay = noDays && (rule.frequency == Frequency.MONTHLY || (yearly && !byWeek));
        boolean impliesWeekday =
                (rule.frequency == Frequency.WEEKLY && rule.byDay == null) || (yearly && byWeek && noDays);
        CalendarMonth ofStart = impliesMonth || impliesMonthDay ? monthOf(startDay) : null;
        byMonth = impliesMonth ? requireNonNull(ofStart).bit() : rule.byMonth;
        byMonthDay = impliesMonthDay
                ? Positions.dayOfMonth((int) (startDay - requireNonNull(ofStart).firstDay() + 1))
                : rule.byMonthDay;
        byDay = impliesWeekday ? Weekdays.only(Days.weekday(startDay)) : rule.byDay;
        weekdaysOnly = byMonth == 0 && byMonthDay == null && !looksAtEachDay();
    }

    private CalendarMonth monthOf(long day) {
        return rule.calendar.yearOf(day, budget).monthOf(day);
    }

    private boolean looksAtEachDay() {
        return rule.byYearDay != null || rule.byWeekNo != null || (byDay != null && byDay.hasOrdinals());
    }

    /** After so many days the same days match again. */
    long cycle() {
        if (weekdaysOnly) {
            return byDay == null ? 1 : 7;
        }
        return rule.calendar == CalendarSystem.GREGORIAN ? Days.GREGORIAN_CYCLE : Days.NO_CYCLE;
    }

    /** The first matching day from this one, or any day after the last if there is none until then. */
    long next(long from, long lastDay) {
        if (weekdaysOnly) {
            return byDay == null ? from : from + Long.numberOfTrailingZeros(byDay.namedFrom(from));
        }
        long day = from;
        while (day <= lastDay) {
            CalendarMonth month = lastMonth;
            if (month == null || day < month.firstDay() || day >= month.endDay()) {
                budget.spend(1);
                month = monthOf(day);
                lastMonth = month;
                lastMonthBits = allowsMonth(month.bit()) ? matchingDays(month) : 0;
            }
            long ahead = lastMonthBits >>> (day - month.firstDay());
            if (ahead != 0) {
                return day + Long.numberOfTrailingZeros(ahead);
            }
            day = month.endDay();
        }
        return day;
    }

    /** The number of the only month that can match, or 0 if there are several or it is a leap month. */
    int onlyMonth() {
        int place = Integer.numberOfTrailingZeros(byMonth);
        return Integer.bitCount(byMonth) == 1 && place % 2 == 0 ? place / 2 : 0;
    }

    boolean allowsMonth(int bit) {
        return byMonth == 0 || (byMonth & bit) != 0;
    }

    boolean namesMonth(int bit) {
        return (byMonth & bit) != 0;
    }

    /** Adds what a month that has passed byMonth contributes, including the days to which skip moves invalid dates. */
    void addDays(CalendarMonth month, SortedLongs days) {
        // byWeekNo and byYearDay eliminate an invalid date before skip can move it.
        Positions moved =
                (rule.skip == Skip.OMIT || rule.byWeekNo != null || rule.byYearDay != null) ? null : byMonthDay;
        int back = rule.skip == Skip.BACKWARD ? 1 : 0;
        if (moved != null && moved.passesStartOf(month.length())) {
            addMoved(month.firstDay() - back, days);
        }
        for (long bits = matchingDays(month); bits != 0; bits &= bits - 1) {
            days.add(month.firstDay() + Long.numberOfTrailingZeros(bits));
        }
        if (moved != null && moved.passesEndOf(month.length())) {
            addMoved(month.endDay() - back, days);
        }
    }

    private void addMoved(long day, SortedLongs days) {
        budget.spend(1);
        CalendarYear year = rule.calendar.yearOf(day, budget);
        if (matchesWeekday(day, year, year.monthOf(day))) {
            days.add(day);
        }
    }

    /** A bit for each day of the month that passes every part but byMonth. */
    private long matchingDays(CalendarMonth month) {
        long allDays = (1L << month.length()) - 1;
        long bits = byMonthDay == null ? allDays : byMonthDay.bits(month.length());
        if (byDay != null) {
            bits &= byDay.namedFrom(month.firstDay());
        }
        budget.spend(1 + (Long.bitCount(bits) / (looksAtEachDay() ? 2 : 8)));
        if (byDay != null && byDay.hasOrdinals() && !countsWithinYear()) {
            bits &= byDay.within(month);
        }
        if (rule.byYearDay != null || rule.byWeekNo != null || (looksAtEachDay() && countsWithinYear())) {
            CalendarYear year = rule.calendar.yearOf(month.firstDay(), budget);
            for (long rest = bits; rest != 0; rest &= rest - 1) {
                long day = month.firstDay() + Long.numberOfTrailingZeros(rest);
                if (!matchesYearDay(day, year) || !matchesWeekday(day, year, month) || !matchesWeekNo(day, year)) {
                    bits ^= Long.lowestOneBit(rest);
                }
            }
        }
        return bits;
    }

    private boolean matchesYearDay(long day, CalendarYear year) {
        return rule.byYearDay == null || rule.byYearDay.contains(day - year.firstDay(), year.endDay() - 1 - day);
    }

    private boolean matchesWeekday(long day, CalendarYear year, CalendarMonth month) {
        if (byDay == null) {
            return true;
        }
        return countsWithinYear()
                ? byDay.matches(day, year.firstDay(), year.endDay())
                : byDay.matches(day, month.firstDay(), month.endDay());
    }

    /** Whether nthOfPeriod counts the weekdays of a year, and not those of a month. */
    private boolean countsWithinYear() {
        return rule.frequency == Frequency.YEARLY && byMonth == 0;
    }

    /** A week is numbered in the year that holds its fourth day. */
    private boolean matchesWeekNo(long day, CalendarYear year) {
        if (rule.byWeekNo == null) {
            return true;
        }
        long fourth = Days.weekStart(day, rule.firstDayOfWeek) + 3;
        CalendarYear owner = year.contains(fourth) ? year : rule.calendar.yearOf(fourth, budget);
        return rule.byWeekNo.contains((fourth - owner.firstDay()) / 7, (owner.endDay() - 1 - fourth) / 7);
    }
}
