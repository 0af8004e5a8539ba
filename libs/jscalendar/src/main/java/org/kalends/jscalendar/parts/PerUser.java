package org.kalends.jscalendar.parts;

import java.util.Set;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The properties of which each user has their own (draft-26 section 5.4). An event comes apart into a shared part and
 * one user's part. What these methods return shares its nested values with what they take.
 */
public final class PerUser {
    private static final Set<String> PROPERTIES =
            Set.of("keywords", "color", "freeBusyStatus", "useDefaultAlerts", "alerts");

    private PerUser() {}

    /** Takes a top-level name, or a pointer that starts with one. */
    public static boolean covers(String pointer) {
        return PROPERTIES.contains(pointer.split("/", 2)[0]);
    }

    public static ObjectNode sharedPart(ObjectNode validEvent) {
        return new Overrides(validEvent).retain(name -> !PROPERTIES.contains(name));
    }

    public static ObjectNode ownPart(ObjectNode event) {
        ObjectNode own = Overrides.entries(event, PROPERTIES::contains);
        event.path(Overrides.NAME).forEachEntry((key, patch) -> {
            ObjectNode part = Overrides.entries(patch, PROPERTIES::contains);
            if (!part.isEmpty()) {
                own.withObjectProperty(Overrides.NAME).set(key, part);
            }
        });
        return own;
    }

    /** A user's own properties of a date that no longer occurs are left out, so that they cannot bring it back. */
    public static ObjectNode join(ObjectNode sharedPart, ObjectNode ownPart) {
        ObjectNode event = Json.object().setAll(sharedPart).setAll(Overrides.entries(ownPart, PROPERTIES::contains));
        Overrides dates = new Overrides(sharedPart);
        ObjectNode overrides = Overrides.entries(sharedPart.path(Overrides.NAME), key -> true);
        ownPart.path(Overrides.NAME).forEachEntry((key, own) -> {
            JsonNode shared = overrides.path(key);
            if (shared.isMissingNode() ? dates.surelyGenerates(key) : !shared.has("excluded")) {
                overrides.set(key, Overrides.entries(shared, name -> true).setAll((ObjectNode) own));
            }
        });
        return overrides.isEmpty() ? event : event.set(Overrides.NAME, overrides);
    }
}
