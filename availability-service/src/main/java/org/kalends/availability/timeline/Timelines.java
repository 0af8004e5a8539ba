package org.kalends.availability.timeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.kalends.contracts.availability.BusySeries;
import org.kalends.contracts.availability.BusyStatus;
import org.kalends.contracts.availability.BusyTimes;
import org.kalends.contracts.availability.Schedule;
import org.kalends.contracts.directory.WorkingPeriod;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Usage;

/** Expands a schedule into a timeline. */
public final class Timelines {
    /** To keep, sort and merge it. */
    private static final int STEPS_PER_PERIOD = 30;

    private static final int OCTETS_PER_PERIOD = 150;

    private Timelines() {}

    /** Occurrences that reach out of the window stay whole. */
    public static Timeline of(Schedule schedule, Interval window, WorkBudget budget) {
        List<BusyPeriod> periods = new ArrayList<>();
        for (BusySeries busy : schedule.series()) {
            Zone floating = Zone.of(busy.floatingZone()).orElseThrow();
            Series.of(busy.times())
                    .occurrences(window.utcStart(), window.utcEnd(), floating, budget)
                    .forEachRemaining(occurrence -> {
                        count(budget);
                        busy.statusAt(DateTimes.format(occurrence.recurrenceId()))
                                .ifPresent(status -> periods.add(new BusyPeriod(
                                        Interval.of(occurrence.utcStart(floating), occurrence.utcEnd(floating)),
                                        status)));
                    });
        }
        for (BusyTimes times : Objects.requireNonNullElse(schedule.times(), List.<BusyTimes>of())) {
            for (int i = 0; i < times.bounds().size(); i += 2) {
                count(budget);
                periods.add(new BusyPeriod(
                        new Interval(times.bounds().get(i), times.bounds().get(i + 1)), times.status()));
            }
        }
        List<WorkingPeriod> hours = schedule.workingHours();
        if (hours != null) {
            Zone zone =
                    Optional.ofNullable(schedule.timeZone()).flatMap(Zone::of).orElse(Zone.UTC);
            for (Interval gap : WorkingHours.outside(hours, zone, window, budget)) {
                count(budget);
                periods.add(new BusyPeriod(gap, BusyStatus.UNAVAILABLE));
            }
        }
        return Timeline.of(periods);
    }

    private static void count(WorkBudget budget) {
        budget.spend(STEPS_PER_PERIOD);
        Usage.current().pause();
        Usage.current().hold(OCTETS_PER_PERIOD);
    }
}
