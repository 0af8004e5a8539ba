package org.kalends.event.notification;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.kalends.event.account.Access;
import org.kalends.event.account.Terms;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Id;
import org.kalends.kit.store.ChangeLog;

/** Adds and removes an account's notifications in one transaction, and keeps the cap and the change log in step. */
final class Inboxes {
    private final Id accountId;
    private final EntryKind kind;
    private final Supplier<List<Access>> subscribers;
    private final NotificationStore store;
    private final ChangeLog changeLog;
    private final int cap;
    private final List<ChangeLog.Entry> changes = new ArrayList<>();
    private final Map<Id, Integer> growth = new HashMap<>();

    Inboxes(
            Id accountId,
            EntryKind kind,
            Supplier<List<Access>> subscribers,
            NotificationStore store,
            ChangeLog changeLog,
            int cap) {
        this.accountId = accountId;
        this.kind = kind;
        this.subscribers = subscribers;
        this.store = store;
        this.changeLog = changeLog;
        this.cap = cap;
    }

    void add(Change change, Set<Id> recipients) {
        store.insert(accountId, kind, change, recipients);
        recipients.forEach(user -> growth.merge(user, 1, Integer::sum));
        changes.add(new ChangeLog.Entry(change.notification().id(), Set.of(), recipients));
    }

    /** The users must all still have it. */
    void remove(Id id, Set<Id> users) {
        if (!users.isEmpty()) {
            store.removeRecipients(accountId, id, users);
            users.forEach(user -> growth.merge(user, -1, Integer::sum));
            changes.add(new ChangeLog.Entry(id, users, Set.of()));
        }
    }

    /** Takes every notification about an event from all but the account's owner. */
    void withdrawFromSharees(Id eventId) {
        for (NotificationStore.Holders each : store.about(accountId, kind, eventId)) {
            remove(
                    each.id(),
                    each.recipients().stream()
                            .filter(user -> !user.equals(accountId))
                            .collect(Collectors.toSet()));
        }
    }

    /** Removes up to so many of each user's oldest. */
    void removeOldest(Map<Id, Integer> howMany) {
        Map<Id, Integer> left = new HashMap<>(howMany);
        long position = 0;
        while (!left.isEmpty()) {
            List<NotificationStore.Holders> page = store.oldestOf(accountId, kind, left.keySet(), position);
            if (page.isEmpty()) {
                return;
            }
            for (NotificationStore.Holders each : page) {
                Set<Id> users =
                        each.recipients().stream().filter(left::containsKey).collect(Collectors.toSet());
                remove(each.id(), users);
                users.forEach(user -> left.computeIfPresent(user, (unused, count) -> count == 1 ? null : count - 1));
                position = each.position();
            }
        }
    }

    /** To call once, before the transaction commits. */
    void finish() {
        Map<Id, Integer> excess = new HashMap<>();
        count().forEach((user, kept) -> {
            if (kept > cap) {
                excess.put(user, kept - cap);
            }
        });
        removeOldest(excess);
        count();
        if (!changes.isEmpty()) {
            changeLog.append(
                    accountId,
                    Terms.of(kind).notificationType(),
                    changes,
                    subscribers.get().stream().map(Access::recipient).toList());
        }
    }

    private Map<Id, Integer> count() {
        Map<Id, Integer> kept = growth.isEmpty() ? Map.of() : store.count(accountId, kind, growth);
        growth.clear();
        return kept;
    }
}
