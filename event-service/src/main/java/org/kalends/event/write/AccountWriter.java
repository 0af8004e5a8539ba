package org.kalends.event.write;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kalends.event.account.Access;
import org.kalends.event.account.Account;
import org.kalends.event.account.Quota;
import org.kalends.event.alert.AlertWatch;
import org.kalends.event.blob.Attachments;
import org.kalends.event.blob.BlobLinks;
import org.kalends.event.notification.Notifier;
import org.kalends.event.store.EventRow;
import org.kalends.event.store.EventWrites;
import org.kalends.event.store.Privacy;
import org.kalends.event.store.Removals;
import org.kalends.event.store.ShareeStore;
import org.kalends.event.store.StoredEvent;
import org.kalends.event.store.UserProperties;
import org.kalends.jscalendar.parts.PerUser;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.store.ChangeLog;

/** Writes checked events in one transaction, and keeps the change log, notifications, attachments and quota in step. */
public final class AccountWriter {
    /** A calendar can have more events than there is memory to list. */
    private static final int REMOVALS_AT_ONCE = 5000;

    private final Access access;
    private final Account account;
    private final Supplier<List<Access>> subscribers;
    private final EventWrites events;
    private final NewEvents newEvents;
    private final ShareeStore sharees;
    private final Removals removals;
    private final Attachments attachments;
    private final Quota quota;
    private final ChangeLog changeLog;
    private final Notifier notifier;
    private final AlertWatch alerts;
    private final List<ChangeLog.Entry> changes = new ArrayList<>();
    private final Set<Removals.Removed> removed = new HashSet<>();
    private final Set<String> instanceUids = new HashSet<>();
    private long usedOctets;

    AccountWriter(
            Access access,
            Supplier<List<Access>> subscribers,
            EventWrites events,
            ShareeStore sharees,
            Removals removals,
            Attachments attachments,
            Quota quota,
            ChangeLog changeLog,
            Notifier notifier,
            AlertWatch alerts) {
        this.access = access;
        this.account = access.account();
        this.subscribers = subscribers;
        this.events = events;
        this.newEvents = new NewEvents(account, events);
        this.sharees = sharees;
        this.removals = removals;
        this.attachments = attachments;
        this.quota = quota;
        this.changeLog = changeLog;
        this.notifier = notifier;
        this.alerts = alerts;
        this.usedOctets = quota.used(account.id());
    }

    long usedOctets() {
        return usedOctets;
    }

    NewEvents newEvents() {
        return newEvents;
    }

    /** Stores a new event, or the next version of one. */
    void save(@Nullable EventRow before, EventRow after) {
        StoredEvent old = before == null ? null : before.event();
        StoredEvent event = after.event();
        boolean isSameEvent = event.equals(old);
        if (!isSameEvent) {
            saveEvent(old, event);
        }
        if (!after.own().equals(before == null ? UserProperties.none() : before.own())) {
            newEvents.flush();
            sharees.save(access, event.id(), after.own());
        }
        alerts.saved(access.userId(), before, after);
        usedOctets += after.octets() - (before == null ? 0 : before.octets());
        if (isSameEvent || (old != null && isSameForOthers(old, event))) {
            Set<Id> writerAlone = access.ownsAccount()
                    ? Privacy.SECRET.audience(account.id(), event.calendarIds())
                    : access.ownScopes(event.calendarIds());
            changes.add(new ChangeLog.Entry(event.id(), writerAlone, writerAlone));
        } else {
            changes.add(new ChangeLog.Entry(event.id(), audience(old), audience(event)));
            notifier.changed(old, event);
        }
    }

