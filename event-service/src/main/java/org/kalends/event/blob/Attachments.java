package org.kalends.event.blob;

import java.time.Clock;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Set;
import org.kalends.json.Id;
import org.kalends.kit.store.SqlArrays;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Which events refer to which blobs. A blob counts towards the account's quota while any does. */
@Component
public final class Attachments {
    private final JdbcClient jdbc;
    private final Clock clock;

    Attachments(JdbcClient jdbc, Clock clock) {
        this.jdbc = jdbc;
        this.clock = clock;
    }

    /** Those that the caller uploaded, or that an event refers to if the account, and so every event, is theirs. */
    public Set<Id> readable(Id accountId, Id caller, Collection<Id> blobIds) {
        if (blobIds.isEmpty()) {
            return Set.of();
        }
        return jdbc.sql("""
                        select id from blob b
                        where account_id = :account and id = any(:ids)
                          and ((unreferenced_since is null and account_id = :caller)
                               or exists (select from blob_upload u
                                          where u.account_id = b.account_id and blob_id = b.id and principal_id = :caller))""")
                .param("account", accountId.value())
                .param("caller", caller.value())
                .param("ids", SqlArrays.of(blobIds))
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
}
