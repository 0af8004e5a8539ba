package org.kalends.jscalendar.recurrence;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.recurrence.Periods.Batch;

/** Periods of a day or less, called slots, taken a day at a time. Every slot that matches holds the same times. */
final class ShortPeriods implements Periods {
    private final long interval;
    private final int slotSeconds;
    private final int slotsPerDay;
    private final long startSlot;
    private final DayFilter days;
    private final TimeFilter clock;
    private final Times allowedSlots;
    private final Times withinSlot;
    private final WorkBudget budget;
    /** A day's times, by the number of the first slot of that day on which the interval lands. */
    private final Map<Integer, Times> byPhase = new HashMap<>();

    ShortPeriods(RecurrenceRule rule, long start, WorkBudget budget) {
        this.budget = budget;
        interval = rule.interval;
        slotSeconds = rule.frequency.slotSeconds();
        slotsPerDay = Days.SECONDS / slotSeconds;
        startSlot = Math.floorDiv(start, slotSeconds);
        days = new DayFilter(rule, Days.of(start), budget);
        clock = new TimeFilter(rule, start);
        allowedSlots = clock.slots();
        withinSlot =
                rule.bySetPosition == null ? clock.withinSlot() : rule.bySetPosition.select(clock.withinSlot(), budget);
    }

    @Override
    public @Nullable Batch from(long day, long lastDay) {
        if (withinSlot.size() == 0 || allowedSlots.size() == 0) {
            return null;
        }
        if (slotsPerDay == 1 && days.cycle() == 1 && interval <= MAX_INTERVAL_OF_ALIKE) {
            budget.spend(1);
            long next = Days.alignUp(day, startSlot, interval);
            return next > lastDay
                    ? null
                    : new Batch(
                            Times.progression(next, interval, ALIKE_AT_ONCE).times(Days.SECONDS, withinSlot),
                            next + (ALIKE_AT_ONCE - 1) * interval + 1);
        }
        long candidate = day;
        while (candidate <= lastDay) {
            budget.spend(1);
            long slot = Days.alignUp(candidate * slotsPerDay, startSlot, interval);
            long slotDay = Math.floorDiv(slot, slotsPerDay);
            candidate = days.next(slotDay, lastDay);
            if (candidate == slotDay && slotDay <= lastDay) {
                // On the first day this also gives slots before the start, which the expansion drops.
                int phase = (int) (Math.floorMod(slot, slotsPerDay) % interval);
                Times times = slotsPerDay == 1 ? withinSlot : timesOfDay(phase);
                return new Batch(times.scaled(1, slotDay * Days.SECONDS), slotDay + 1);
            }
        }
        return null;
    }

    private Times timesOfDay(int phase) {
        return byPhase.computeIfAbsent(phase, first -> slotsFrom(first).times(slotSeconds, withinSlot));
    }

    private Times slotsFrom(int phase) {
        int count = (int) ((slotsPerDay - 1 - phase) / interval) + 1;
        budget.spend(12);
        if (interval == 1) {
            return allowedSlots;
        }
        if (allowedSlots.size() == slotsPerDay) {
            return Times.progression(phase, interval, count);
        }
        budget.spend(count / 4);
        SortedLongs slots = new SortedLongs();
        for (long slot = phase; slot < slotsPerDay; slot += interval) {
            if (clock.allowsSlot((int) slot)) {
                slots.add(slot);
            }
        }
        return slots.toTimes();
    }

    @Override
    public long cycle() {
        return Days.commonCycle(interval / Days.gcd(interval, slotsPerDay), days.cycle());
    }
}
