package org.kalends.jscalendar.validation;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.EntryKind;
import tools.jackson.databind.JsonNode;

/** The default values of an event's top-level properties. */
public final class EventDefaults {
    private EventDefaults() {}

    public static Optional<JsonNode> of(String property) {
        return EventSchema.EVENT.defaultOf(property);
    }

    /** An event's or a task's own value of a top-level property, or else the default, if there is one. */
    public static @Nullable JsonNode effective(JsonNode event, String property) {
        return event.has(property)
                ? event.get(property)
                : Schemas.defaultOf(EntryKind.of(event), property).orElse(null);
    }
}
