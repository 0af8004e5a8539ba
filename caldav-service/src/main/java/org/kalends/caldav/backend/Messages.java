package org.kalends.caldav.backend;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.contracts.caldav.Resource;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The iTIP message that a notification stands for. */
final class Messages {
    private Messages() {}

    /**
     * Empty for a change that is no invitation, cancellation, answer or proposal.
     *
     * @param noun what the notification calls its entry
     */
    static Optional<Resource.Content> of(JsonNode notification, String noun, Predicate<CalendarAddress> isOwn) {
        if (!(notification.get(noun) instanceof ObjectNode before)) {
            return Optional.empty();
        }
        ObjectNode after = notification.get(noun + "Patch") instanceof ObjectNode patch
                ? Patch.parse(patch).applyTo(before, Patch.Dialect.JSCALENDAR)
                : before;
        Optional<CalendarAddress> organizer =
                CalendarAddress.parse(after.path("organizerCalendarAddress").asString(""));
        if (organizer.isEmpty()) {
            return Optional.empty();
        }
        if (!isOwn.test(organizer.get())) {
            boolean isCancelled = notification.path("type").asString("").equals("destroyed")
                    || Stream.of("status", Progress.NAME)
                            .anyMatch(name -> after.path(name).asString("").equals("cancelled"));
            return Optional.of(message(isCancelled ? "CANCEL" : "REQUEST", after));
        }
        if (notification.path("kalends:isProposal").asBoolean(false)) {
            return Optional.of(message("COUNTER", after));
        }
        Set<String> answered = new HashSet<>(answers(after.path(Participants.NAME), before.path(Participants.NAME)));
        Overrides.keys(before, after)
                .forEach(key -> answered.addAll(answers(
                        Participants.inOccurrence(
                                after, after.path(Overrides.NAME).path(key)),
                        Participants.inOccurrence(
                                before, before.path(Overrides.NAME).path(key)))));
        Set<Optional<CalendarAddress>> guests = Participants.everywhere(after).entrySet().stream()
                .filter(each -> answered.contains(each.getKey()))
                .map(each -> Participants.address(each.getValue()))
                .collect(Collectors.toSet());
        return guests.isEmpty() ? Optional.empty() : Optional.of(message("REPLY", withOnly(after, guests)));
    }

    /** The ids of those whose answer differs. */
    private static List<String> answers(JsonNode now, JsonNode earlier) {
        return now.propertyNames().stream()
                .filter(id -> earlier.has(id)
                        && Stream.of("participationStatus", Progress.NAME, Progress.PERCENT_COMPLETE)
                                .anyMatch(name -> !Json.same(
                                        now.path(id).get(name), earlier.path(id).get(name))))
                .toList();
    }

    /** A REPLY names no attendee but the one who answers, and so not the organizer as one. */
    private static ObjectNode withOnly(ObjectNode event, Set<Optional<CalendarAddress>> guests) {
        ObjectNode reply = event.deepCopy();
        Participants.everywhere(reply).values().forEach(participant -> ((ObjectNode) participant).putObject("roles"));
        Participants.reduce(reply, participant -> guests.contains(Participants.address(participant)));
        return reply;
    }

    private static Resource.Content message(String method, ObjectNode entry) {
        return new Resource.Content(List.of(entry), false, List.of(), Map.of(), method);
    }
}
