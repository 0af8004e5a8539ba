package org.kalends.event.view;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.PerUser;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The property that keeps what an iCalendar file had and JSCalendar lacks. It is shown only on request. */
public final class ICalendarProperty {
    /** The name under which it is stored. */
    public static final String NAME = "iCalendar";

    /** Its name in draft-26, which clients may use as well. */
    public static final String DRAFT_26_NAME = "iCalComponent";

    /** The iCalendar properties and components that say what a per-user property does. */
    private static final Pattern PER_USER = Pattern.compile(
            "valarm|categories|color|transp|x-moz-(lastack|snooze).*|x-microsoft-cdo-busystatus",
            Pattern.CASE_INSENSITIVE);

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
    public static void hide(ObjectNode record) {
        record.remove(NAME);
        if (record.get(Overrides.NAME) instanceof ObjectNode overrides) {
            ObjectNode shown = record.putObject(Overrides.NAME);
            overrides.forEachEntry((key, patch) ->
                    shown.putObject(key).setAll((ObjectNode) patch).remove(pointers(patch)));
        }
    }

    /** Whether it keeps any trace of somebody's alerts, keywords, colour or busy status, in an override or not. */
    public static boolean holdsPerUserData(ObjectNode event) {
        return Stream.concat(Stream.of(event), event.path(Overrides.NAME).valueStream())
                .anyMatch(
                        patch -> pointers(patch).stream().anyMatch(pointer -> isPerUser(pointer, patch.path(pointer))));
    }

    /** Removes the series' own lines that say what a per-user property does. */
    public static void removePerUserLines(ObjectNode event) {
        if (event.get(NAME) instanceof ObjectNode kept) {
            for (String list : List.of("properties", "components")) {
                if (kept.get(list) instanceof ArrayNode lines
                        && lines.removeIf(line -> isPerUser("", line)).isEmpty()) {
                    kept.remove(list);
                }
            }
            if (Set.of("@type", "name").containsAll(kept.propertyNames())) {
                event.remove(NAME);
            }
        }
    }

    /** A jCal property or component is an array that starts with its name; convertedProperties are named by pointers. */
    private static boolean isPerUser(String key, JsonNode value) {
        return Arrays.stream(key.split("/|~1", -1)).anyMatch(PerUser::covers)
                || PER_USER.matcher(value.path(0).stringValue("")).matches()
                || (value.isObject()
                        ? value.properties().stream().anyMatch(member -> isPerUser(member.getKey(), member.getValue()))
                        : value.valueStream().anyMatch(element -> isPerUser("", element)));
    }

    /** A client that writes back overrides from which this was hidden does not mean to delete it. */
    public static void keepHidden(ObjectNode before, ObjectNode after, Patch patch) {
        if (patch.touches(NAME)) {
            return;
        }
        boolean allReplaced = patch.entries().containsKey(Pointer.of(Overrides.NAME));
        before.path(Overrides.NAME).forEachEntry((key, old) -> {
            if ((allReplaced || patch.entries().containsKey(Pointer.of(Overrides.NAME, key)))
                    && after.path(Overrides.NAME).get(key) instanceof ObjectNode override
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
