package org.kalends.compat;

import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.function.Supplier;
import org.kalends.jmap.call.Call;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A lenient client may put "Z" or an offset on a local time. It becomes the same instant in the zone that applies. */
final class Offsets {
    private static final String OVERRIDES = "recurrenceOverrides";

    private Offsets() {}

    /** For a floating event, UTC. */
    static Zone zoneOf(ObjectNode change, ObjectNode current) {
        return (change.has("timeZone") ? change : current)
                .path("timeZone")
                .stringValueOpt()
                .flatMap(Zone::of)
                .orElse(Zone.UTC);
    }

    static void inMembers(ObjectNode object, Supplier<Zone> zone, String... names) {
        for (String name : names) {
            object.path(name).stringValueOpt().ifPresent(text -> object.put(name, local(text, zone)));
        }
    }

    static void inKeys(ObjectNode overrides, Supplier<Zone> zone) {
        ObjectNode repaired = Json.object();
        // Two spellings of one date stay apart, so that one is refused rather than lost.
        overrides.forEachEntry((key, patch) -> {
            String local = local(key, zone);
            repaired.set(overrides.has(local) || repaired.has(local) ? key : local, patch);
        });
        overrides.removeAll().setAll(repaired);
    }

    /** A copy of the patch, with the recurrence id repaired in each pointer that goes through one. */
    static ObjectNode inPointers(ObjectNode patch, ObjectNode current, Call call) {
        ObjectNode repaired = Json.object();
        patch.forEachEntry((key, value) -> {
            String[] parts = key.split("/", 3);
            if (call.client().lenient() && parts.length > 1 && parts[0].equals(OVERRIDES)) {
                parts[1] = local(parts[1], () -> zoneOf(patch, current));
            }
            String pointer = String.join("/", parts);
            repaired.set(patch.has(pointer) || repaired.has(pointer) ? key : pointer, value.deepCopy());
        });
        return repaired;
    }

    static Call inFilter(Call call) {
        if (!call.client().lenient()) {
            return call;
        }
        ObjectNode arguments = call.arguments().toJson().deepCopy();
        inFilter(arguments.path("filter"), () -> zoneOf(arguments, arguments));
        return call.with(arguments);
    }

    private static void inFilter(JsonNode filter, Supplier<Zone> zone) {
        if (filter instanceof ObjectNode condition) {
            inMembers(condition, zone, "after", "before");
            filter.path("conditions").forEach(operand -> inFilter(operand, zone));
        }
    }

    /** Anything else comes back as it is. */
    private static String local(String text, Supplier<Zone> zone) {
        if (DateTimes.parseLocal(text).isPresent()) {
            return text;
        }
        try {
            OffsetDateTime time = OffsetDateTime.parse(text);
            return time.getYear() < 1 || time.getYear() > 9999
                    ? text
                    : DateTimes.format(zone.get().toLocal(time.toInstant()));
        } catch (DateTimeParseException e) {
            return text;
        }
    }
}
