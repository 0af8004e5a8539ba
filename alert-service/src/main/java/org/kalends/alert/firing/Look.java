package org.kalends.alert.firing;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.kalends.alert.schedule.Schedule;
import org.kalends.alert.schedule.ScheduledEntry;
import org.kalends.alert.trigger.Triggers;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.kit.Faults;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What one look at an entry finds.
 *
 * @param tooLate how many triggers are past the catch-up window
 * @param isSetAside its triggers could not be worked out, and it is skipped for a while
 */
record Look(List<Due> due, int tooLate, Schedule.Step step, boolean isSetAside) {
    private static final Logger LOG = LoggerFactory.getLogger(Look.class);

    /** No entry with a trigger to come is left alone for longer, so that new zone data reaches it. */
    private static final Duration HORIZON = Duration.ofDays(7);

    private static final Duration SET_ASIDE_FOR = Duration.ofMinutes(10);

    static Look at(ScheduledEntry entry, Instant now, Duration window) {
        // Another replica's clock, or event-service's, may be ahead.
        Instant until = entry.setAt().isAfter(now) ? entry.setAt() : now;
        Instant oldest = now.minus(window);
        List<Due> due = new ArrayList<>();
        try {
            Optional<Triggers> triggers = entry.triggers();
            triggers.ifPresent(
                    all -> entry.pending(all, oldest, until).forEach(trigger -> due.add(Due.of(entry, trigger))));
            Instant next = triggers.flatMap(all -> all.next(until, until.plus(HORIZON)))
                    .orElse(null);
            return new Look(due, tooLate(entry, oldest), new Schedule.Step(entry.key(), until, next), false);
        } catch (RuntimeException e) {
            LOG.error(
                    "The alerts of {} in {} are set aside",
                    entry.key().entryId(),
                    entry.key().accountId(),
                    Faults.redacted(e));
            // After too much work it does not go over the same time again. After any other fault it does.
            Instant retry = until.plus(SET_ASIDE_FOR);
            Instant done = e instanceof BudgetExceededException ? retry : entry.doneUntil();
            return new Look(due, 0, new Schedule.Step(entry.key(), done, retry), true);
        }
    }

    private static int tooLate(ScheduledEntry entry, Instant oldest) {
        if (!entry.doneUntil().isBefore(oldest)) {
            return 0;
        }
        try {
            return entry.triggers()
                    .map(all -> entry.pending(all, entry.doneUntil(), oldest).size())
                    .orElse(0);
        } catch (BudgetExceededException e) {
            // Too many to count, which must not keep the timely ones from firing.
            return 1;
        }
    }

    /** For a user who has had their fill: an entry that is due every second is not looked at every second in vain. */
    Schedule.Step restingUntil(Instant time) {
        Instant next = step.nextAt();
        return next == null || !next.isBefore(time) ? step : new Schedule.Step(step.key(), time.minusSeconds(1), time);
    }
}
