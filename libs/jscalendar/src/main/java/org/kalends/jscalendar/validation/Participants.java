package org.kalends.jscalendar.validation;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The rules that tie participants to the organizer, and to themselves from one occurrence to the next. */
final class Participants {
    private static final String PARTICIPANTS = "participants";
    private static final String ADDRESS = "calendarAddress";
    private static final String ORGANIZER = "organizerCalendarAddress";

    private Participants() {}

    /** No override can set the organizer, so a guest of a single occurrence counts for the whole series. */
    static void checkOrganizer(ObjectNode object, List<Violation> found) {
        boolean scheduled = object.path(PARTICIPANTS).valueStream().anyMatch(participant -> participant.has(ADDRESS))
                || object.path("recurrenceOverrides")
                        .valueStream()
                        .flatMap(JsonNode::propertyStream)
                        .flatMap(entry -> setBy(entry.getKey(), entry.getValue()))
                        .anyMatch(participant -> participant.getValue().has(ADDRESS));
        if (scheduled && !object.has(ORGANIZER)) {
            found.add(Violation.of(ORGANIZER, "is required when a participant has a calendarAddress"));
        } else if (!scheduled && object.has(ORGANIZER)) {
            found.add(Violation.of(ORGANIZER, "needs a participant who has a calendarAddress"));
        }
    }

    /** The participants, by id, that one entry of a patch sets whole. */
    private static Stream<Map.Entry<String, JsonNode>> setBy(String key, JsonNode value) {
        if (key.equals(PARTICIPANTS)) {
            return value.propertyStream();
        }
        int slash = PARTICIPANTS.length();
        boolean one = key.startsWith(PARTICIPANTS + "/") && key.lastIndexOf('/') == slash;
        return one ? Stream.of(Map.entry(key.substring(slash + 1), value)) : Stream.empty();
    }

    /** Whether one entry of a patch points at a participant's address, or gives that participant another. */
    static boolean changesAddress(ObjectNode base, Pointer pointer, JsonNode value) {
        if (!pointer.first().equals(PARTICIPANTS)) {
            return false;
        }
        if (pointer.tokens().size() == 3) {
            return pointer.last().equals(ADDRESS);
        }
        return setBy(pointer.toString(), value)
                .anyMatch(participant -> differ(
                        base.path(PARTICIPANTS).path(participant.getKey()).path(ADDRESS),
                        participant.getValue().path(ADDRESS)));
    }

    private static boolean differ(JsonNode before, JsonNode after) {
        return before.isString()
                && after.isString()
                && !before.equals(after)
                && !CalendarAddress.parse(before.stringValue()).equals(CalendarAddress.parse(after.stringValue()));
    }
}
