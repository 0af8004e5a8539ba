package org.kalends.event.write;

import java.util.List;
import java.util.Set;
import org.kalends.event.blob.BlobLinks;
import org.kalends.event.store.EventRow;
import org.kalends.event.store.StoredEvent;
import org.kalends.jmap.set.Storable;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/** Writes what a scheduling message changes, through the same checks as a user's write. Each may throw a {@link SetError}. */
public final class MessageWriter {
    private final EventChecks checks;
    private final EventRules rules;
    private final AccountWriter writer;
    private final Bookings bookings;

    MessageWriter(EventChecks checks, EventRules rules, AccountWriter writer, Bookings bookings) {
        this.checks = checks;
        this.rules = rules;
        this.writer = writer;
        this.bookings = bookings;
    }

    public Bookings bookings() {
        return bookings;
    }

    public Id create(Set<Id> calendarIds, ObjectNode document) {
        Storable.check(document);
        EventRow after = EventRow.of(rules.create(new EventRules.Proposal(calendarIds, false, document, List.of())));
        checks.refuseOverQuota(null, after);
        checks.refuseDoubleBooking(null, after.event());
        writer.save(null, after);
        return after.event().id();
    }

    /** The sequence stays as it is. A full account still hears of changes, unless they bring attachments. */
    public void update(StoredEvent before, ObjectNode document) {
        Storable.check(document);
        StoredEvent after = rules.updateAsTold(
                before, new EventRules.Proposal(before.calendarIds(), before.isDraft(), document, List.of()));
        if (!after.equals(before)) {
            checks.admit(before, after);
            checks.refuseDoubleBooking(before, after);
            if (!BlobLinks.ids(before.document()).containsAll(BlobLinks.ids(document))) {
                checks.refuseOverQuota(EventRow.of(before), EventRow.of(after));
            }
            writer.save(EventRow.of(before), EventRow.of(after));
        }
    }

    /** Changes nothing, but tells of the proposal. */
    public void propose(StoredEvent event, ObjectNode proposal) {
        StoredEvent proposed = event.with(proposal, null).measured();
        checks.validate(event, proposed, List.of());
        writer.propose(event, proposed);
    }

    public void destroy(StoredEvent event) {
        writer.destroy(event);
    }

    /** To call once, before the transaction commits. */
    public void finish() {
        writer.finish();
    }
}
