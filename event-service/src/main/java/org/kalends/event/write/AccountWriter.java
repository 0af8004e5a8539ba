package org.kalends.event.write;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.DataType;
import org.kalends.event.account.Account;
import org.kalends.event.account.Quota;
import org.kalends.event.blob.Attachments;
import org.kalends.event.blob.BlobLinks;
import org.kalends.event.store.EventStore;
import org.kalends.event.store.StoredEvent;
import org.kalends.json.Id;
import org.kalends.kit.store.ChangeLog;

/** Writes checked events in one transaction, and keeps the change log, attachments and quota in step with them. */
public final class AccountWriter {
    private final Account account;
    private final EventStore events;
    private final Attachments attachments;
    private final Quota quota;
    private final ChangeLog changeLog;
    private final List<ChangeLog.Entry> changes = new ArrayList<>();
    private final Set<String> instanceUids = new HashSet<>();
    private long usedOctets;

    AccountWriter(Account account, EventStore events, Attachments attachments, Quota quota, ChangeLog changeLog) {
        this.account = account;
        this.events = events;
        this.attachments = attachments;
        this.quota = quota;
        this.changeLog = changeLog;
        this.usedOctets = quota.used(account.id());
    }

    long usedOctets() {
        return usedOctets;
    }

    /** Stores a new event, or the next version of one. */
    public void save(@Nullable StoredEvent before, StoredEvent after) {
        events.save(account.id(), after);
        if (after.recurrenceId().isPresent()) {
            instanceUids.add(after.uid());
        }
        usedOctets += after.octets() - (before == null ? 0 : before.octets());
        Set<Id> blobsBefore = before == null ? Set.of() : BlobLinks.ids(before.document());
        Set<Id> blobsAfter = BlobLinks.ids(after.document());
        if (!blobsBefore.equals(blobsAfter)) {
            usedOctets += attachments.replace(account.id(), after.id(), blobsAfter) - attachments.release(account.id());
        }
        // Nobody else can tell that the owner changed their own alerts, say.
        boolean onlyForOwner =
                before != null && EventChange.between(before, after).isOnlyPerUser();
        changes.add(
                onlyForOwner
                        ? new ChangeLog.Entry(after.id(), Set.of(account.id()), Set.of(account.id()))
                        : new ChangeLog.Entry(after.id(), audience(before), audience(after)));
    }

    public void destroy(StoredEvent event) {
        events.delete(account.id(), event.id());
        usedOctets -= event.octets();
        if (!BlobLinks.ids(event.document()).isEmpty()) {
            usedOctets -= attachments.release(account.id());
        }
        changes.add(new ChangeLog.Entry(event.id(), audience(event), Set.of()));
    }

    /** Takes every event out of a calendar, and destroys those that are in no other. */
    public void empty(Id calendarId) {
        for (EventStore.Removal removal : events.empty(account.id(), calendarId)) {
            Set<Id> remaining = removal.remainingCalendarIds();
            Set<Id> former = new HashSet<>(remaining);
            former.add(calendarId);
            usedOctets -= remaining.isEmpty() ? removal.octets() : 0;
            changes.add(new ChangeLog.Entry(
                    removal.id(),
                    removal.privacy().audience(account.id(), former),
                    remaining.isEmpty() ? Set.of() : removal.privacy().audience(account.id(), remaining)));
        }
        usedOctets -= attachments.release(account.id());
    }

    /** To call once, before the transaction commits. */
    public void finish() {
        Set<String> mixed = instanceUids.isEmpty() ? Set.of() : events.withMixedPrivacy(account.id(), instanceUids);
        if (!mixed.isEmpty()) {
            throw new MixedPrivacyException(mixed);
        }
        if (!changes.isEmpty()) {
            quota.setUsed(account.id(), usedOctets);
            changeLog.append(account.id(), DataType.CALENDAR_EVENT, changes, List.of(account.owner()));
        }
    }

    private Set<Id> audience(@Nullable StoredEvent event) {
        return event == null ? Set.of() : event.privacy().audience(account.id(), event.calendarIds());
    }
}
