package org.kalends.jscalendar.series;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;

/** The after and before of a query (JMAP for Calendars section 5.11.1), and the zone for floating times. */
record Window(@Nullable Instant after, @Nullable Instant before, Zone floating) {
    private static final Instant EARLIEST = DateTimes.MIN.minusDays(7).toInstant(ZoneOffset.UTC);
    /** Leaves room for the last occurrence to be as long as all the years before it. */
    private static final Instant LATEST = DateTimes.MAX.plusYears(10_001).toInstant(ZoneOffset.UTC);

    boolean holds(Occurrence occurrence) {
        if (occurrence.task() != null) {
            return occurrence.isDated() && holdsTask(occurrence.utcStart(floating), occurrence.utcEnd(floating));
        }
        return (before == null || occurrence.utcStart(floating).isBefore(before))
                && (after == null || occurrence.utcEnd(floating).isAfter(after));
    }

    /** A task includes its due time. Otherwise one that is due at midnight would be in neither day. */
    private boolean holdsTask(Instant start, Instant due) {
        return (before == null || start.isBefore(before) || due.isBefore(before))
                && (after == null || !start.isBefore(after) || !due.isBefore(after));
    }

    /** No repeat of the base that starts earlier is in the window. */
    LocalDateTime earliestStart(Occurrence base) {
        if (after == null) {
            return DateTimes.MIN;
        }
        return base.zone(floating)
                .earliestLocal(bounded(after).minusSeconds(base.duration().seconds()))
                .minusDays(base.duration().days())
                .minusSeconds(Math.max(0, secondsToDue(base)));
    }

    /** No repeat of the base that starts later is in the window. */
    LocalDateTime latestStart(Occurrence base) {
        return before == null
                ? DateTimes.MAX
                : base.zone(floating).latestLocal(bounded(before)).minusSeconds(Math.min(0, secondsToDue(base)));
    }

    private static long secondsToDue(Occurrence base) {
        TaskTimes task = base.task();
        return task == null ? 0 : task.length().toSeconds();
    }

    private static Instant bounded(Instant instant) {
        if (instant.isBefore(EARLIEST)) {
            return EARLIEST;
        }
        return instant.isAfter(LATEST) ? LATEST : instant;
    }
}
