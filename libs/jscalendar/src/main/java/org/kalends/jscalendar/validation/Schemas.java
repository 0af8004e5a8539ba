package org.kalends.jscalendar.validation;

import java.util.List;
import java.util.Optional;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Checks and describes events and tasks alike. */
public final class Schemas {
    private Schemas() {}

    /** An object of the other kind is refused for its {@code @type}. */
    public static List<Violation> validate(EntryKind kind, ObjectNode object) {
        return EventValidator.validate(of(kind), object);
    }

    /** The default value of a top-level property, where that is the same for every object. */
    public static Optional<JsonNode> defaultOf(EntryKind kind, String property) {
        return of(kind).defaultOf(property);
    }

    /** Whether JMAP keeps this property of an event or a task beside the JSCalendar object. */
    public static boolean isOfJmap(String property) {
        return CommonSchema.JMAP_ONLY.contains(property);
    }

    private static ObjectType of(EntryKind kind) {
        return switch (kind) {
            case EVENT -> EventSchema.EVENT;
            case TASK -> TaskSchema.TASK;
        };
    }
}
