package org.kalends.event.store;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/**
 * A sharee's own properties of an event.
 *
 * @param properties shaped like an event, with {@code recurrenceOverrides} for those of single occurrences
 * @param updated when they last changed nothing else
 */
public record UserProperties(
        ObjectNode properties, @Nullable Instant updated) {
    public static UserProperties none() {
        return new UserProperties(Json.object(), null);
    }

    public boolean isEmpty() {
        return properties.isEmpty() && updated == null;
    }

    public int octets() {
        return isEmpty() ? 0 : Json.bytes(properties).length;
    }
}
