package org.kalends.event.view;

import java.util.List;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The property that keeps what an iCalendar file had and JSCalendar lacks. It is shown only on request. */
public final class ICalendarProperty {
    /** The name under which it is stored. */
    public static final String NAME = "iCalendar";

    /** Its name in draft-26, which clients may use as well. */
    public static final String DRAFT_26_NAME = "iCalComponent";

    private static final String OVERRIDES = "recurrenceOverrides";

    private ICalendarProperty() {}

    /** A copy of a record or a patch that uses the stored name. */
    public static ObjectNode withStoredName(ObjectNode object) {
        ObjectNode renamed = Json.object();
        object.forEachEntry((pointer, value) -> {
            String stored =
                    isUnder(pointer, DRAFT_26_NAME) ? NAME + pointer.substring(DRAFT_26_NAME.length()) : pointer;
            if (!renamed.hasNonNull(stored)) {
                renamed.set(stored, value);
            }
        });
        return renamed;
    }

    /** Removes it from a record that is fresh at its top level, with the patches that would point into nothing. */
    static void hide(ObjectNode record) {
        record.remove(NAME);
        if (record.get(OVERRIDES) instanceof ObjectNode overrides) {
            ObjectNode shown = record.putObject(OVERRIDES);
            overrides.forEachEntry((key, patch) ->
                    shown.putObject(key).setAll((ObjectNode) patch).remove(pointers(patch)));
        }
    }

    /** A client that writes back overrides from which this was hidden does not mean to delete it. */
    public static void keepHidden(ObjectNode before, ObjectNode after, Patch patch) {
        if (patch.touches(NAME)) {
            return;
        }
        boolean allReplaced = patch.entries().containsKey(Pointer.of(OVERRIDES));
        before.path(OVERRIDES).forEachEntry((key, old) -> {
            if ((allReplaced || patch.entries().containsKey(Pointer.of(OVERRIDES, key)))
                    && after.path(OVERRIDES).get(key) instanceof ObjectNode override
                    && !override.has("excluded")
                    && pointers(override).isEmpty()) {
                pointers(old).forEach(pointer -> override.set(pointer, old.get(pointer)));
            }
        });
    }

    private static List<String> pointers(JsonNode patch) {
        return patch.propertyNames().stream()
                .filter(pointer -> isUnder(pointer, NAME))
                .toList();
    }

    private static boolean isUnder(String pointer, String name) {
        return pointer.equals(name) || pointer.startsWith(name + "/");
    }
}
