package org.kalends.jscalendar.recurrence;

import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.recurrence.Periods.Batch;
import org.kalends.jscalendar.recurrence.RecurrenceRule.Skip;

/** Weeks, months or years. Each has a number, and those in a row have numbers in a row. */
final class LongPeriods implements Periods {
    private final RecurrenceRule rule;
    private final CalendarSystem calendar;
    private final WorkBudget budget;
    private final DayFilter filter;
    private final Times timesOfDay;
    private final long first;
    /** Whether skip can move a date into the period before or after its own. */
    private final boolean spills;

    private final boolean weeksAreAlike;

    private long lastDayAsked = Long.MIN_VALUE;
    private long lastPeriod;

    /** The period after the last batch, which is the one that is asked for next, and its first day. */
    private long nextPeriod;

    private long nextDay = Long.MIN_VALUE;

    LongPeriods(RecurrenceRule rule, long start, WorkBudget budget) {
        this.rule = rule;
        this.budget = budget;
        calendar = rule.calendar;
        filter = new DayFilter(rule, Days.of(start), budget);
        timesOfDay = new TimeFilter(rule, start).withinSlot();
        first = periodOf(Days.of(start));
        spills = rule.skip != Skip.OMIT && rule.frequency != Frequency.WEEKLY;
        weeksAreAlike = rule.frequency == Frequency.WEEKLY
                && filter.cycle() == 7
                && rule.bySetPosition == null
                && rule.interval <= MAX_INTERVAL_OF_ALIKE;
    }

    @Override
    public @Nullable Batch from(long day, long lastDay) {
        if (timesOfDay.size() == 0) {
            return null;
        }
        budget.spend(2);
        long from = day == nextDay ? nextPeriod : periodOf(day);
        long period = spills
                ? Math.max(from, Days.alignUp(from - 1, first, rule.interval) - 1)
                : Days.alignUp(from, first, rule.interval);
        if (period > from && isAfter(period, lastDay)) {
            return null;
        }
        if (weeksAreAlike) {
            Times days = Times.progression(0, 7 * rule.interval, ALIKE_AT_ONCE).times(1, daysOf(period));
            return new Batch(
                    days.times(Days.SECONDS, timesOfDay), firstDayOf(period + (ALIKE_AT_ONCE - 1) * rule.interval + 1));
        }
        nextPeriod = period + 1;
        nextDay = firstDayOf(nextPeriod);
        return new Batch(spills ? landingIn(period, nextDay) : producedBy(period), nextDay);
    }

    private boolean isAfter(long period, long lastDay) {
        if (lastDay != lastDayAsked) {
            lastDayAsked = lastDay;
            lastPeriod = periodOf(lastDay);
        }
        return period > lastPeriod;
    }

    private Times producedBy(long period) {
        Times times = daysOf(period).times(Days.SECONDS, timesOfDay);
        return rule.bySetPosition == null ? times : rule.bySetPosition.select(times, budget);
    }

    /** Gathering by where dates land keeps them in order and drops those that two periods produce. */
    private Times landingIn(long period, long endDay) {
        boolean wholeDays = rule.bySetPosition == null;
        int unit = wholeDays ? 1 : Days.SECONDS;
        long from = firstDayOf(period) * unit;
        SortedLongs landed = new SortedLongs();
        for (long source = Days.alignUp(period - 1, first, rule.interval);
                source <= period + 1;
                source += rule.interval) {
            Times produced = wholeDays ? daysOf(source) : producedBy(source);
            budget.spend(1 + produced.size() / 4);
            for (int i = produced.rank(from); i < produced.size() && produced.get(i) < endDay * unit; i++) {
                landed.add(produced.get(i));
            }
        }
        Times times = landed.toTimes();
        return wholeDays ? times.times(Days.SECONDS, timesOfDay) : times;
    }

    private Times daysOf(long period) {
        budget.spend(2);
        SortedLongs days = new SortedLongs();
        switch (rule.frequency) {
            case YEARLY -> addYear(calendar.year(period, budget), days);
            case MONTHLY -> addMonth(calendar.month(period, budget), days);
            default -> {
                long last = firstDayOf(period) + 6;
                for (long day = filter.next(last - 6, last); day <= last; day = filter.next(day + 1, last)) {
                    days.add(day);
                }
            }
        }
        return days.toTimes();
    }

    private void addMonth(CalendarMonth month, SortedLongs days) {
        if (filter.allowsMonth(month.bit())) {
            filter.addDays(month, days);
        }
    }

    private void addYear(CalendarYear year, SortedLongs days) {
        if (calendar == CalendarSystem.GREGORIAN && filter.onlyMonth() != 0) {
            filter.addDays(year.months().get(filter.onlyMonth() - 1), days);
            return;
        }
        for (CalendarMonth month : year.months()) {
            addMonth(month, days);
            if (spills && !month.leap() && filter.namesMonth(CalendarMonth.bit(month.number(), true))) {
                CalendarMonth next = calendar.yearOf(month.endDay(), budget).monthOf(month.endDay());
                if (!next.leap()) {
                    filter.addDays(rule.skip == Skip.FORWARD ? next : month, days);
                }
            }
        }
    }

    private long periodOf(long day) {
        return switch (rule.frequency) {
            case YEARLY -> calendar.yearOf(day, budget).index();
            case MONTHLY -> calendar.monthOrdinalOf(day, budget);
            default -> Math.floorDiv(day + 3 - rule.firstDayOfWeek, 7);
        };
    }

    private long firstDayOf(long period) {
        return switch (rule.frequency) {
            case YEARLY -> calendar.year(period, budget).firstDay();
            case MONTHLY -> calendar.month(period, budget).firstDay();
            default -> period * 7 - 3 + rule.firstDayOfWeek;
        };
    }

    @Override
    public long cycle() {
        if (rule.frequency == Frequency.WEEKLY) {
            return Days.commonCycle(rule.interval * 7, filter.cycle());
        }
        if (calendar != CalendarSystem.GREGORIAN) {
            return Days.NO_CYCLE;
        }
        if (rule.interval == 1) {
            return Days.GREGORIAN_CYCLE;
        }
        long periodsPerCycle = rule.frequency == Frequency.YEARLY ? 400 : 4800;
        long cycles = rule.interval / Days.gcd(rule.interval, periodsPerCycle);
        return Math.min(cycles * Days.GREGORIAN_CYCLE, Days.NO_CYCLE);
    }

    /** Nothing spills into the first period from the one before it. */
    @Override
    public long leadIn() {
        return spills ? calendar.maxYearDays() : 0;
    }
}
