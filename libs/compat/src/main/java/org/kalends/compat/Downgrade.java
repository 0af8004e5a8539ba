package org.kalends.compat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.kalends.compat.Walk.Members;
import org.kalends.jscalendar.validation.Syntax;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** JSCalendar 2.0 in the spelling of RFC 8984. */
final class Downgrade implements Consumer<Members> {
    private static final String END_LOCATION_ID = "end-time-zone";

    private final Map<String, String> participantIds;
    private final String endLocationId;
    private final boolean hasEndZone;

    /** For walking a copy of this event. */
    Downgrade(ObjectNode event) {
        Context context = new Context(event, Json.object());
        participantIds = context.participantIdsByAddress();
        endLocationId = context.endLocationId().orElse(END_LOCATION_ID);
        hasEndZone = event.hasNonNull("endTimeZone");
    }

    /** The older names for the event's own properties, for those that it has. */
    static ObjectNode olderNames(ObjectNode event) {
        ObjectNode older = Json.object();
        convert(
                event,
                "recurrenceRule",
                older,
                "recurrenceRules",
                rule -> Json.array().add(rule));
        convert(event, "organizerCalendarAddress", older, "replyTo", Downgrade::methods);
        convert(
                event,
                "calendarIds",
                older,
                "calendarId",
                ids -> ids.propertyNames().stream()
                        .<JsonNode>map(StringNode::valueOf)
                        .findFirst()
                        .orElse(NullNode.getInstance()));
        convert(event, Kept.storedName("requestStatus"), older, "requestStatus", status -> status);
        return older;
    }

    @Override
    public void accept(Members members) {
        ObjectNode json = members.json();
        if (members.isWhole() && !members.isTop() && !json.has("@type")) {
            members.kind().type().ifPresent(type -> json.put("@type", type));
        }
        Kept.restore(json, Kept.of(members.kind()));
        switch (members.kind()) {
            case EVENT -> event(members);
            case OVERRIDE -> {
                String location = "locations/" + endLocationId;
                if (hasEndZone && json.has("endTimeZone") && !json.has("locations") && !json.has(location)) {
                    json.set(location + "/timeZone", json.remove("endTimeZone"));
                }
            }
            case PARTICIPANT -> participant(members);
            case ALERT -> json.path("relatedTo").forEach(Downgrade::snoozeAsParent);
            case LINK -> {
                if (json.path("display").isObject()) {
                    json.put(
                            "display",
                            json.path("display").propertyNames().stream()
                                    .findFirst()
                                    .orElse("badge"));
                }
            }
            default -> {}
        }
    }

    private void event(Members members) {
        ObjectNode event = members.json();
        if (!members.isTop()) {
            return;
        }
        event.setAll(olderNames(event));
        event.remove(List.of("recurrenceRule", "organizerCalendarAddress", "version"));
        JsonNode endZone = event.remove("endTimeZone");
        if (endZone != null && !endZone.isNull()) {
            event.withObjectProperty("locations")
                    .withObjectProperty(endLocationId)
                    .put("relativeTo", "end")
                    .set("timeZone", endZone);
        }
    }

    private void participant(Members members) {
        ObjectNode participant = members.json();
        Kept.restore(participant, Kept.NEEDING_AN_ADDRESS);
        for (String name : Version1Forms.PARTICIPANT_SETS) {
            Members.renameKeys(participant.path(name), uri -> participantIds.getOrDefault(uri, uri));
        }
        convert(participant, "calendarAddress", participant, "sendTo", Downgrade::methods);
        String address = Objects.requireNonNullElse(participant.remove("calendarAddress"), NullNode.getInstance())
                .stringValue("");
        // Clients of that time look for people by their email.
        if (members.isWhole()
                && !participant.has("email")
                && isMailto(address)
                && Syntax.isAddrSpec(address.substring(7))) {
            participant.put("email", address.substring(7));
        }
        // There, everyone has a role, and whoever is to come is an attendee.
        if (members.isWhole() || participant.has("roles")) {
            // Anyone can write a vendor's property, so what was restored from one may be anything.
            ObjectNode roles =
                    participant.get("roles") instanceof ObjectNode given ? given : participant.putObject("roles");
            if (roles.remove("required") != null || roles.isEmpty() || roles.has("optional") || roles.has("chair")) {
                roles.put("attendee", true);
            }
        }
    }

    private static void snoozeAsParent(JsonNode related) {
        if (related.get("relation") instanceof ObjectNode relation && relation.remove("snooze") != null) {
            relation.put("parent", true);
        }
    }

    private static JsonNode methods(JsonNode address) {
        return Json.object().set(isMailto(address.stringValue("")) ? "imip" : "other", address);
    }

    private static boolean isMailto(String uri) {
        return uri.toLowerCase(Locale.ROOT).startsWith("mailto:");
    }

    private static void convert(
            ObjectNode from, String name, ObjectNode to, String older, UnaryOperator<JsonNode> convert) {
        JsonNode value = from.get(name);
        if (value != null) {
            to.set(older, value.isNull() ? value : convert.apply(value));
        }
    }
}
