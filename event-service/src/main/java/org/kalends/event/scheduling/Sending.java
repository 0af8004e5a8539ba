package org.kalends.event.scheduling;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.scheduling.OrganizerChange;
import org.kalends.event.account.Access;
import org.kalends.event.account.Account;
import org.kalends.event.account.DirectoryReader;
import org.kalends.event.account.User;
import org.kalends.event.store.StoredEvent;
import org.kalends.itip.Authority;
import org.kalends.itip.GuestLedger;
import org.kalends.itip.OriginLedger;
import org.kalends.itip.Replies;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.recurrence.WorkBudget;
import tools.jackson.databind.node.ObjectNode;

/** The steps of sending for one user's write that JMAP and CalDAV have in common. */
record Sending(
        Access access, DirectoryReader directory, Ledgers ledgers, Dispatch dispatch, Clock clock, WorkBudget budget) {
    Account account() {
        return access.account();
    }

    /** Null for a draft, an event without an organizer, and one that the account had in the other role. */
    @Nullable
    ObjectNode scheduled(@Nullable StoredEvent event, boolean asOrigin) {
        return event == null
                        || event.isDraft()
                        || account().isOriginOf(event.document()) != asOrigin
                        || Authority.organizer(event.document()).isEmpty()
                ? null
                : Dispatch.sendable(event);
    }

    Ledgers.Open<OriginLedger> originLedger(StoredEvent event) {
        return ledgers.ofOrigin(account(), event.uid());
    }

    Ledgers.Open<GuestLedger> guestLedger(StoredEvent event) {
        return ledgers.ofGuest(account(), event.uid(), organizer(event));
    }

    /** A change that concerns guests, and the ledger that has noted it and is yet to be saved. */
    record Noted(OrganizerChange change, Ledgers.Open<OriginLedger> origin) {}

    Optional<Noted> note(StoredEvent event, @Nullable ObjectNode before, @Nullable ObjectNode after) {
        if (before == null && after == null) {
            return Optional.empty();
        }
        Ledgers.Open<OriginLedger> origin = originLedger(event);
        return origin.ledger().change(before, after, clock.instant(), budget).map(change -> new Noted(change, origin));
    }

    Runnable invitations(StoredEvent event, Noted noted, Predicate<CalendarAddress> wanted) {
        return both(
                noted.origin().save(),
                dispatch.invitations(account(), actor(), event.id(), noted.change(), wanted, budget));
    }

    Runnable replies(StoredEvent event, List<Replies.Reply> replies) {
        return dispatch.replies(account(), actor(), event.id(), organizer(event), replies);
    }

    static CalendarAddress organizer(StoredEvent event) {
        return Authority.organizer(event.document()).orElseThrow();
    }

    private User actor() {
        return access.ownsAccount() ? account().owner() : directory.actor(access.userId());
    }

    static Runnable both(Runnable first, Runnable second) {
        return () -> {
            first.run();
            second.run();
        };
    }
}
