package org.kalends.scheduling.mail;

import java.util.Optional;
import org.kalends.contracts.scheduling.Sender;
import org.kalends.itip.Authority;
import org.kalends.itip.ItipMethod;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The organizer or guest in whose name a message goes out, whoever acted for them.
 *
 * @param participant theirs in the message, or an empty object
 * @param name empty if it is unknown
 */
public record Author(Optional<CalendarAddress> address, JsonNode participant, String name) {
    public static Author of(ObjectNode message, Sender sender) {
        Optional<CalendarAddress> address = ItipMethod.of(message)
                .filter(ItipMethod::isFromOrganizer)
                .flatMap(method -> Authority.organizer(message))
                .or(() -> sender.addresses().stream().findFirst().flatMap(CalendarAddress::parse));
        JsonNode participant = message.path(Participants.NAME)
                .valueStream()
                .filter(each ->
                        address.isPresent() && Participants.address(each).equals(address))
                .findFirst()
                .orElseGet(Json::object);
        boolean actedThemself = Optional.ofNullable(sender.email())
                .map(CalendarAddress::ofEmail)
                .equals(address);
        return new Author(
                address, participant, participant.path("name").stringValue(actedThemself ? sender.name() : ""));
    }
}
