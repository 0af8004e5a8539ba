package org.kalends.contracts.caldav;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The SCHEDULE-AGENT parameters (RFC 6638 section 7.1), which an entry keeps with the rest that JSCalendar lacks. */
public final class ScheduleAgents {
    private ScheduleAgents() {}

    /** The attendees whom the server is not to schedule. */
    public static Set<CalendarAddress> leftToClient(ObjectNode entry) {
        Set<CalendarAddress> addresses = new HashSet<>();
        Participants.everywhere(entry).forEach((id, participant) -> {
            if (isClient(entry, Pointer.of(Participants.NAME, id, "calendarAddress"))) {
                Participants.address(participant).ifPresent(addresses::add);
            }
        });
        return addresses;
    }

    /** Whether a guest's client sends the replies itself, or nobody does. */
    public static boolean clientReplies(ObjectNode entry) {
        return isClient(entry, Pointer.of("organizerCalendarAddress"));
    }

    private static boolean isClient(ObjectNode entry, Pointer property) {
        String parameter = "/"
                + Pointer.of("iCalendar", "convertedProperties", property.toString(), "parameters", "schedule-agent");
        return Stream.concat(Stream.of(entry), entry.path(Overrides.NAME).valueStream())
                .flatMap(JsonNode::propertyStream)
                .filter(member -> (parameter + "/").startsWith("/" + member.getKey() + "/"))
                .map(member ->
                        member.getValue().at(parameter.substring(member.getKey().length() + 1)))
                .anyMatch(agent -> agent.isString() && !agent.stringValue().equalsIgnoreCase("server"));
    }
}
