package org.kalends.compat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.kalends.jmap.SetError;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.ObjectNode;

/** The names that rights had in earlier drafts. */
final class OlderRights {
    private static final String SHARE_WITH = "shareWith";

    /** Each of today's rights, with the older ones that together make it. */
    private static final Map<String, List<String>> NAMES = new TreeMap<>(Map.of(
            "mayWriteOwn", List.of("mayAddItems", "mayUpdateOwn", "mayRemoveOwn"),
            "mayWriteAll", List.of("mayUpdateAll", "mayRemoveAll"),
            "mayUpdatePrivate", List.of("mayWritePrivate"),
            "mayShare", List.of("mayAdmin")));

    private OlderRights() {}

    /** Adds the older names to a CalendarRights object, if that is what it is. */
    static void downgrade(JsonNode value) {
        if (value instanceof ObjectNode rights) {
            NAMES.forEach((right, names) -> names.forEach(name -> rights.set(name, rights.get(right))));
        }
    }

    /**
     * Respells the rights in a calendar's {@code shareWith}, or in a patch to it, in place.
     *
     * @param shown the grants that the client was shown in both spellings, of which it may have changed just one
     */
    static void upgrade(ObjectNode calendar, JsonNode shown) {
        for (String key : List.copyOf(calendar.propertyNames())) {
            List<String> tokens = List.of(key.split("/", -1));
            if (!tokens.get(0).equals(SHARE_WITH)) {
                continue;
            }
            if (tokens.size() == 1) {
                calendar.path(key)
                        .forEachEntry((id, rights) -> upgrade(rights, "", Pointer.of(SHARE_WITH, id), shown.path(id)));
            } else {
                Pointer at = Pointer.of(SHARE_WITH, tokens.get(1));
                boolean isOneRight = tokens.size() > 2;
                upgrade(
                        isOneRight ? calendar : calendar.path(key),
                        isOneRight ? SHARE_WITH + "/" + tokens.get(1) + "/" : "",
                        at,
                        shown.path(tokens.get(1)));
            }
        }
    }

    /** The rights are the members of the holder whose names start with the prefix. */
    private static void upgrade(JsonNode value, String prefix, Pointer at, JsonNode shown) {
        if (!(value instanceof ObjectNode holder)) {
            return;
        }
        NAMES.forEach((right, names) -> {
            List<String> keys = names.stream().map(name -> prefix + name).toList();
            if (keys.stream().noneMatch(holder::has)) {
                return;
            }
            Set<JsonNode> values = keys.stream()
                    .map(key -> holder.hasNonNull(key) ? holder.path(key) : BooleanNode.FALSE)
                    .collect(Collectors.toSet());
            if (values.size() > 1) {
                // Rounding up would give more than was meant, and rounding down less.
                throw refusal(
                        at.child(names.get(0)),
                        "must be given alike with " + String.join(" and ", names.subList(1, names.size())));
            }
            JsonNode older = values.iterator().next();
            JsonNode newer = holder.get(prefix + right);
            if (newer == null || newer.equals(shown.path(right))) {
                holder.set(prefix + right, older);
            } else if (!older.equals(newer) && !older.equals(shown.path(right))) {
                throw refusal(at.child(names.get(0)), "contradicts " + right);
            }
            holder.remove(keys);
        });
    }

    private static SetError refusal(Pointer at, String reason) {
        return SetError.invalidProperties(List.of(new Violation(at, reason)));
    }
}
