package org.kalends.caldav.content;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** Makes in a stored object the changes that a client made to a lossy copy of it, and no others. */
final class ThreeWay {
    /** Their members mean something only together. */
    private static final Set<String> WHOLE = Set.of("recurrenceRule", "trigger");

    /** Lists of kept iCalendar lines, whose order clients do not keep. */
    private static final Set<String> UNORDERED = Set.of("properties", "components");

    /** Their entries stand alone, and some may not have been in the copy. */
    private static final Set<String> MAPS =
            Set.of("alerts", "keywords", "links", "locations", "relatedTo", "virtualLocations", "roles", "features");

    private static final Set<String> KEPT = Set.of("iCalendar", "convertedProperties");
    /** What kept content has even when it is empty. */
    static final Set<String> HEAD = Set.of("@type", "name");

    private ThreeWay() {}

    /**
     * The result shares nothing with the arguments.
     *
     * @param shown what is left of the stored object after the way to iCalendar and back
     * @param written what the client made of that
     */
    static ObjectNode merge(JsonNode stored, JsonNode shown, JsonNode written) {
        ObjectNode merged = Json.object();
        Set<String> names = new LinkedHashSet<>(stored.propertyNames());
        names.addAll(written.propertyNames());
        for (String name : names) {
            JsonNode value = member(name, stored.path(name), shown.path(name), written.path(name));
            if (!value.isMissingNode()) {
                merged.set(name, value);
            }
        }
        return merged;
    }

    private static JsonNode member(String name, JsonNode stored, JsonNode shown, JsonNode written) {
        if (isSame(name, shown, written)) {
            return stored.deepCopy();
        }
        if (stored.isObject()
                && !WHOLE.contains(name)
                && (written.isObject() || (written.isMissingNode() && MAPS.contains(name)))) {
            ObjectNode merged = merge(stored, shown, written);
            return merged.isEmpty() ? written.deepCopy() : merged;
        }
        if (UNORDERED.contains(name)
                && Stream.of(stored, shown, written).allMatch(each -> each.isArray() || each.isMissingNode())) {
            return lines(stored, shown, written);
        }
        if (KEPT.contains(name) && shown.isObject()) {
            return kept(stored, shown, written);
        }
        return written.deepCopy();
    }

    /** A line that the copy lacked stays, unless the client has added one of its name. */
    private static JsonNode lines(JsonNode stored, JsonNode shown, JsonNode written) {
        Map<JsonNode, Long> were = counted(stored);
        Map<JsonNode, Long> seen = counted(shown);
        ArrayNode merged = Json.array();
        written.valueStream()
                .filter(line -> were.containsKey(line) || !seen.containsKey(line))
                .forEach(line -> merged.add(line.deepCopy()));
        Set<JsonNode> added = written.valueStream()
                .filter(line -> !seen.containsKey(line))
                .map(line -> line.path(0))
                .collect(Collectors.toSet());
        Map<JsonNode, Long> present = counted(merged);
        stored.valueStream()
                .filter(line -> !seen.containsKey(line) && !present.containsKey(line) && !added.contains(line.path(0)))
                .forEach(line -> merged.add(line.deepCopy()));
        return merged.isEmpty() ? MissingNode.getInstance() : merged;
    }

    /** Without what only the way to iCalendar and back has left in it. */
    private static JsonNode kept(JsonNode stored, JsonNode shown, JsonNode written) {
        ObjectNode merged = merge(stored, shown, written);
        if (HEAD.containsAll(merged.propertyNames())) {
            return MissingNode.getInstance();
        }
        return Overrides.entries(written, HEAD::contains).setAll(merged);
    }

    static boolean isSame(String name, JsonNode one, JsonNode other) {
        if (one.isObject() && other.isObject()) {
            return one.size() == other.size()
                    && one.propertyStream()
                            .allMatch(each -> isSame(each.getKey(), each.getValue(), other.path(each.getKey())));
        }
        if (UNORDERED.contains(name) && one.isArray() && other.isArray()) {
            return counted(one).equals(counted(other));
        }
        return Json.same(one, other);
    }

    private static Map<JsonNode, Long> counted(JsonNode list) {
        return list.valueStream().collect(Collectors.groupingBy(each -> each, Collectors.counting()));
    }
}
