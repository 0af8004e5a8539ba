package org.kalends.event.scheduling;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.caldav.ScheduleAgents;
import org.kalends.contracts.scheduling.OrganizerChange;
import org.kalends.event.account.Access;
import org.kalends.event.account.Account;
import org.kalends.event.account.DirectoryReader;
import org.kalends.event.account.User;
import org.kalends.event.store.StoredEvent;
import org.kalends.event.write.EventRules;
import org.kalends.event.write.Scheduling;
import org.kalends.itip.Authority;
import org.kalends.itip.GuestLedger;
import org.kalends.itip.GuestList;
import org.kalends.itip.ItipMethod;
import org.kalends.itip.OriginLedger;
import org.kalends.itip.OwnProgress;
import org.kalends.itip.Replies;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.json.Json;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Works out what users' writes send (draft-26 section 5.9.2). */
@Component
public final class Schedulers {
    private final DirectoryReader directory;
    private final AddressBook addressBook;
    private final Ledgers ledgers;
    private final Dispatch dispatch;
    private final Clock clock;

    Schedulers(DirectoryReader directory, AddressBook addressBook, Ledgers ledgers, Dispatch dispatch, Clock clock) {
        this.directory = directory;
        this.addressBook = addressBook;
        this.ledgers = ledgers;
        this.dispatch = dispatch;
        this.clock = clock;
    }

    /** For one call. {@code send} is its {@code sendSchedulingMessages}. */
    public Scheduling of(Access access, boolean send, WorkBudget budget) {
        return new OfCall(access, send, false, budget);
    }

    /**
     * For a CalDAV write (RFC 6638 section 3.2), which honours SCHEDULE-AGENT, and is stored even if someone cannot be
     * reached. {@code reply} is its Schedule-Reply.
     */
    public Scheduling implicit(Access access, boolean reply, WorkBudget budget) {
        return new OfCall(access, reply, true, budget);
    }

    /** Sends the event as it is to those guests, if the account is its origin (SCHEDULE-FORCE-SEND). */
    public void resend(Access access, StoredEvent event, Set<CalendarAddress> guests, WorkBudget budget) {
        new OfCall(access, true, true, budget).resend(event, guests);
    }

    private final class OfCall implements Scheduling {
        private final Access access;
        private final Account account;
        private final boolean send;
        private final boolean isImplicit;
        private final WorkBudget budget;

        OfCall(Access access, boolean send, boolean isImplicit, WorkBudget budget) {
            this.isImplicit = isImplicit;
            this.access = access;
            this.account = access.account();
            this.send = send;
            this.budget = budget;
        }

