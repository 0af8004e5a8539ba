package org.kalends.compat;

import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.function.Supplier;
import org.kalends.jmap.call.Call;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A lenient client may put "Z" or an offset on a local time. It becomes the same instant in the zone that applies. */
final class Offsets {
    private static final String OVERRIDES = "recurrenceOverrides";

    private Offsets() {}

    static void inMembers(ObjectNode object, Supplier<Zone> zone, String... names) {
        for (String name : names) {
            object.path(name).stringValueOpt().ifPresent(text -> object.put(name, local(text, zone)));
        }
    }

    static void inKeys(ObjectNode overrides, Supplier<Zone> zone) {
        Walk.Members.renameKeys(overrides, key -> local(key, zone));
    }

    /** Repairs, in place, the recurrence id in each pointer that goes through one. */
    static void inPointers(ObjectNode patch, Supplier<Zone> zone) {
        Walk.Members.renameKeys(patch, key -> {
            String[] parts = key.split("/", 3);
            if (parts.length > 1 && parts[0].equals(OVERRIDES)) {
                parts[1] = local(parts[1], zone);
            }
            return String.join("/", parts);
        });
    }

    static Call inFilter(Call call) {
        if (!call.client().lenient()) {
            return call;
        }
        ObjectNode arguments = call.arguments().toJson().deepCopy();
        inFilter(
                arguments.path("filter"),
                () -> arguments
                        .path("timeZone")
                        .stringValueOpt()
                        .flatMap(Zone::of)
                        .orElse(Zone.UTC));
        return call.with(arguments);
    }

    private static void inFilter(JsonNode filter, Supplier<Zone> zone) {
        if (filter instanceof ObjectNode condition) {
            inMembers(condition, zone, "after", "before", "dueAfter", "dueBefore");
            filter.path("conditions").forEach(operand -> inFilter(operand, zone));
        }
    }

    /** Anything else comes back as it is. */
    private static String local(String text, Supplier<Zone> zone) {
        String whole = text.replaceFirst("\\.\\d+$", "");
        if (DateTimes.parseLocal(whole).isPresent()) {
            return whole;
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
