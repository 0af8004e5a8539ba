package org.kalends.jscalendar.series;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.EntryKind;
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
    private final @Nullable TaskTimes task;

    private Occurrence(
            LocalDateTime recurrenceId,
            LocalDateTime start,
            CalendarDuration duration,
            @Nullable Zone zone,
            @Nullable ObjectNode patch,
            @Nullable TaskTimes task) {
        this.recurrenceId = recurrenceId;
        this.start = start;
        this.duration = duration;
        this.zone = zone;
        this.patch = patch;
        this.task = task;
    }

    static Occurrence of(ObjectNode event) {
        TaskTimes task = EntryKind.of(event) == EntryKind.TASK ? TaskTimes.of(event) : null;
        LocalDateTime start = task == null ? local(event.path("start")) : task.first();
        return new Occurrence(
                event.has("recurrenceId") ? local(event.path("recurrenceId")) : start,
                start,
                task == null ? durationOf(event.path("duration")) : CalendarDuration.ZERO,
                zoneOf(event.path("timeZone")),
                null,
                task);
    }

    Occurrence repeatedAt(LocalDateTime id) {
        return new Occurrence(id, id, duration, zone, null, task == null ? null : task.repeatedAt(id));
    }

    Occurrence overriddenAt(LocalDateTime id, ObjectNode override) {
        return new Occurrence(
                id,
                override.has("start") ? local(override.path("start")) : id,
                task == null && override.has("duration") ? durationOf(override.path("duration")) : duration,
                override.has("timeZone") ? zoneOf(override.path("timeZone")) : zone,
                override.isEmpty() ? null : override,
                task == null ? null : task.repeatedAt(id).patchedBy(override));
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

    /** For a task without a start, when it is due; with neither, the earliest time that there is. */
    public LocalDateTime start() {
        return start;
    }

    /** False only for a task. */
    public boolean hasStart() {
        return task == null || task.start() != null;
    }

    /** False only for a task that has neither a start nor a due time. */
    public boolean isDated() {
        return task == null || task.isDated();
    }

    /** Empty for an event. */
    public Optional<LocalDateTime> due() {
        return Optional.ofNullable(task).map(TaskTimes::due);
    }

    public Optional<Instant> utcDue(Zone floating) {
        return due().map(zone(floating)::toInstant);
    }

    /** Zero for a task. */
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

    /** A task ends when it is due, or else when it starts. */
    public Instant utcEnd(Zone floating) {
        return task == null
                ? duration.addTo(start, zone(floating))
                : utcDue(floating).orElseGet(() -> utcStart(floating));
    }

    @Nullable
    TaskTimes task() {
        return task;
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
