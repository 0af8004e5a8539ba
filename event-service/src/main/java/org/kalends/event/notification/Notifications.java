package org.kalends.event.notification;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.kalends.contracts.scheduling.Delivery;
import org.kalends.event.account.Access;
import org.kalends.event.account.DirectoryReader;
import org.kalends.event.account.UserData;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Id;
import org.kalends.kit.SharingSettings;
import org.kalends.kit.store.ChangeLog;
import org.kalends.kit.store.CleanUp;
import org.kalends.kit.store.Transactions;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;

/** Gives out what writes notifications, and removes those that have expired or whose recipient is gone. */
@Component
public final class Notifications implements CleanUp, UserData {
    private static final int MAX_COMMENT_LENGTH = 4000;

    private final NotificationStore store;
    private final DirectoryReader directory;
    private final ChangeLog changeLog;
    private final Transactions transactions;
    private final SharingSettings settings;
    private final Clock clock;

    Notifications(
            NotificationStore store,
            DirectoryReader directory,
            ChangeLog changeLog,
            Transactions transactions,
            SharingSettings settings,
            Clock clock) {
        this.store = store;
        this.directory = directory;
        this.changeLog = changeLog;
        this.transactions = transactions;
        this.settings = settings;
        this.clock = clock;
    }

    public Notifier by(Access actor, Supplier<List<Access>> subscribers) {
        Supplier<Person> person = SingletonSupplier.of(() -> Person.of(directory.actor(actor.userId())))::obtain;
        return notifier(actor, new Notifier.Cause(actor.userId(), person, null, false), subscribers);
    }

    public Notifier of(Access owner, Delivery delivery, Supplier<List<Access>> subscribers) {
        String comment = Optional.ofNullable(delivery.comment())
                .map(text -> text.codePoints()
                        .filter(c -> c != 0)
                        .limit(MAX_COMMENT_LENGTH)
                        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                        .toString())
                .orElse(null);
        return notifier(
                owner,
                new Notifier.Cause(
                        delivery.sender().principalId(),
                        () -> Person.of(delivery.sender()),
                        comment,
                        delivery.isStatusUpdate()),
                subscribers);
    }

    private Notifier notifier(Access writer, Notifier.Cause cause, Supplier<List<Access>> subscribers) {
        return new Notifier(
                cause, subscribers, inboxes(writer.accountId(), writer.kind(), subscribers), clock.instant());
    }

    Inboxes inboxes(Id accountId, EntryKind kind) {
        return inboxes(
                accountId,
                kind,
                () -> directory
                        .account(accountId)
                        .map(account -> directory.subscribers(account.as(kind)))
                        .orElse(List.of()));
    }

    private Inboxes inboxes(Id accountId, EntryKind kind, Supplier<List<Access>> subscribers) {
        return new Inboxes(accountId, kind, subscribers, store, changeLog, settings.maxNotifications());
    }

    @Override
    public boolean deleteBatch(Instant now) {
        Instant cutOff = now.minus(settings.keepNotificationsFor());
        List<Id> accountIds = store.accountsWithOlderThan(cutOff);
        for (Id accountId : accountIds) {
            transactions.run(accountId, () -> {
                for (EntryKind kind : EntryKind.values()) {
                    Inboxes inboxes = inboxes(accountId, kind);
                    store.olderThan(accountId, kind, cutOff)
                            .forEach(each -> inboxes.remove(each.id(), each.recipients()));
                    inboxes.finish();
                }
            });
        }
        return !accountIds.isEmpty();
    }

    @Override
    public List<Id> accountsWith(Id userId) {
        return store.accountsWith(userId);
    }

    @Override
    public void forget(Id accountId, Id userId) {
        for (EntryKind kind : EntryKind.values()) {
            Inboxes inboxes = inboxes(accountId, kind);
            inboxes.removeOldest(Map.of(userId, Integer.MAX_VALUE));
            inboxes.finish();
        }
        store.forgetCount(accountId, userId);
    }

    public void deleteAccount(Id accountId) {
        store.deleteAccount(accountId);
    }
}
