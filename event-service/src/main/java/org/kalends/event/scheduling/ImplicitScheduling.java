package org.kalends.event.scheduling;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.caldav.ScheduleAgents;
import org.kalends.contracts.scheduling.OrganizerChange;
import org.kalends.event.store.StoredEvent;
import org.kalends.event.write.EventRules;
import org.kalends.event.write.Scheduling;
import org.kalends.itip.GuestLedger;
import org.kalends.itip.Invitations;
import org.kalends.itip.ItipMethod;
import org.kalends.itip.OriginLedger;
import org.kalends.itip.Replies;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** What a CalDAV write sends (RFC 6638 section 3.2). It honours SCHEDULE-AGENT, and refuses nothing for want of a route. */
public final class ImplicitScheduling implements Scheduling {
    private final Completion completion;
    private final Sending sending;
    private final boolean declines;

    /** By event, what this write tells its guests anyway. */
    private final Map<Id, OrganizerChange> sent = new HashMap<>();

    ImplicitScheduling(Completion completion, Sending sending, boolean declines) {
        this.completion = completion;
        this.sending = sending;
        this.declines = declines;
    }

    @Override
    public void complete(@Nullable StoredEvent before, EventRules.Proposal proposal) {
        completion.complete(before, proposal);
    }

    @Override
    public Runnable plan(@Nullable StoredEvent before, @Nullable StoredEvent after) {
        StoredEvent latest = requireNonNull(after == null ? before : after);
        if (sending.account().isOriginOf(latest.document())) {
            return invitations(
                    latest,
                    AgentChange.of(before, sending.scheduled(before, true), after, sending.scheduled(after, true)));
        }
        return declines || after != null
                ? replies(latest, sending.scheduled(before, false), sending.scheduled(after, false))
                : NOTHING;
    }

    private Runnable invitations(StoredEvent event, AgentChange change) {
        if (change.guests().isEmpty()) {
            return NOTHING;
        }
        if (change.isIdle()) {
            Ledgers.Open<OriginLedger> origin = sending.originLedger(event);
            origin.ledger().passOver(requireNonNull(change.before()), requireNonNull(change.after()));
            return origin.save();
        }
        Set<CalendarAddress> unreachable = sending.dispatch().unreachable(change.guests());
        Predicate<CalendarAddress> wanted = guest -> change.guests().contains(guest) && !unreachable.contains(guest);
        Optional<Sending.Noted> noted = sending.note(event, change.before(), change.after());
        noted.ifPresent(each -> sent.put(event.id(), each.change()));
        return Sending.both(
                noted.map(each -> sending.invitations(event, each, wanted)).orElse(NOTHING),
                sending.dispatch().noteUnreachable(sending.account(), event.id(), unreachable, ItipMethod.REQUEST));
    }

    /** SCHEDULE-FORCE-SEND: sends the event as it is to those guests, unless this write has just done so. */
    public void resend(StoredEvent event, Set<CalendarAddress> wanted) {
        ObjectNode sendable = sending.scheduled(event, true);
        if (sendable == null) {
            return;
        }
        Set<CalendarAddress> guests = new HashSet<>(wanted);
        guests.removeAll(ScheduleAgents.leftToClient(event.document()));
        guests.removeAll(sending.dispatch().unreachable(guests));
        Optional.ofNullable(sent.get(event.id()))
                .map(change -> new Invitations(change, sending.budget()))
                .ifPresent(told -> guests.removeIf(guest ->
                        told.isEssential(guest) && !told.stepsFor(guest).isEmpty()));
        Ledgers.Open<OriginLedger> origin = sending.originLedger(event);
        OrganizerChange change =
                origin.ledger().refresh(sendable, sending.clock().instant());
        sending.invitations(event, new Sending.Noted(change, origin), guests::contains)
                .run();
    }

    private Runnable replies(StoredEvent event, @Nullable ObjectNode before, @Nullable ObjectNode after) {
        if (Json.same(before, after)) {
            return NOTHING;
        }
        CalendarAddress organizer = Sending.organizer(event);
        Set<CalendarAddress> selves = new LinkedHashSet<>(sending.access().selves());
        // The organizer meets their own meeting as a guest's copy in a calendar that is shared with them.
        selves.remove(organizer);
        Ledgers.Open<GuestLedger> guest = sending.guestLedger(event);
        List<Replies.Reply> replies = Replies.of(
                before,
                after,
                selves,
                sending.access().actsAsOwner() ? Replies.Manner.IMPLICIT : Replies.Manner.IMPLICIT_IN_ANOTHERS_COPY,
                guest.ledger(),
                sending.clock().instant(),
                sending.budget());
        if (replies.isEmpty() || ScheduleAgents.clientReplies(event.document())) {
            return guest.save();
        }
        Set<CalendarAddress> unreachable = sending.dispatch().unreachable(Set.of(organizer));
        return Sending.both(
                guest.save(),
                unreachable.isEmpty()
                        ? sending.replies(event, replies)
                        : sending.dispatch()
                                .noteUnreachable(sending.account(), event.id(), unreachable, ItipMethod.REPLY));
    }
}
