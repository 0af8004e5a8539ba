package org.kalends.scheduling.imip;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.kalends.contracts.scheduling.Sender;
import org.kalends.itip.Authority;
import org.kalends.itip.ItipMethod;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.parts.Participants;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Some providers send from another address than the organizer's or the guest's, and write no SENT-BY. */
@Component
final class Proxies {
    /** Each further calendar of a Google user's organizes its own events, and the mail is from whoever wrote them. */
    private static final String GOOGLE_CALENDARS = "@group.calendar.google.com";

    private final Set<CalendarAddress> trusted;

    Proxies(ImipSettings settings) {
        trusted =
                settings.trustedSenders().stream().map(CalendarAddress::ofEmail).collect(Collectors.toSet());
    }

    /** Returns the sender with all the addresses that they stand for. An organizer or SENT-BY that is implied is added to the message. */
    Sender resolve(Sender sender, ObjectNode message) {
        String from = Objects.requireNonNull(sender.email());
        ItipMethod method = ItipMethod.of(message).orElseThrow();
        if (method == ItipMethod.CANCEL && Authority.organizer(message).isEmpty()) {
            message.put("organizerCalendarAddress", sender.addresses().get(0));
        }
        Optional<CalendarAddress> organizer = Authority.organizer(message);
        Map<Boolean, List<JsonNode>> byOrganizing = message.path(Participants.NAME)
                .valueStream()
                .collect(Collectors.partitioningBy(each ->
                        organizer.isPresent() && Participants.address(each).equals(organizer)));
        Optional<CalendarAddress> author;
        if (method.isFromOrganizer()) {
            author = organizer;
            if (organizer
                            .filter(address -> address.normalized().endsWith(GOOGLE_CALENDARS))
                            .isPresent()
                    || byOrganizing.getOrDefault(true, List.of()).stream()
                            .anyMatch(each ->
                                    from.equalsIgnoreCase(each.path("email").stringValue("")))) {
                message.put("sentBy", from);
            }
        } else {
            List<JsonNode> guests = byOrganizing.getOrDefault(false, List.of());
            author = guests.size() == 1 ? Participants.address(guests.get(0)) : Optional.empty();
        }
        return author.filter(unused -> trusted.contains(CalendarAddress.ofEmail(from)))
                .map(address -> new Sender(sender.name(), from, null, List.of(address.uri())))
                .orElse(sender);
    }
}
