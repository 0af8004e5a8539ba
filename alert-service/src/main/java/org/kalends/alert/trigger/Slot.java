package org.kalends.alert.trigger;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.series.Occurrence;
import org.kalends.jscalendar.time.CalendarDuration;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/**
 * One date of an entry, with its alerts.
 *
 * @param duration for a task, from start to due on the wall clock
 * @param instance has the date's properties, but for its start and due time
 * @param isSilent it is cancelled or excluded, or a task that is over
 */
record Slot(
        EntryKind kind,
        LocalDateTime recurrenceId,
        LocalDateTime start,
        CalendarDuration duration,
        Zone zone,
        ObjectNode instance,
        Map<Id, Alert> alerts,
        boolean isSilent) {
    static Slot of(EntryKind kind, Occurrence occurrence, ObjectNode instance, Preferences preferences) {
        boolean isSilent = switch (kind) {
            case EVENT -> kind.isCancelled(instance);
            case TASK -> Progress.isFinal(Progress.of(instance));
        };
        Map<Id, Alert> alerts = preferences.alertsOf(instance);
        if (!occurrence.isDated()) {
            alerts.values().removeIf(alert -> alert.when() instanceof Alert.Offset);
        }
        return new Slot(
                kind,
                occurrence.recurrenceId(),
                occurrence.start(),
                occurrence
                        .due()
                        .map(due -> new CalendarDuration(0, ChronoUnit.SECONDS.between(occurrence.start(), due)))
                        .orElse(occurrence.duration()),
                occurrence.zone(preferences.floating()),
                instance,
                alerts,
                isSilent);
    }

    Slot repeatedAt(LocalDateTime id) {
        return new Slot(kind, id, id, duration, zone, instance, alerts, isSilent);
    }

    Slot excludedAt(LocalDateTime id) {
        return new Slot(kind, id, id, duration, zone, instance, alerts, true);
    }

    /** An offset's days are on the wall clock, so "a day before" keeps its hour across a change of the clocks. */
    Instant timeOf(Alert.Offset offset) {
        if (!offset.fromEnd()) {
            return offset.by().addTo(start, zone);
        }
        if (kind == EntryKind.TASK) {
            return offset.by().addTo(due(), zone);
        }
        Instant end = duration.addTo(start, zone);
        return offset.by().days() == 0
                ? end.plusSeconds(offset.by().seconds())
                : offset.by().addTo(zone.toLocal(end), zone);
    }

    /** A task with only one of the two times has that for both, so that a default alert suits any task. */
    private LocalDateTime due() {
        return DateTimes.clamp(start.plusSeconds(duration.seconds()));
    }

    /** The date's properties. Its nested values must not be changed. */
    ObjectNode withTimes() {
        ObjectNode timed = Json.object().setAll(instance);
        if (timed.has("start")) {
            timed.put("start", DateTimes.format(start));
        }
        return kind == EntryKind.TASK && timed.has("due") ? timed.put("due", DateTimes.format(due())) : timed;
    }

    /** Its alert of the same id and trigger. */
    Optional<Alert> counterpart(Alert other) {
        return Optional.ofNullable(alerts.get(other.id()))
                .filter(own -> own.when().equals(other.when()));
    }
}
