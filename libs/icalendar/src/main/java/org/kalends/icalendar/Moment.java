package org.kalends.icalendar;

import java.time.Instant;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.time.Zone;

/** A value whose zone has been looked up. Without a zone it is a date, or floats. */
record Moment(LocalDateTime local, @Nullable Zone zone, DateValue written) {
    boolean isDate() {
        return written.isDate();
    }

    /** The point in time, with floating times in the given zone, or else in UTC. */
    Instant instant(@Nullable Zone floating) {
        return (zone != null ? zone : floating != null ? floating : Zone.UTC).toInstant(local);
    }

    /** What the clocks of another zone show. A floating time is the same everywhere. */
    LocalDateTime in(@Nullable Zone other) {
        return zone == null || other == null || zone.equals(other) ? local : other.toLocal(zone.toInstant(local));
    }
}
