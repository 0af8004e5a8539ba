package org.kalends.caldav.content;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.kalends.jscalendar.parts.Alerts;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.series.Occurrence;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Clients write the same thing in other words: with or without its default, or as an end instead of a length. */
final class Spelling {
    private static final String RULE = "recurrenceRule";
    private static final ObjectNode OF_ENTRY = Json.object()
            .put("status", "confirmed")
            .put("privacy", "public")
            .put("priority", 0)
            .put("freeBusyStatus", "busy")
            .put(Progress.NAME, Progress.NEEDS_ACTION)
            .put(Progress.PERCENT_COMPLETE, 0);
    private static final ObjectNode OF_PARTICIPANT = Json.object()
            .put("kind", "individual")
            .put("participationStatus", "needs-action")
            .put("expectReply", false);
    private static final ObjectNode OF_TRIGGER = Json.object().put("relativeTo", "start");
    private static final ObjectNode OF_ROLES = Json.object().put("required", true);
    private static final ObjectNode OF_RULE = Json.object()
            .put("interval", 1)
            .put("firstDayOfWeek", "mo")
            .put("rscale", "gregorian")
            .put("skip", "omit");

    private Spelling() {}

    /** A copy of what was written, in the words of what was shown wherever the two mean the same. Neither has overrides. */
    static ObjectNode asShown(ObjectNode shown, ObjectNode written) {
        ObjectNode same = written.deepCopy();
        defaults(shown, same, OF_ENTRY);
        if (same.get(RULE) instanceof ObjectNode rule) {
            defaults(shown.path(RULE), rule, OF_RULE);
        }
        same.path(Participants.NAME).forEachEntry((id, each) -> {
            JsonNode was = shown.path(Participants.NAME).path(id);
            if (was.isObject() && each instanceof ObjectNode participant) {
                defaults(was, participant, OF_PARTICIPANT);
                roles(was.path("roles"), participant);
            }
        });
        same.path(Alerts.NAME).forEachEntry((id, alert) -> {
            JsonNode was = shown.path(Alerts.NAME).path(id).path("trigger");
            if (was.has("offset") && alert.get("trigger") instanceof ObjectNode trigger && trigger.has("offset")) {
                defaults(was, trigger, OF_TRIGGER);
            }
        });
        if (Json.same(shown.get("timeZone"), same.get("timeZone"))
                && times(shown).equals(times(same))) {
            same.set("duration", shown.get("duration"));
        }
        return same.removeNulls();
    }

    private static void defaults(JsonNode shown, ObjectNode written, ObjectNode defaults) {
        defaults.forEachEntry((name, value) -> {
            if (!shown.has(name) && Json.same(written.get(name), value)) {
                written.remove(name);
            } else if (!written.has(name) && Json.same(shown.get(name), value)) {
                written.set(name, value);
            }
        });
    }

    /** ROLE has one value, which is REQ-PARTICIPANT unless it is given. */
    private static void roles(JsonNode shown, ObjectNode participant) {
        Predicate<JsonNode> isPlain = roles -> Set.of("owner", "required").containsAll(roles.propertyNames());
        if (isPlain.test(shown) && isPlain.test(participant.path("roles"))) {
            ObjectNode roles = participant.withObjectProperty("roles");
            defaults(shown, roles, OF_ROLES);
            if (roles.isEmpty()) {
                participant.remove("roles");
            }
        }
    }

    /** For a client that has no floating time, and writes the same time of day in its own zone. */
    static void keepFloating(ObjectNode shown, ObjectNode written) {
        if (!shown.has("timeZone")
                && Json.same(shown.get("start"), written.get("start"))
                && Json.same(shown.get("due"), written.get("due"))) {
            written.remove("timeZone");
        }
    }

    static List<Instant> times(ObjectNode entry) {
        Occurrence first = Series.of(entry).base();
        return List.of(first.utcStart(Zone.UTC), first.utcEnd(Zone.UTC));
    }
}
