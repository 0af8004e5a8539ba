package org.kalends.event.scheduling;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.event.account.Access;
import org.kalends.event.account.Account;
import org.kalends.event.store.StoredEvent;
import org.kalends.event.write.EventRules;
import org.kalends.itip.Authority;
import org.kalends.itip.GuestList;
import org.kalends.itip.OwnProgress;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/**
 * Adds to a user's document what follows from it: the members of invited groups, and an assignee's progress.
 *
 * @param send whether the write sends messages
 */
record Completion(Access access, AddressBook addressBook, boolean send) {
    void complete(@Nullable StoredEvent before, EventRules.Proposal proposal) {
        Account account = access.account();
        ObjectNode old = before == null ? Json.object() : before.document();
        ObjectNode event = proposal.document();
        boolean sameGuests = before != null
                && !before.isDraft()
                && Json.same(old.get(Participants.NAME), event.get(Participants.NAME))
                && Participants.everywhere(old)
                        .keySet()
                        .equals(Participants.everywhere(event).keySet())
                && Json.same(old.get(Overrides.NAME), event.get(Overrides.NAME));
        if (send && !proposal.isDraft() && !sameGuests && account.isOriginOf(old) && account.isOriginOf(event)) {
            // Its nested values are shared with what the client sent.
            event.setAll(event.deepCopy());
            GuestList.complete(old, event, groupsIn(old, event));
        }
        if (before != null
                && account.kind() == EntryKind.TASK
                && Authority.organizer(old).isPresent()) {
            event.setAll(event.deepCopy());
            if (!account.isOriginOf(old)) {
                OwnProgress.report(old, event, access.selves());
            } else if (send) {
                OwnProgress.reopen(old, event);
            }
        }
    }

    private Map<CalendarAddress, List<GuestList.Member>> groupsIn(ObjectNode before, ObjectNode after) {
        Set<CalendarAddress> addresses = Stream.of(before, after)
                .flatMap(event -> Participants.everywhere(event).values().stream())
                .flatMap(participant -> Participants.address(participant).stream())
                .collect(Collectors.toSet());
        return addressBook.find(addresses).entrySet().stream()
                .filter(entry -> entry.getValue().isGroup())
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        entry -> addressBook.members(entry.getValue()).stream()
                                .filter(member -> !member.id().equals(access.accountId()))
                                .map(member ->
                                        new GuestList.Member(member.principal().name(), member.addresses()))
                                .toList()));
    }
}
