package org.kalends.event.feed;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.kalends.contracts.DataType;
import org.kalends.contracts.messages.FeedChange;
import org.kalends.contracts.messages.Topic;
import org.kalends.event.account.Access;
import org.kalends.event.account.AccountData;
import org.kalends.event.account.DirectoryReader;
import org.kalends.event.account.UserData;
import org.kalends.json.Id;
import org.kalends.kit.messaging.Outbox;
import org.kalends.kit.store.ChangeLog;
import org.springframework.stereotype.Component;

/** Writes feeds and keeps the change log in step. Every write needs the account's lock. */
@Component
public final class Feeds implements AccountData, UserData {
    private final FeedStore store;
    private final DirectoryReader directory;
    private final ChangeLog changeLog;
    private final Outbox outbox;

    Feeds(FeedStore store, DirectoryReader directory, ChangeLog changeLog, Outbox outbox) {
        this.store = store;
        this.directory = directory;
        this.changeLog = changeLog;
        this.outbox = outbox;
    }

    /** The changes of one transaction. */
    final class Writer {
        private final Id accountId;
        private final List<ChangeLog.Entry> changes = new ArrayList<>();

        private Writer(Id accountId) {
            this.accountId = accountId;
        }

        void save(Feed feed, boolean isNew) {
            store.save(feed);
            changes.add(new ChangeLog.Entry(feed.id(), isNew ? Set.of() : feed.audience(), feed.audience()));
        }

        void destroy(Feed feed) {
            store.delete(feed);
            changes.add(new ChangeLog.Entry(feed.id(), feed.audience(), Set.of()));
        }

        /** Tells calendar-service, which keeps the audit log. */
        void report(FeedChange change) {
            outbox.send(Topic.FEED_CHANGES, accountId, change);
        }

        /** To call once, before the transaction commits. */
        void finish() {
            if (!changes.isEmpty()) {
                changeLog.append(
                        accountId,
                        DataType.CALENDAR_FEED,
                        changes,
                        directory.account(accountId).map(directory::subscribers).orElse(List.of()).stream()
                                .map(Feed::viewer)
                                .toList());
            }
        }
    }

    /** For users who see the account in a new way. A sharee's state depends on which calendars they may read. */
    public void announce(Id accountId, List<Access> users) {
        changeLog.announce(
                accountId,
                DataType.CALENDAR_FEED,
                users.stream()
                        .filter(user -> !user.ownsAccount())
                        .map(Feed::viewer)
                        .toList());
    }

    Writer writer(Id accountId) {
        return new Writer(accountId);
    }

    @Override
    public List<Id> accountsWith(Id userId) {
        return store.accountsWith(userId);
    }

    @Override
    public void forget(Id accountId, Id userId) {
        destroy(accountId, feed -> feed.createdBy().equals(userId));
    }

    public void forgetCalendar(Id accountId, Id calendarId) {
        destroy(accountId, feed -> feed.calendarId().equals(calendarId));
    }

    @Override
    public void deleteAccount(Id accountId) {
        store.deleteAccount(accountId);
    }

    private void destroy(Id accountId, Predicate<Feed> which) {
        Writer writer = writer(accountId);
        store.all(accountId).stream().filter(which).forEach(writer::destroy);
        writer.finish();
    }
}
