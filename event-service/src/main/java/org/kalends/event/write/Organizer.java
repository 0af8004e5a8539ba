package org.kalends.event.write;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.kalends.event.account.Account;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Keeps {@code organizerCalendarAddress} set while, and only while, a participant has a calendar address. */
final class Organizer {
    private static final String ORGANIZER = "organizerCalendarAddress";

    private Organizer() {}

    /** {@code before} is empty for a new event. */
    static void settle(Account account, ObjectNode before, ObjectNode event) {
        List<JsonNode> addressed = Participants.everywhere(event).values().stream()
                .filter(participant -> participant.path("calendarAddress").isString())
                .toList();
        if (addressed.isEmpty()) {
            // One that the writer has just set stays, for validation to refuse. So does another's: see below.
            if (account.isOriginOf(before) && Json.same(before.get(ORGANIZER), event.get(ORGANIZER))) {
                event.remove(ORGANIZER);
            }
        } else if (!event.has(ORGANIZER)) {
            // Keeping the former one means that leaving it out cannot turn a guest's copy into the origin.
            before.path(ORGANIZER)
                    .stringValueOpt()
                    .or(() -> choose(account, addressed))
                    .ifPresent(address -> event.put(ORGANIZER, address));
        }
    }

    /** An address of ours that is in the event anyway comes first, so that using one alias reveals no other. */
    private static Optional<String> choose(Account account, List<JsonNode> participants) {
        return participants.stream()
                .sorted(Comparator.comparing(participant -> !account.kind().isOwner(participant)))
                .map(participant -> participant.path("calendarAddress").stringValue())
                .filter(account::receives)
                .findFirst()
                .or(() -> account.addresses().stream().findFirst().map(CalendarAddress::uri));
    }
}
