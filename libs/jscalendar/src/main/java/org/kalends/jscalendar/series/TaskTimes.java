package org.kalends.jscalendar.series;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.time.DateTimes;
import tools.jackson.databind.JsonNode;

/** When a task starts and is due. It need have neither, and may be due before it starts. */
record TaskTimes(@Nullable LocalDateTime start, @Nullable LocalDateTime due) {
    static final String DUE = "due";

    static TaskTimes of(JsonNode task) {
        return new TaskTimes(local(task.path("start")), local(task.path(DUE)));
    }

    /** The due time moves with the start on the wall clock, so that what is due at five stays due at five all year. */
    TaskTimes repeatedAt(LocalDateTime id) {
        return new TaskTimes(id, due == null ? null : DateTimes.clamp(id.plus(length())));
    }

    TaskTimes patchedBy(JsonNode override) {
        return new TaskTimes(
                override.has("start") ? local(override.path("start")) : start,
                override.has(DUE) ? local(override.path(DUE)) : due);
    }

    /** On the wall clock. */
    Duration length() {
        return start == null || due == null ? Duration.ZERO : Duration.between(start, due);
    }

    boolean isDated() {
        return start != null || due != null;
    }

    /** The start, or what has to stand in for it. */
    LocalDateTime first() {
        return start != null ? start : Objects.requireNonNullElse(due, DateTimes.MIN);
    }

    private static @Nullable LocalDateTime local(JsonNode value) {
        return value.isString() ? DateTimes.parseLocal(value.stringValue()).orElseThrow() : null;
    }
}
