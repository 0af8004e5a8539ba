package org.kalends.caldav.content;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.kalends.contracts.caldav.Resource;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What other participants have answered, which changes under a client without its doing (RFC 6638 section 3.2.10). */
final class Answers {
    private static final String STATUS = "participationStatus";
    private static final List<String> MEMBERS = List.of(
            STATUS,
            "participationComment",
            "expectReply",
            Progress.NAME,
            "progressUpdated",
            Progress.PERCENT_COMPLETE,
            "scheduleSequence",
            "scheduleUpdated",
            "sentBy",
            "delegatedTo");

    private final Resource.Content content;

    Answers(Resource.Content content) {
        this.content = content;
    }

    /** A digest of everything else. Empty for a resource without an organizer. */
    static Optional<String> scheduleTag(Resource.Content content) {
        if (content.method() != null || !content.entries().get(0).has("organizerCalendarAddress")) {
            return Optional.empty();
        }
        Answers answers = new Answers(content);
        return Optional.of(Resource.tag(
                Json.bytes(content.entries().stream().map(answers::rest).toList())));
    }

    private boolean isOther(JsonNode participant) {
        return Participants.address(participant)
                .filter(address -> !content.selves().contains(address.normalized()))
                .isPresent();
    }

    /** Whether the user has answered in this series or instance. */
    boolean hasOwn(ObjectNode entry) {
        return entry.path(Participants.NAME)
                .valueStream()
                .anyMatch(each -> Participants.address(each).isPresent()
                        && !isOther(each)
                        && !each.path(STATUS).asString("needs-action").equals("needs-action"));
    }

    /** Each part is a sorted map, as an update from the organizer need not keep the order. */
    private Object rest(ObjectNode entry) {
        ObjectNode copy = entry.deepCopy().without("updated");
        Map<String, JsonNode> everyone = Participants.everywhere(copy);
        strip(copy.path(Participants.NAME));
        for (JsonNode each : copy.path(Overrides.NAME)) {
            ObjectNode patch = ((ObjectNode) each).without("updated");
            for (String pointer : List.copyOf(patch.propertyNames())) {
                String[] tokens = pointer.split("/", -1);
                if (pointer.equals(Participants.NAME)) {
                    strip(patch.path(pointer));
                } else if (tokens[0].equals(Participants.NAME) && tokens.length == 2) {
                    strip(List.of(patch.path(pointer)));
                } else if (tokens[0].equals(Participants.NAME)
                        && MEMBERS.contains(tokens[2])
                        && isOther(everyone.getOrDefault(tokens[1], patch))) {
                    patch.remove(pointer);
                }
            }
        }
        return sorted(new Overrides(copy).retain(name -> true));
    }

    private static Object sorted(JsonNode node) {
        if (!node.isObject()) {
            return node;
        }
        Map<String, Object> members = new TreeMap<>();
        node.forEachEntry((name, value) -> members.put(name, sorted(value)));
        return members;
    }

    private void strip(Iterable<JsonNode> participants) {
        for (JsonNode participant : participants) {
            if (isOther(participant)) {
                ((ObjectNode) participant).remove(MEMBERS);
            }
        }
    }

    /** Puts the stored answers back into a series or an instance that was written without knowing of them. */
    void keep(ObjectNode stored, ObjectNode merged, Set<CalendarAddress> leftToClient) {
        merged.path(Participants.NAME).forEachEntry((id, participant) -> {
            JsonNode was = stored.path(Participants.NAME).path(id);
            if (isServers(was, leftToClient) && participant instanceof ObjectNode object) {
                object.remove(MEMBERS).setAll(Overrides.entries(was, MEMBERS::contains));
            }
        });
    }

    /** Section 3.2.8: a meeting that has moved must be answered anew. */
    void reset(ObjectNode merged, Set<CalendarAddress> leftToClient) {
        Optional<CalendarAddress> organizer =
                CalendarAddress.parse(merged.path("organizerCalendarAddress").asString(""));
        for (JsonNode participant : merged.path(Participants.NAME)) {
            if (content.isOrigin()
                    && isServers(participant, leftToClient)
                    && !Participants.address(participant).equals(organizer)
                    && participant.has(STATUS)) {
                ((ObjectNode) participant)
                        .put(STATUS, "needs-action")
                        .remove(List.of(Progress.NAME, "progressUpdated"));
            }
        }
    }

    /** The client records the answers of those whom it schedules. */
    private boolean isServers(JsonNode participant, Set<CalendarAddress> leftToClient) {
        return isOther(participant)
                && Participants.address(participant)
                        .filter(leftToClient::contains)
                        .isEmpty();
    }
}
