package org.kalends.jscalendar.series;

import java.time.Instant;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.time.CalendarDuration;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** When one occurrence of a {@link Series} happens. */
public final class Occurrence {
    private final LocalDateTime recurrenceId;
    private final LocalDateTime start;
    private final CalendarDuration duration;
    private final @Nullable Zone zone;
    private final @Nullable ObjectNode patch;

    private Occurrence(
            LocalDateTime recurrenceId,
            LocalDateTime start,
            CalendarDuration duration,
            @Nullable Zone zone,
            @Nullable ObjectNode patch) {
        this.recurrenceId = recurrenceId;
        this.start = start;
        this.duration = duration;
        this.zone = zone;
        this.patch = patch;
    }

    static Occurrence of(ObjectNode event) {
        LocalDateTime start = local(event.path("start"));
        return new Occurrence(
                event.has("recurrenceId") ? local(event.path("recurrenceId")) : start,
                start,
                durationOf(event.path("duration")),
                zoneOf(event.path("timeZone")),
                null);
    }

    Occurrence repeatedAt(LocalDateTime id) {
        return new Occurrence(id, id, duration, zone, null);
    }

    Occurrence overriddenAt(LocalDateTime id, ObjectNode override) {
        return new Occurrence(
                id,
                override.has("start") ? local(override.path("start")) : id,
                override.has("duration") ? durationOf(override.path("duration")) : duration,
                override.has("timeZone") ? zoneOf(override.path("timeZone")) : zone,
                override.isEmpty() ? null : override);
    }

    private static LocalDateTime local(JsonNode value) {
        return DateTimes.parseLocal(value.asString()).orElseThrow();
    }

    private static CalendarDuration durationOf(JsonNode value) {
        return value.isString() ? CalendarDuration.parse(value.asString()).orElseThrow() : CalendarDuration.ZERO;
    }

    private static @Nullable Zone zoneOf(JsonNode value) {
        return value.isString() ? Zone.of(value.asString()).orElseThrow() : null;
    }

    /** For an event that does not recur, its own recurrenceId if it has one, and otherwise its start. */
    public LocalDateTime recurrenceId() {
        return recurrenceId;
    }

    public LocalDateTime start() {
        return start;
    }

    public CalendarDuration duration() {
        return duration;
    }

    /** Its own zone, or the given one if it is in floating time. */
    public Zone zone(Zone floating) {
        return zone == null ? floating : zone;
    }

    /** Whether it has a patch that is not empty. */
    public boolean isOverridden() {
        return patch != null;
    }

    public Instant utcStart(Zone floating) {
        return zone(floating).toInstant(start);
    }

    public Instant utcEnd(Zone floating) {
        return duration.addTo(start, zone(floating));
    }

    @Nullable
    ObjectNode patch() {
        return patch;
    }

    @Override
    public String toString() {
        return DateTimes.format(recurrenceId);
    }
}
