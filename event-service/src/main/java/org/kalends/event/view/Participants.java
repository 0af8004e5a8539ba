package org.kalends.event.view;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads and filters the participants of an event, those of its overrides included. */
public final class Participants {
    private static final String PARTICIPANTS = "participants";

    private Participants() {}

    public static boolean isOwner(JsonNode participant) {
        return participant.path("roles").has("owner");
    }

    /** Everyone who takes part in any occurrence, by id. The event need not be valid. */
    public static Map<String, JsonNode> everywhere(ObjectNode event) {
        Map<String, JsonNode> all = new LinkedHashMap<>();
        event.path(PARTICIPANTS).forEachEntry(all::put);
        for (JsonNode override : event.path("recurrenceOverrides")) {
            override.forEachEntry((pointer, value) -> {
                String[] tokens = pointer.split("/", -1);
                if (pointer.equals(PARTICIPANTS)) {
                    value.forEachEntry(all::putIfAbsent);
                } else if (tokens.length == 2 && tokens[0].equals(PARTICIPANTS) && value.isObject()) {
                    all.putIfAbsent(tokens[1], value);
                }
            });
        }
        return all;
    }

    /**
     * Keeps only some participants in a record that is fresh at its top level. Patches are rewritten so that each,
     * applied to the filtered event, gives the filtered form of what it gave before.
     */
    public static void retain(ObjectNode record, Predicate<JsonNode> wanted) {
        JsonNode all = record.path(PARTICIPANTS);
        ObjectNode kept = filter(all, wanted);
        rewrite(record, "recurrenceOverrides", patch -> filterPatch(patch, all, wanted));
        rewrite(record, "localizations", patch -> {
            ObjectNode shown = Json.object();
            patch.forEachEntry((pointer, value) -> {
                String[] tokens = pointer.split("/", 3);
                if (!tokens[0].equals(PARTICIPANTS) || (tokens.length > 1 && kept.has(tokens[1]))) {
                    shown.set(pointer, value);
                }
            });
            return shown;
        });
        if (all.isObject()) {
            record.set(PARTICIPANTS, kept);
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
            if (pointer.equals(PARTICIPANTS) && value.isObject()) {
                result.set(pointer, filter(value, wanted));
            } else if (pointer.startsWith(PARTICIPANTS + "/")) {
                inner.set(pointer.substring(PARTICIPANTS.length() + 1), value);
                String id = pointer.split("/", 3)[1];
                Optional.ofNullable(all.get(id)).ifPresent(participant -> touched.set(id, participant));
            } else {
                result.set(pointer, value);
            }
        });
        ObjectNode before = filter(touched, wanted);
        ObjectNode after = filter(Patch.parse(inner).applyTo(touched, Patch.Dialect.JSCALENDAR), wanted);
        inner.forEachEntry((pointer, value) -> {
            String id = pointer.split("/", 2)[0];
            if (before.has(id) && after.has(id)) {
                result.set(PARTICIPANTS + "/" + pointer, value);
            } else if (before.has(id) || after.has(id)) {
                result.set(PARTICIPANTS + "/" + id, after.get(id));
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
