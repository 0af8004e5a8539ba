package org.kalends.alert.trigger;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.Optional;
import org.kalends.contracts.alerts.EntryKind;
import org.kalends.jscalendar.series.Occurrence;
import org.kalends.jscalendar.time.CalendarDuration;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/**
 * One date of an entry, with its alerts.
 *
 * @param instance has the date's properties, but for its start
 * @param isSilent it is cancelled or excluded
 */
record Slot(
        LocalDateTime recurrenceId,
        LocalDateTime start,
        CalendarDuration duration,
        Zone zone,
        ObjectNode instance,
        Map<Id, Alert> alerts,
        boolean isSilent) {
    static Slot of(EntryKind kind, Occurrence occurrence, ObjectNode instance, Preferences preferences) {
        boolean isSilent = switch (kind) {
            case EVENT -> instance.path("status").stringValue("").equals("cancelled");
        };
        return new Slot(
                occurrence.recurrenceId(),
                occurrence.start(),
                occurrence.duration(),
                occurrence.zone(preferences.floating()),
                instance,
                preferences.alertsOf(instance),
                isSilent);
    }

    Slot repeatedAt(LocalDateTime id) {
        return new Slot(id, id, duration, zone, instance, alerts, isSilent);
    }

    Slot excludedAt(LocalDateTime id) {
        return new Slot(id, id, duration, zone, instance, alerts, true);
    }

    /** An offset's days are on the wall clock, so "a day before" keeps its hour across a change of the clocks. */
    Instant timeOf(Alert.Offset offset) {
        if (!offset.fromEnd()) {
            return offset.by().addTo(start, zone);
        }
        Instant end = duration.addTo(start, zone);
        return offset.by().days() == 0
                ? end.plusSeconds(offset.by().seconds())
                : offset.by().addTo(zone.toLocal(end), zone);
    }

    /** Its alert of the same id and trigger. */
    Optional<Alert> counterpart(Alert other) {
        return Optional.ofNullable(alerts.get(other.id()))
                .filter(own -> own.when().equals(other.when()));
    }
}
