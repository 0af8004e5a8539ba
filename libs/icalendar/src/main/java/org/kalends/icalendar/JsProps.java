package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import java.util.Set;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.json.IJson;
import org.kalends.json.Json;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** JSPROP carries a JSCalendar property for which iCalendar has no other place. It may only add to an object. */
final class JsProps {
    private static final int MAX_DEPTH = 16;
    private static final IJson PARSER = new IJson(MAX_DEPTH);

    /** Where an event is stored, and what a message asks for, are not for an extension to say. */
    static final Set<String> NOT_CONTENT = Set.of(
            "id",
            "baseEventId",
            "calendarIds",
            "isOrigin",
            "isDraft",
            "utcStart",
            "utcEnd",
            "method",
            "baseTaskId",
            "taskListId",
            "utcDue");

    /** Nor may JSPROP say where it came from, or which instances it has. */
    private static final Set<String> OFF_LIMITS = Set.of(
            "prodId", "iCalendar", "iCalComponent", "recurrenceId", "recurrenceIdTimeZone", "recurrenceOverrides");

    private JsProps() {}

    static void apply(Target target) {
        for (Property property : target.all("JSPROP")) {
            Optional<Pointer> pointer =
                    property.parameter("JSPTR").flatMap(Pointer::parse).filter(path -> isFree(target.json(), path));
            Optional<JsonNode> value = parse(property.text());
            if (pointer.isPresent() && value.isPresent()) {
                target.set(property, value.get(), pointer.get().tokens().toArray(String[]::new))
                        .implies("JSPTR");
            } else {
                target.invalid(property);
            }
        }
    }

    /** Whether a JSPROP could add this value to the object. */
    static boolean canAdd(ObjectNode json, Pointer path, JsonNode value) {
        return isFree(json, path)
                && Encodings.isStorable(path.toString())
                && parse(Json.text(value)).isPresent();
    }

    private static boolean isFree(ObjectNode json, Pointer path) {
        if (NOT_CONTENT.contains(path.first())
                || OFF_LIMITS.contains(path.first())
                || path.first().isEmpty()
                // A task has only one of the two, and STATUS is what other programs change.
                || (path.first().equals(Progress.WORKFLOW_STATUS) && json.has(Progress.NAME))
                || path.tokens().size() > MAX_DEPTH) {
            return false;
        }
        JsonNode parent = json;
        for (String token : path.tokens().subList(0, path.tokens().size() - 1)) {
            parent = parent.isObject() ? parent.path(token) : parent;
        }
        return parent.isObject() && !parent.has(path.last());
    }

    private static Optional<JsonNode> parse(String text) {
        try {
            return Optional.of(PARSER.parse(text.getBytes(UTF_8)))
                    .filter(value -> !value.isNull() && isStorable(value));
        } catch (IJson.NotIJsonException e) {
            return Optional.empty();
        }
    }

    static boolean isStorable(JsonNode value) {
        return (!value.isString() || Encodings.isStorable(value.stringValue()))
                && value.propertyNames().stream().allMatch(Encodings::isStorable)
                && value.valueStream().allMatch(JsProps::isStorable);
    }
}
