package org.kalends.caldav.content;

import java.util.Set;
import org.kalends.jscalendar.parts.Overrides;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** What clients change at every save, and so is no edit. */
final class Stamps {
    private static final Set<String> STAMPS = Set.of("last-modified", "x-moz-generation");

    private Stamps() {}

    /** Whether two entries differ only in their time stamps, and in the members named. */
    static boolean isSameBut(ObjectNode one, ObjectNode other, Set<String> ignored) {
        return ThreeWay.isSame(
                "",
                unstamped(one.deepCopy().without(ignored)),
                unstamped(other.deepCopy().without(ignored)));
    }

    private static ObjectNode unstamped(ObjectNode entry) {
        entry.remove("updated");
        entry.path(Overrides.NAME).forEach(patch -> unstamped((ObjectNode) patch));
        if (entry.get("iCalendar") instanceof ObjectNode kept) {
            unstamp(kept, "properties");
            // Without parameters these only say which line a value came from, such as DTEND or DURATION.
            if (kept.get("convertedProperties") instanceof ObjectNode sources
                    && sources.removeIf(each -> !each.has("parameters")).isEmpty()) {
                kept.remove("convertedProperties");
            }
            if (ThreeWay.HEAD.containsAll(kept.propertyNames())) {
                entry.remove("iCalendar");
            }
        }
        unstamp(entry, "iCalendar/properties");
        entry.remove(entry.propertyNames().stream()
                .filter(pointer -> pointer.startsWith("iCalendar/convertedProperties")
                        && !pointer.contains("/parameters")
                        && entry.path(pointer).isObject()
                        && entry.path(pointer).findValue("parameters") == null)
                .toList());
        if (entry.has(Overrides.NAME) && entry.path(Overrides.NAME).isEmpty()) {
            entry.remove(Overrides.NAME);
        }
        return entry;
    }

    private static void unstamp(ObjectNode holder, String name) {
        if (holder.get(name) instanceof ArrayNode lines
                && lines.removeIf(line -> STAMPS.contains(line.path(0).asString("")))
                        .isEmpty()) {
            holder.remove(name);
        }
    }
}
