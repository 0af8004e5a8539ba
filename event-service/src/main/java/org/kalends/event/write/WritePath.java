package org.kalends.event.write;

import org.kalends.event.account.Account;
import org.kalends.event.account.Quota;
import org.kalends.event.blob.Attachments;
import org.kalends.event.blob.BlobStore;
import org.kalends.event.store.EventStore;
import org.kalends.json.Id;
import org.kalends.kit.store.ChangeLog;
import org.springframework.stereotype.Component;

/** Gives out writers. Both methods need the account's lock. */
@Component
public final class WritePath {
    private final EventStore events;
    private final Attachments attachments;
    private final BlobStore blobs;
    private final Quota quota;
    private final ChangeLog changeLog;

    WritePath(EventStore events, Attachments attachments, BlobStore blobs, Quota quota, ChangeLog changeLog) {
        this.events = events;
        this.attachments = attachments;
        this.blobs = blobs;
        this.quota = quota;
        this.changeLog = changeLog;
    }

    public AccountWriter open(Account account) {
        return new AccountWriter(account, events, attachments, quota, changeLog);
    }

    public void deleteAccount(Id accountId) {
        events.deleteAccount(accountId);
        blobs.deleteAccount(accountId);
        quota.deleteAccount(accountId);
        changeLog.deleteAccount(accountId);
    }
}
