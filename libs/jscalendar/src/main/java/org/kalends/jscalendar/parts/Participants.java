package org.kalends.jscalendar.parts;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads and filters the participants of an event, those of its overrides included. */
public final class Participants {
    public static final String NAME = "participants";

    private Participants() {}

    /** For the participant of an event. */
    public static boolean isOwner(JsonNode participant) {
        return EntryKind.EVENT.isOwner(participant);
    }

    /** The owners of the event or task, who are those of the series. */
    public static List<JsonNode> owners(ObjectNode event) {
        return event.path(NAME)
                .valueStream()
                .filter(EntryKind.of(event)::isOwner)
                .toList();
    }

    public static Optional<CalendarAddress> address(JsonNode participant) {
        return participant.path("calendarAddress").stringValueOpt().flatMap(CalendarAddress::parse);
    }

    /** Those of one occurrence, or a missing node. Throws {@link InvalidPatchException} if the override does not fit. */
    public static JsonNode inOccurrence(ObjectNode event, JsonNode override) {
        ObjectNode patch = Overrides.entries(override, NAME::equals);
        return patch.isEmpty()
                ? event.path(NAME)
                : Patch.parse(patch)
                        .applyTo(Overrides.entries(event, NAME::equals), Patch.Dialect.JSCALENDAR)
                        .path(NAME);
    }

    /** Everyone who takes part in any occurrence, by id. The event need not be valid. */
    public static Map<String, JsonNode> everywhere(ObjectNode event) {
        Map<String, JsonNode> all = new LinkedHashMap<>();
        event.path(NAME).forEachEntry(all::put);
        for (JsonNode override : event.path(Overrides.NAME)) {
            override.forEachEntry((pointer, value) -> {
                String[] tokens = pointer.split("/", -1);
                if (pointer.equals(NAME)) {
                    value.forEachEntry(all::putIfAbsent);
                } else if (tokens.length == 2 && tokens[0].equals(NAME) && value.isObject()) {
                    all.putIfAbsent(tokens[1], value);
                }
            });
        }
        return all;
    }

    /**
     * Keeps only the owners and the user in a record that is fresh at its top level. Patches are rewritten so that each,
     * applied to the filtered event, gives the filtered form of what it gave before.
     */
    public static void reduce(ObjectNode record, Predicate<JsonNode> isSelf) {
        Predicate<JsonNode> wanted = isSelf.or(EntryKind.of(record)::isOwner);
        JsonNode all = record.path(NAME);
        ObjectNode kept = filter(all, wanted);
        rewrite(record, Overrides.NAME, patch -> filterPatch(patch, all, wanted));
        rewrite(record, Localizations.NAME, patch -> {
            ObjectNode shown = Json.object();
            patch.forEachEntry((pointer, value) -> {
                String[] tokens = pointer.split("/", 3);
                if (!tokens[0].equals(NAME) || (tokens.length > 1 && kept.has(tokens[1]))) {
                    shown.set(pointer, value);
                }
            });
            return shown;
        });
        if (all.isObject()) {
            record.set(NAME, kept);
        }
    }

    private static void rewrite(ObjectNode record, String name, Function<JsonNode, ObjectNode> filter) {
        if (record.get(name) instanceof ObjectNode patches) {
            ObjectNode filtered = record.putObject(name);
            patches.forEachEntry((key, patch) -> filtered.set(key, filter.apply(patch)));
        }
    }

    private static ObjectNode filterPatch(JsonNode patch, JsonNode all, Predicate<JsonNode> wanted) {
        ObjectNode result = Json.object();
        ObjectNode inner = Json.object();
        ObjectNode touched = Json.object();
        patch.forEachEntry((pointer, value) -> {
            if (pointer.equals(NAME) && value.isObject()) {
                result.set(pointer, filter(value, wanted));
            } else if (pointer.startsWith(NAME + "/")) {
                inner.set(pointer.substring(NAME.length() + 1), value);
                String id = pointer.split("/", 3)[1];
                Optional.ofNullable(all.get(id)).ifPresent(participant -> touched.set(id, participant));
            } else if (Localizations.pointers(pointer, value).noneMatch(localized -> localized.startsWith(NAME))) {
                result.set(pointer, value);
            }
        });
        ObjectNode before = filter(touched, wanted);
        ObjectNode after = filter(Patch.parse(inner).applyTo(touched, Patch.Dialect.JSCALENDAR), wanted);
        inner.forEachEntry((pointer, value) -> {
            String id = pointer.split("/", 2)[0];
            if (before.has(id) && after.has(id)) {
                result.set(NAME + "/" + pointer, value);
            } else if (before.has(id) || after.has(id)) {
                result.set(NAME + "/" + id, after.get(id));
            }
        });
        return result;
    }

    public static ObjectNode filter(JsonNode participants, Predicate<JsonNode> wanted) {
        ObjectNode kept = Json.object();
        participants.forEachEntry((id, participant) -> {
            if (wanted.test(participant)) {
                kept.set(id, participant);
            }
        });
        return kept;
    }
}
