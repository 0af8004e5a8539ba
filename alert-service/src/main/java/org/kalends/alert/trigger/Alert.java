package org.kalends.alert.trigger;

import java.time.Instant;
import java.util.Optional;
import org.kalends.jscalendar.parts.Alerts;
import org.kalends.jscalendar.time.CalendarDuration;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Id;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** An Alert object that the server can fire. */
record Alert(Id id, Action action, When when, Instant acknowledged, ObjectNode json) {
    sealed interface When {}

    record Offset(CalendarDuration by, boolean fromEnd) implements When {
        static final Offset END = new Offset(CalendarDuration.ZERO, true);
    }

    record Absolute(Instant at) implements When {}

    /** Empty for an unknown trigger or action. {@code inEntry} is the entry's alert of this id, if it has one. */
    static Optional<Alert> of(Id id, ObjectNode json, JsonNode inEntry) {
        Instant acknowledged = time(inEntry.path(Alerts.ACKNOWLEDGED)).orElse(Instant.MIN);
        return Action.of(json)
                .flatMap(action ->
                        when(json.path("trigger")).map(when -> new Alert(id, action, when, acknowledged, json)));
    }

    private static Optional<When> when(JsonNode trigger) {
        return switch (trigger.path("@type").stringValue("OffsetTrigger")) {
            case "OffsetTrigger" ->
                CalendarDuration.parseSigned(trigger.path("offset").stringValue(""))
                        .map(by -> new Offset(
                                by, trigger.path("relativeTo").stringValue("").equals("end")));
            case "AbsoluteTrigger" -> time(trigger.path("when")).map(Absolute::new);
            default -> Optional.empty();
        };
    }

    private static Optional<Instant> time(JsonNode text) {
        return text.stringValueOpt().flatMap(DateTimes::parseUtc);
    }

    /** The later of the two: nothing up to its acknowledgement fires. */
    Instant armedAfter(Instant time) {
        return acknowledged.isAfter(time) ? acknowledged : time;
    }
}
