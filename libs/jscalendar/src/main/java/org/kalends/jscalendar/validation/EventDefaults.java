package org.kalends.jscalendar.validation;

import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** The default values of an event's top-level properties. */
public final class EventDefaults {
    private EventDefaults() {}

    public static Optional<JsonNode> of(String property) {
        return EventSchema.EVENT.defaultOf(property);
    }
}
