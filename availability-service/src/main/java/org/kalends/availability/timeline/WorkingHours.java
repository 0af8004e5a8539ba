package org.kalends.availability.timeline;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.kalends.contracts.directory.WorkingPeriod;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.time.Zone;

/** Turns working hours into the time outside them. */
final class WorkingHours {
    private static final int STEPS_PER_PERIOD = 10;

    private WorkingHours() {}

    /** In order, the parts of the window in which the principal does not work. */
    static List<Interval> outside(List<WorkingPeriod> hours, Zone zone, Interval window, WorkBudget budget) {
        List<Interval> working = new ArrayList<>();
        // A shift may have begun the day before, and the clocks may skip a whole day or go back over midnight.
        LocalDate first = zone.toLocal(window.utcStart()).toLocalDate().minusDays(2);
        LocalDate last = zone.toLocal(window.utcEnd()).toLocalDate().plusDays(1);
        for (LocalDate date = first; !date.isAfter(last); date = date.plusDays(1)) {
            budget.spend((long) STEPS_PER_PERIOD * hours.size());
            DayOfWeek weekday = date.getDayOfWeek();
            for (WorkingPeriod period : hours) {
                if (period.days().stream().anyMatch(day -> day.dayOfWeek() == weekday)) {
                    LocalDate endDate = period.end().isAfter(period.start()) ? date : date.plusDays(1);
                    working.add(Interval.of(
                            zone.toInstant(date.atTime(period.start())), zone.toInstant(endDate.atTime(period.end()))));
                }
            }
        }
        working.removeIf(shift -> shift.end() <= shift.start() || shift.start() >= window.end());
        working.sort(Comparator.comparingLong(Interval::start));
        List<Interval> gaps = new ArrayList<>();
        long from = window.start();
        for (Interval shift : working) {
            if (shift.start() > from) {
                gaps.add(new Interval(from, shift.start()));
            }
            from = Math.max(from, shift.end());
        }
        if (from < window.end()) {
            gaps.add(new Interval(from, window.end()));
        }
        return gaps;
    }
}