    private void saveEvent(@Nullable StoredEvent before, StoredEvent after) {
        if (before == null) {
            newEvents.add(after);
        } else {
            events.save(account.id(), after);
            noteRemoved(before, after.calendarIds());
        }
        if (after.recurrenceId().isPresent()) {
            instanceUids.add(after.uid());
        }
        Set<Id> blobsBefore = before == null ? Set.of() : BlobLinks.ids(before.document());
        Set<Id> blobsAfter = BlobLinks.ids(after.document());
        if (!blobsBefore.equals(blobsAfter)) {
            newEvents.flush();
            usedOctets += attachments.replace(account.id(), after.id(), blobsAfter) - attachments.release(account.id());
        }
    }

    /** Nobody else can tell that the owner changed their own alerts, say. */
    private static boolean isSameForOthers(StoredEvent before, StoredEvent after) {
        return EventChange.between(before, after).isOnlyPerUser()
                && Json.same(PerUser.sharedPart(before.document()), PerUser.sharedPart(after.document()));
    }

    void destroy(StoredEvent event) {
        alerts.destroying(event);
        noteRemoved(event, Set.of());
        usedOctets -= events.delete(account.id(), event.id());
        if (!BlobLinks.ids(event.document()).isEmpty()) {
            usedOctets -= attachments.release(account.id());
        }
        changes.add(new ChangeLog.Entry(event.id(), audience(event), Set.of()));
        notifier.changed(event, null);
    }

    private void noteRemoved(StoredEvent event, Set<Id> remaining) {
        event.calendarIds().stream()
                .filter(id -> !remaining.contains(id))
                .forEach(id -> removed.add(new Removals.Removed(id, event.id(), event.uid())));
    }

    /** Logs that CalDAV shows an event differently, though it has not changed. */
    void touch(StoredEvent event) {
        Set<Id> audience = event.privacy().inCollections(account.id(), event.calendarIds());
        changes.add(new ChangeLog.Entry(event.id(), audience, audience));
    }

    void propose(StoredEvent event, StoredEvent proposed) {
        notifier.proposed(event, proposed);
    }

    /** Takes every event out of a calendar, and destroys those that are in no other. */
    public void empty(Id calendarId) {
        alerts.emptying(calendarId);
        removals.forget(account.id(), calendarId);
        List<EventWrites.Removal> page;
        do {
            page = events.empty(account.id(), calendarId, REMOVALS_AT_ONCE);
            if (!page.isEmpty() && changes.size() >= REMOVALS_AT_ONCE) {
                logChanges();
            }
            note(page, calendarId);
        } while (page.size() == REMOVALS_AT_ONCE);
        usedOctets -= attachments.release(account.id());
    }

    private void note(List<EventWrites.Removal> page, Id calendarId) {
        for (EventWrites.Removal removal : page) {
            Set<Id> remaining = removal.remainingCalendarIds();
            Set<Id> former = new HashSet<>(remaining);
            former.add(calendarId);
            usedOctets -= remaining.isEmpty() ? removal.octets() : 0;
            changes.add(new ChangeLog.Entry(
                    removal.id(),
                    removal.privacy().audience(account.id(), former),
                    remaining.isEmpty() ? Set.of() : removal.privacy().audience(account.id(), remaining)));
        }
    }

    private void logChanges() {
        changeLog.append(
                account.id(),
                access.terms().type(),
                changes,
                subscribers.get().stream().map(Access::viewer).toList());
        changes.clear();
    }

    /** To call once, before the transaction commits. */
    public void finish() {
        Set<String> mixed =
                instanceUids.isEmpty() ? Set.of() : events.withMixedPrivacy(account.id(), account.kind(), instanceUids);
        if (!mixed.isEmpty()) {
            throw new MixedPrivacyException(mixed);
        }
        if (!changes.isEmpty()) {
            quota.setUsed(account.id(), usedOctets);
            logChanges();
        }
        removals.add(account.id(), removed);
        notifier.finish();
        alerts.finish();
    }

    private Set<Id> audience(@Nullable StoredEvent event) {
        return event == null ? Set.of() : event.privacy().audience(account.id(), event.calendarIds());
    }
}
