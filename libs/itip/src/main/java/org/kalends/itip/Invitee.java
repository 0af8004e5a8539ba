package org.kalends.itip;

import static org.kalends.itip.Names.MEMBER_OF;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Participants;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The recipient of an organizer's message.
 *
 * @param addresses their own, the main one first
 * @param sentTo one of those, or that of a group or a mailing list
 */
record Invitee(List<CalendarAddress> addresses, CalendarAddress sentTo) {
    /** The address under which they take part in the event. */
    Optional<CalendarAddress> in(ObjectNode event) {
        return participants(event).findFirst().flatMap(Participants::address);
    }

    /** One who is reached through a group or a mailing list needs a participant to answer with. */
    ObjectNode addTo(ObjectNode event) {
        if (in(event).isEmpty()) {
            ObjectNode participant = Edits.add(event, addresses.contains(sentTo) ? sentTo : addresses.get(0))
                    .put("expectReply", true);
            if (!addresses.contains(sentTo)) {
                participant.putObject(MEMBER_OF).put(sentTo.uri(), true);
            }
        }
        return event;
    }

    /**
     * A CANCEL without a status is only for the guests whom it names (RFC 5546 section 3.2.5). It may name an address of
     * theirs that the same change has replaced by another.
     */
    boolean isSparedBy(ObjectNode cancel, Collection<ObjectNode> copies) {
        Set<CalendarAddress> named =
                new HashSet<>(Edits.idsByAddress(cancel.path(Participants.NAME)).keySet());
        Authority.organizer(cancel).ifPresent(named::remove);
        List<CalendarAddress> invitedAs = copies.stream()
                .flatMap(this::participants)
                .flatMap(each -> Stream.concat(Participants.address(each).stream(), GuestList.memberOf(each).stream()))
                .toList();
        if (cancel.has(EntryKind.of(cancel).statusProperty())
                || named.isEmpty()
                || invitedAs.isEmpty()
                || !Collections.disjoint(named, invitedAs)) {
            return false;
        }
        boolean namesThem = named.contains(sentTo) || !Collections.disjoint(named, addresses);
        return !namesThem
                || copies.stream().anyMatch(copy -> !Revision.of(cancel).isAfter(Revision.of(copy)));
    }

    private Stream<JsonNode> participants(ObjectNode event) {
        return Participants.everywhere(event).values().stream()
                .filter(each ->
                        Participants.address(each).filter(addresses::contains).isPresent());
    }
}
