package org.kalends.event.scheduling;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kalends.event.store.StoredEvent;
import org.kalends.event.write.EventRules;
import org.kalends.event.write.Scheduling;
import org.kalends.itip.GuestLedger;
import org.kalends.itip.Replies;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/**
 * What a JMAP write sends (draft-26 section 5.9.2).
 *
 * @param send its {@code sendSchedulingMessages}
 */
record ExplicitScheduling(Completion completion, Sending sending, boolean send) implements Scheduling {
    @Override
    public void complete(@Nullable StoredEvent before, EventRules.Proposal proposal) {
        completion.complete(before, proposal);
    }

    @Override
    public Runnable plan(@Nullable StoredEvent before, @Nullable StoredEvent after) {
        StoredEvent latest = requireNonNull(after == null ? before : after);
        if (sending.account().isOriginOf(latest.document())) {
            return send
                    ? sending.note(latest, sending.scheduled(before, true), sending.scheduled(after, true))
                            .map(noted -> sending.invitations(latest, noted, guest -> true))
                            .orElse(NOTHING)
                    : NOTHING;
        }
        // An answer that is not sent is still the user's, and the next update must not undo it.
        return send || (before != null && after != null)
                ? replies(latest, sending.scheduled(before, false), sending.scheduled(after, false))
                : NOTHING;
    }

    private Runnable replies(StoredEvent event, @Nullable ObjectNode before, @Nullable ObjectNode after) {
        if (Json.same(before, after)) {
            return NOTHING;
        }
        Ledgers.Open<GuestLedger> guest = sending.guestLedger(event);
        List<Replies.Reply> replies = Replies.of(
                before,
                after,
                sending.access().selves(),
                guest.ledger(),
                sending.clock().instant(),
                sending.budget());
        return send && !replies.isEmpty() ? Sending.both(guest.save(), sending.replies(event, replies)) : guest.save();
    }
}
