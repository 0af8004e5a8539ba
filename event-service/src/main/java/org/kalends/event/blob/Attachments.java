package org.kalends.event.blob;

import java.time.Clock;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.kalends.event.account.Access;
import org.kalends.event.account.UserData;
import org.kalends.event.view.EventViews;
import org.kalends.json.Id;
import org.kalends.kit.store.SqlArrays;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Which events refer to which blobs. A blob counts towards the account's quota while any does. */
@Component
public final class Attachments implements UserData {
    private final JdbcClient jdbc;
    private final EventViews events;
    private final Clock clock;

    Attachments(JdbcClient jdbc, EventViews events, Clock clock) {
        this.events = events;
        this.jdbc = jdbc;
        this.clock = clock;
    }

    /** Those that the user uploaded, and those that a link names in an event as they see it. */
    public Set<Id> readable(Access access, Collection<Id> blobIds) {
        Set<Id> readable = new HashSet<>(uploaded(access, blobIds));
        for (Id blobId : Set.copyOf(blobIds)) {
            if (!readable.contains(blobId) && isShown(access, blobId)) {
                readable.add(blobId);
            }
        }
        return readable;
    }

    private boolean isShown(Access access, Id blobId) {
        return jdbc
                .sql("select object_id from blob_reference where account_id = ? and blob_id = ?")
                .params(access.accountId().value(), blobId.value())
                .query((row, n) -> new Id(row.getString(1)))
                .list()
                .stream()
                .anyMatch(id -> events.findOfAnyKind(access, id)
                        .filter(view -> BlobLinks.ids(view.document()).contains(blobId))
                        .isPresent());
    }

    private Set<Id> uploaded(Access access, Collection<Id> blobIds) {
        if (blobIds.isEmpty()) {
            return Set.of();
        }
        return jdbc.sql(
                        "select blob_id from blob_upload where account_id = ? and principal_id = ? and blob_id = any(?)")
                .params(access.accountId().value(), access.userId().value(), SqlArrays.of(blobIds))
                .query((row, n) -> new Id(row.getString(1)))
                .set();
    }

    /** How many octets the quota would grow by if an event referred to these. */
    public long uncounted(Id accountId, Set<Id> blobIds) {
        if (blobIds.isEmpty()) {
            return 0;
        }
        return jdbc.sql("""
                        select coalesce(sum(octets), 0) from blob
                        where account_id = ? and id = any(?) and unreferenced_since is not null""")
                .params(accountId.value(), SqlArrays.of(blobIds))
                .query(Long.class)
                .single();
    }

    /** Sets an event's references, and returns by how many octets the quota grows. Follow it with {@link #release}. */
    public long replace(Id accountId, Id eventId, Set<Id> blobIds) {
        long growth = uncounted(accountId, blobIds);
        jdbc.sql("delete from blob_reference where account_id = ? and object_id = ?")
                .params(accountId.value(), eventId.value())
                .update();
        jdbc.sql("insert into blob_reference select ?, ?, unnest(?::text[])")
                .params(accountId.value(), eventId.value(), SqlArrays.of(blobIds))
                .update();
        jdbc.sql("update blob set unreferenced_since = null where account_id = ? and id = any(?)")
                .params(accountId.value(), SqlArrays.of(blobIds))
                .update();
        return growth;
    }

    /** Starts the expiry of blobs that have lost their last reference, and returns the octets that this frees. */
    public long release(Id accountId) {
        return jdbc.sql("""
                        with released as (
                            update blob b set unreferenced_since = ?
                            where account_id = ? and unreferenced_since is null
                              and not exists (select from blob_reference r where r.account_id = b.account_id and blob_id = b.id)
                            returning octets)
                        select coalesce(sum(octets), 0) from released""")
                .params(clock.instant().atOffset(ZoneOffset.UTC), accountId.value())
                .query(Long.class)
                .single();
    }

    @Override
    public List<Id> accountsWith(Id userId) {
        return jdbc.sql("select distinct account_id from blob_upload where principal_id = ?")
                .param(userId.value())
                .query((row, n) -> new Id(row.getString(1)))
                .list();
    }

    /** What they attached stays with its events, and the rest expires. */
    @Override
    public void forget(Id accountId, Id userId) {
        jdbc.sql("delete from blob_upload where principal_id = ? and account_id = ?")
                .params(userId.value(), accountId.value())
                .update();
    }
}
