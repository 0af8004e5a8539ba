package org.kalends.event.write;

import java.time.Instant;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.kalends.event.view.ICalendarProperty;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Some iCalendar lines that were kept as they came repeat what an edit has just taken away. Only the edit can tell: a
 * file may also have had an X-ALT-DESC without a DESCRIPTION, or a COMPLETED without a STATUS.
 */
final class StaleLines {
    private static final String KEPT = ICalendarProperty.NAME;
    private static final String LINES = "properties";

    private StaleLines() {}

    /** Changes {@code after}, which is valid, but no value that it has in common with another document. */
    static void drop(ObjectNode before, ObjectNode after) {
        dropWhereLost(before, after, "description", value -> !value.asString("").isBlank(), "x-alt-desc");
        dropWhereLost(before, after, Progress.NAME, value -> value.asString("").equals("completed"), "completed");
    }

    /** For an edit that raises the sequence, unless its writer has set the line. */
    static void noteRevision(ObjectNode before, ObjectNode after, Instant now) {
        if (!Json.same(lastModified(before), lastModified(after))
                || !(lastModified(after) instanceof ArrayNode line && line.size() == 4)) {
            return;
        }
        after.set(KEPT, after.path(KEPT).deepCopy());
        ((ArrayNode) lastModified(after)).set(3, DateTimes.format(now));
    }

    private static JsonNode lastModified(ObjectNode entry) {
        return lines(entry)
                .valueStream()
                .filter(line -> isNamed(line, "last-modified"))
                .findFirst()
                .orElseGet(Json::array);
    }

    private static void dropWhereLost(
            ObjectNode before, ObjectNode after, String property, Predicate<JsonNode> holds, String line) {
        BiPredicate<ObjectNode, JsonNode> holdsIn =
                (series, patch) -> holds.test((patch.has(property) ? patch : series).path(property));
        if (holdsIn.test(before, before) && !holdsIn.test(after, after)) {
            remove(after, line);
        }
        if (after.get(Overrides.NAME) instanceof ObjectNode overrides) {
            ObjectNode mended = Json.object();
            overrides.forEachEntry((key, patch) -> {
                ObjectNode copy = mended.putObject(key).setAll((ObjectNode) patch);
                if (holdsIn.test(before, before.path(Overrides.NAME).path(key)) && !holdsIn.test(after, patch)) {
                    remove(copy, line);
                }
            });
            after.set(Overrides.NAME, mended);
        }
    }

    private static void remove(ObjectNode holder, String name) {
        if (lines(holder).valueStream().anyMatch(line -> isNamed(line, name))) {
            String member = holder.has(KEPT) ? KEPT : KEPT + "/" + LINES;
            holder.set(member, holder.path(member).deepCopy());
            ((ArrayNode) lines(holder)).removeIf(line -> isNamed(line, name));
        }
    }

    /** Those of a series, or those that an override has in their place. */
    private static JsonNode lines(ObjectNode holder) {
        return holder.has(KEPT) ? holder.path(KEPT).path(LINES) : holder.path(KEPT + "/" + LINES);
    }

    private static boolean isNamed(JsonNode line, String name) {
        return line.path(0).asString("").equalsIgnoreCase(name);
    }
}
