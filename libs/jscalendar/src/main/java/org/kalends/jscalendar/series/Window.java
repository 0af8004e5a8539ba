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
        return (before == null || occurrence.utcStart(floating).isBefore(before))
                && (after == null || occurrence.utcEnd(floating).isAfter(after));
    }

    /** No repeat of the base that starts earlier is in the window. */
    LocalDateTime earliestStart(Occurrence base) {
        if (after == null) {
            return DateTimes.MIN;
        }
        return base.zone(floating)
                .earliestLocal(bounded(after).minusSeconds(base.duration().seconds()))
                .minusDays(base.duration().days());
    }

    /** No repeat of the base that starts later is in the window. */
    LocalDateTime latestStart(Occurrence base) {
        return before == null ? DateTimes.MAX : base.zone(floating).latestLocal(bounded(before));
    }

    private static Instant bounded(Instant instant) {
        if (instant.isBefore(EARLIEST)) {
            return EARLIEST;
        }
        return instant.isAfter(LATEST) ? LATEST : instant;
    }
}
