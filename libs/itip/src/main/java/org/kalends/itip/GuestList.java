package org.kalends.itip;

import static org.kalends.itip.Names.ADDRESS;
import static org.kalends.itip.Names.MEMBER_OF;
import static org.kalends.itip.Names.SCHEDULE_SEQUENCE;
import static org.kalends.itip.Names.SCHEDULE_UPDATED;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.json.InvalidPatchException;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Completes the participants of an event that its origin is about to send. The event need not be valid yet. */
public final class GuestList {
    private final ObjectNode before;
    private final ObjectNode event;
    private final Map<CalendarAddress, List<Member>> groups;

    /** {@code addresses} has the main one first. */
    public record Member(String name, List<CalendarAddress> addresses) {}

    private GuestList(ObjectNode before, ObjectNode event, Map<CalendarAddress, List<Member>> groups) {
        this.before = before;
        this.event = event;
        this.groups = groups;
    }

    /**
     * Changes the event in place. Groups bring their members and take them along when they go, and what guests have
     * answered follows their addresses, since clients give participants new ids.
     *
     * @param before the stored event, or an empty object
     */
    public static void complete(ObjectNode before, ObjectNode event, Map<CalendarAddress, List<Member>> groups) {
        GuestList list = new GuestList(before, event, groups);
        JsonNode former = before.path(Participants.NAME);
        if (event.get(Participants.NAME) instanceof ObjectNode participants) {
            list.expand(former, participants, Set.of());
            keepLastReplies(former, participants);
        }
        event.path(Overrides.NAME).forEachEntry((date, patch) -> {
            if (patch instanceof ObjectNode override) {
                list.followIds(before.path(Overrides.NAME).path(date), override);
                list.expandOn(date, override);
            }
        });
    }

    /** A group of which some member takes part is left alone, so that the organizer can drop others. */
    private void expand(JsonNode former, ObjectNode participants, Set<CalendarAddress> inherited) {
        Map<CalendarAddress, String> formerIds = Edits.idsByAddress(former);
        Map<CalendarAddress, String> ids = Edits.idsByAddress(participants);
        Predicate<CalendarAddress> hasLeft = group -> groups.containsKey(group)
                && !ids.containsKey(group)
                && (formerIds.containsKey(group) || inherited.contains(group));
        participants.removeIf(participant -> !memberOf(participant).isEmpty()
                && memberOf(participant).stream().allMatch(hasLeft));
        Set<CalendarAddress> present =
                new HashSet<>(Edits.idsByAddress(participants).keySet());
        Set<CalendarAddress> expanded = participants
                .valueStream()
                .flatMap(each -> memberOf(each).stream())
                .collect(Collectors.toSet());
        ids.forEach((group, groupId) -> {
            if (expanded.contains(group) || inherited.contains(group)) {
                return;
            }
            for (Member member : groups.getOrDefault(group, List.of())) {
                CalendarAddress address = member.addresses().get(0);
                if (Collections.disjoint(present, member.addresses())) {
                    present.add(address);
                    String id = formerIds.get(address);
                    ObjectNode participant = id == null
                            ? invited(member, participants.path(groupId))
                            : (ObjectNode) former.path(id).deepCopy();
                    participant.withObjectProperty(MEMBER_OF).put(group.uri(), true);
                    participants.set(id == null || participants.has(id) ? Edits.newId() : id, participant);
                }
            }
        });
    }

    private ObjectNode invited(Member member, JsonNode group) {
        ObjectNode participant = Json.object()
                .put(ADDRESS, member.addresses().get(0).uri())
                .put("name", member.name())
                .put("expectReply", true);
        ObjectNode roles = Overrides.entries(
                group.path("roles"), role -> !EntryKind.of(event).isOwnerRole(role));
        return roles.isEmpty() ? participant : participant.set("roles", roles);
    }

    private void expandOn(String date, ObjectNode override) {
        ObjectNode entries = Overrides.entries(override, Participants.NAME::equals);
        if (groups.isEmpty()
                || entries.propertyNames().stream().allMatch(pointer -> pointer.split("/", 3).length == 3)) {
            return;
        }
        JsonNode given;
        try {
            given = Participants.inOccurrence(event, override);
        } catch (InvalidPatchException e) {
            // Validation will name it.
            return;
        }
        if (given.deepCopy() instanceof ObjectNode participants) {
            expand(
                    Participants.inOccurrence(
                            before, before.path(Overrides.NAME).path(date)),
                    participants,
                    Edits.idsByAddress(event.path(Participants.NAME)).keySet());
            if (!participants.equals(given)) {
                override.remove(entries.propertyNames());
                override.setAll(Patch.diff(
                                Overrides.entries(event, Participants.NAME::equals),
                                Json.object().set(Participants.NAME, participants))
                        .toJson());
            }
        }
    }

    private static void keepLastReplies(JsonNode former, ObjectNode participants) {
        Map<CalendarAddress, String> formerIds = Edits.idsByAddress(former);
        Edits.idsByAddress(participants).forEach((address, id) -> {
            if (formerIds.containsKey(address)
                    && Revision.ofLastReply(participants.path(id)).isEmpty()) {
                participants
                        .withObjectProperty(id)
                        .setAll(Overrides.entries(
                                former.path(formerIds.get(address)),
                                Set.of(SCHEDULE_SEQUENCE, SCHEDULE_UPDATED)::contains));
            }
        });
    }

    /** Only for the patches that the writer left alone. One about a guest who has gone goes too. */
    private void followIds(JsonNode stored, ObjectNode override) {
        ObjectNode entries = Overrides.entries(override, Participants.NAME::equals);
        Map<CalendarAddress, String> ids =
                entries.isEmpty() ? Map.of() : Edits.idsByAddress(event.path(Participants.NAME));
        ObjectNode moved = Json.object();
        entries.forEachEntry((pointer, value) -> {
            String[] tokens = pointer.split("/", 3);
            if (tokens.length > 1 && Json.same(stored.get(pointer), value)) {
                Optional<CalendarAddress> address =
                        Participants.address(before.path(Participants.NAME).path(tokens[1]));
                if (address.isPresent()
                        && !address.equals(Participants.address(
                                event.path(Participants.NAME).path(tokens[1])))) {
                    override.remove(pointer);
                    address.map(ids::get)
                            .ifPresent(id -> moved.set(
                                    Participants.NAME + "/" + id + (tokens.length == 3 ? "/" + tokens[2] : ""), value));
                }
            }
        });
        moved.forEachEntry(override::putIfAbsent);
    }

    static List<CalendarAddress> memberOf(JsonNode participant) {
        return participant.path(MEMBER_OF).propertyNames().stream()
                .flatMap(address -> CalendarAddress.parse(address).stream())
                .toList();
    }
}
