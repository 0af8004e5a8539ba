package org.kalends.icalendar;

import java.util.List;
import org.kalends.jscalendar.validation.EventValidator;
import org.kalends.jscalendar.validation.GroupValidator;
import org.kalends.jscalendar.validation.TaskValidator;
import org.kalends.json.Json;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The components that convert to a JSCalendar object that can stand alone. */
enum Kind {
    EVENT("VEVENT", "Event"),
    TASK("VTODO", "Task"),
    GROUP("VCALENDAR", "Group");

    private final String component;
    private final String type;

    Kind(String component, String type) {
        this.component = component;
        this.type = type;
    }

    static Kind of(JsonNode object) {
        String type = object.path("@type").asString("");
        for (Kind kind : values()) {
            if (kind.type.equals(type)) {
                return kind;
            }
        }
        throw new IllegalArgumentException("The object's @type is not Event, Task or Group");
    }

    String component() {
        return component;
    }

    String type() {
        return type;
    }

    boolean is(Component other) {
        return other.name().equals(component);
    }

    /** A group is judged by its own properties, and must be without its entries. */
    List<Violation> validate(ObjectNode object) {
        return switch (this) {
            case EVENT -> EventValidator.validate(object);
            case TASK -> TaskValidator.validate(object);
            case GROUP ->
                object.has("entries")
                        ? List.of(Violation.of("entries", "must come from the calendar's components"))
                        : GroupValidator.validate(Json.object().setAll(object).set("entries", Json.array()));
        };
    }

    ObjectNode require(ObjectNode object) {
        List<Violation> violations = validate(object);
        if (!violations.isEmpty()) {
            throw invalid(violations.get(0));
        }
        return object;
    }

    UnconvertibleException invalid(Violation violation) {
        return new UnconvertibleException("It would not be a valid " + JCal.lower(type) + ": " + violation);
    }
}
