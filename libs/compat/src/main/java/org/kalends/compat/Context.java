package org.kalends.compat;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.kalends.icalendar.ForeignZones;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** An event as it will be once a change is made, as far as its top level tells, for rules that look beyond one object. */
final class Context {
    private final ObjectNode event;
    private final Map<String, Optional<Zone>> zones = new HashMap<>();

    /** {@code change} is a record or a patch, in any spelling. Neither may change while this is in use. */
    Context(ObjectNode current, ObjectNode change) {
        event = Json.object().setAll(current).setAll(change);
    }

    boolean isFloating() {
        return !event.hasNonNull("timeZone");
    }

    /** For a floating event, UTC. */
    Zone zone() {
        return zone(event.path("timeZone")).orElse(Zone.UTC);
    }

    /** The zone for an IANA, Windows or prefixed name, or for one that the event's {@code timeZones} defines. */
    Optional<Zone> zone(JsonNode name) {
        return name.stringValueOpt()
                .flatMap(text -> Zone.of(text).or(() -> zones.computeIfAbsent(text, this::foreignZone)));
    }

    private Optional<Zone> foreignZone(String name) {
        ObjectNode definition = event.path("timeZones").get(name) instanceof ObjectNode custom ? custom : null;
        // Only the year matters here, so the start may still have an offset or a fraction.
        return DateTimes.parseLocal(event.path("start").stringValue("").replaceFirst("(T.{8}).*", "$1"))
                .flatMap(start -> ForeignZones.resolve(name, definition, start));
    }

    /** The id of the location at which the event ends. */
    Optional<String> endLocationId() {
        return event.path("locations").properties().stream()
                .filter(location -> Stream.of("relativeTo", Kept.storedName("relativeTo"))
                        .anyMatch(name ->
                                location.getValue().path(name).stringValue("").equals("end")))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    Optional<String> addressOf(String participantId) {
        JsonNode participant = event.path("participants").path(participantId);
        return participant
                .path("calendarAddress")
                .stringValueOpt()
                .or(() -> OlderNames.address(participant.path("sendTo")).flatMap(JsonNode::stringValueOpt))
                .or(() -> participant.path("email").stringValueOpt().map(email -> "mailto:" + email));
    }

    Map<String, String> participantIdsByAddress() {
        Map<String, String> ids = new HashMap<>();
        event.path("participants")
                .propertyNames()
                .forEach(id -> addressOf(id).ifPresent(address -> ids.putIfAbsent(address, id)));
        return ids;
    }
}
