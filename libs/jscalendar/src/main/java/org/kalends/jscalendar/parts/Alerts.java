package org.kalends.jscalendar.parts;

import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Works on the alerts of a valid entry, or of one user's part of it. */
public final class Alerts {
    public static final String NAME = "alerts";
    public static final String USE_DEFAULTS = "useDefaultAlerts";
    public static final String ACKNOWLEDGED = "acknowledged";

    private Alerts() {}

    /** False if it has no alert on any date, whatever the default alerts are. */
    public static boolean mayHaveAny(ObjectNode entry) {
        return setsAny(entry) || entry.path(Overrides.NAME).valueStream().anyMatch(Alerts::setsAny);
    }

    private static boolean setsAny(JsonNode patch) {
        return !patch.path(NAME).isEmpty()
                || patch.path(USE_DEFAULTS).booleanValue(false)
                || patch.propertyNames().stream().anyMatch(pointer -> pointer.startsWith(NAME + "/"));
    }

    /** The draft's own example puts relatedTo inside the trigger, and its section 6.1 calls the relation "parent". */
    public static Stream<String> snoozedBy(JsonNode alert) {
        return Stream.of(alert, alert.path("trigger"))
                .flatMap(holder -> holder.path("relatedTo").properties().stream())
                .filter(related -> related.getValue().path("relation").has("snooze")
                        || related.getValue().path("relation").has("parent"))
                .map(Map.Entry::getKey);
    }

    /**
     * A copy in which an alert is acknowledged up to a time: in the override that has the alert, or else in the series.
     * An alert that has gone, or is acknowledged further already, changes nothing.
     *
     * @param alert is added if it is not there and the occurrence uses default alerts
     */
    public static ObjectNode acknowledge(
            ObjectNode entry, @Nullable String recurrenceId, Id alertId, ObjectNode alert, Instant upTo) {
        ObjectNode copy = entry.deepCopy();
        ObjectNode patch =
                recurrenceId != null && copy.path(Overrides.NAME).path(recurrenceId) instanceof ObjectNode found
                        ? found
                        : Json.object();
        String pointer = NAME + "/" + alertId;
        if (patch.has(pointer + "/" + ACKNOWLEDGED)) {
            raise(patch, pointer + "/" + ACKNOWLEDGED, upTo);
            return copy;
        }
        ObjectNode holder = patch.has(NAME) ? patch : copy;
        JsonNode stored =
                patch.has(pointer) ? patch.path(pointer) : holder.path(NAME).path(alertId.value());
        if (stored instanceof ObjectNode existing) {
            raise(existing, ACKNOWLEDGED, upTo);
        } else if ((patch.has(USE_DEFAULTS) ? patch : copy).path(USE_DEFAULTS).booleanValue(false)) {
            ObjectNode added = alert.deepCopy().put(ACKNOWLEDGED, DateTimes.format(upTo));
            if (patch.has(pointer)) {
                patch.set(pointer, added);
            } else {
                holder.withObjectProperty(NAME).set(alertId.value(), added);
            }
        }
        return copy;
    }

    private static void raise(ObjectNode holder, String name, Instant upTo) {
        if (holder.path(name)
                .stringValueOpt()
                .flatMap(DateTimes::parseUtc)
                .filter(time -> !time.isBefore(upTo))
                .isEmpty()) {
            holder.put(name, DateTimes.format(upTo));
        }
    }
}
