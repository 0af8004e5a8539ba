package org.kalends.event.query;

import java.time.LocalDateTime;
import java.util.Optional;
import org.kalends.jscalendar.series.Occurrence;
import org.kalends.jscalendar.time.Zone;

/** The {@code dueAfter} and {@code dueBefore} of a filter, as local times in the query's zone. The first is inclusive. */
record DueRange(Optional<LocalDateTime> after, Optional<LocalDateTime> before) {
    static final DueRange ANY = new DueRange(Optional.empty(), Optional.empty());

    boolean isAny() {
        return equals(ANY);
    }

    boolean holds(Occurrence occurrence, Zone zone) {
        return isAny()
                || occurrence
                        .utcDue(zone)
                        .filter(due ->
                                !after.map(zone::toInstant).map(due::isBefore).orElse(false))
                        .filter(due ->
                                before.map(zone::toInstant).map(due::isBefore).orElse(true))
                        .isPresent();
    }
}