        @Override
        public void complete(@Nullable StoredEvent before, EventRules.Proposal proposal) {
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
                    OwnProgress.report(old, event, identities());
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
                                    .filter(member -> !member.id().equals(account.id()))
                                    .map(member -> new GuestList.Member(
                                            member.principal().name(), member.addresses()))
                                    .toList()));
        }

        @Override
        public Runnable plan(@Nullable StoredEvent before, @Nullable StoredEvent after) {
            StoredEvent latest = requireNonNull(after == null ? before : after);
            if (account.isOriginOf(latest.document())) {
                if (isImplicit) {
                    return implicitInvitations(latest, before, after);
                }
                return send
                        ? invitations(latest, scheduled(before, true), scheduled(after, true), guest -> true)
                        : NOTHING;
            }
            // An answer that is not sent is still the user's, and the next update must not undo it.
            return send || (before != null && after != null)
                    ? replies(latest, scheduled(before, false), scheduled(after, false))
                    : NOTHING;
        }

        /** Null for a draft, an event without an organizer, and one that the account had in the other role. */
        private @Nullable ObjectNode scheduled(@Nullable StoredEvent event, boolean asOrigin) {
            return event == null
                            || event.isDraft()
                            || account.isOriginOf(event.document()) != asOrigin
                            || Authority.organizer(event.document()).isEmpty()
                    ? null
                    : Dispatch.sendable(event);
        }

        private Runnable implicitInvitations(
                StoredEvent latest, @Nullable StoredEvent before, @Nullable StoredEvent after) {
            AgentChange change = AgentChange.of(before, scheduled(before, true), after, scheduled(after, true));
            if (change.guests().isEmpty()) {
                return NOTHING;
            }
            if (change.isIdle()) {
                Ledgers.Open<OriginLedger> origin = ledgers.ofOrigin(account, latest.uid());
                origin.ledger().passOver(requireNonNull(change.before()), requireNonNull(change.after()));
                return origin.save();
            }
            Set<CalendarAddress> unreachable = dispatch.unreachable(change.guests());
            return both(
                    invitations(
                            latest,
                            change.before(),
                            change.after(),
                            guest -> change.guests().contains(guest) && !unreachable.contains(guest)),
                    dispatch.noteUnreachable(account, latest.id(), unreachable, ItipMethod.REQUEST));
        }

        private void resend(StoredEvent event, Set<CalendarAddress> wanted) {
            ObjectNode sendable = scheduled(event, true);
            if (sendable != null) {
                Set<CalendarAddress> guests = new HashSet<>(wanted);
                guests.removeAll(ScheduleAgents.leftToClient(event.document()));
                guests.removeAll(dispatch.unreachable(guests));
                Ledgers.Open<OriginLedger> origin = ledgers.ofOrigin(account, event.uid());
                OrganizerChange change = origin.ledger().refresh(sendable, clock.instant());
                both(
                                origin.save(),
                                dispatch.invitations(account, actor(), event.id(), change, guests::contains, budget))
                        .run();
            }
        }

        private Runnable invitations(
                StoredEvent event,
                @Nullable ObjectNode before,
                @Nullable ObjectNode after,
                Predicate<CalendarAddress> wanted) {
            if (before == null && after == null) {
                return NOTHING;
            }
            Ledgers.Open<OriginLedger> origin = ledgers.ofOrigin(account, event.uid());
            return origin.ledger()
                    .change(before, after, clock.instant(), budget)
                    .map(change -> both(
                            origin.save(), dispatch.invitations(account, actor(), event.id(), change, wanted, budget)))
                    .orElse(NOTHING);
        }

        private Runnable replies(StoredEvent event, @Nullable ObjectNode before, @Nullable ObjectNode after) {
            if (Json.same(before, after)) {
                return NOTHING;
            }
            CalendarAddress organizer = Authority.organizer(event.document()).orElseThrow();

            Ledgers.Open<GuestLedger> guest = ledgers.ofGuest(account, event.uid(), organizer);
            List<Replies.Reply> replies = isImplicit && before != null && after == null
                    ? Replies.declining(before, identities(), guest.ledger(), clock.instant(), budget)
                    : Replies.of(before, after, identities(), guest.ledger(), clock.instant(), budget);
            if (!send || replies.isEmpty() || (isImplicit && ScheduleAgents.clientReplies(event.document()))) {
                return guest.save();
            }
            Set<CalendarAddress> unreachable = isImplicit ? dispatch.unreachable(Set.of(organizer)) : Set.of();
            return both(
                    guest.save(),
                    unreachable.isEmpty()
                            ? dispatch.replies(account, actor(), event.id(), organizer, replies)
                            : dispatch.noteUnreachable(account, event.id(), unreachable, ItipMethod.REPLY));
        }

        private Set<CalendarAddress> identities() {
            Set<CalendarAddress> identities = new LinkedHashSet<>(access.identities());
            if (access.ownsAccount()) {
                identities.addAll(account.addresses());
            }
            return identities;
        }

        private User actor() {
            return access.ownsAccount() ? account.owner() : directory.actor(access.userId());
        }
    }

    private static Runnable both(Runnable first, Runnable second) {
        return () -> {
            first.run();
            second.run();
        };
    }
}
