package org.kalends.event.store;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.kalends.contracts.caldav.CollectionRef;
import org.kalends.event.account.AccountData;
import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.kalends.kit.store.CleanUp;
import org.kalends.kit.store.SqlArrays;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Remembers which uid has left which collection. The change log has only ids, and CalDAV reports a removal by name.
 * So it also decides how long the names of resources are kept.
 */
@Component
public final class Removals implements CleanUp, AccountData {
    /** So that the change log is pruned first. */
    private static final Duration MARGIN = Duration.ofDays(1);

    private static final List<String> TABLES = List.of("removal", "resource_name");

    private final Limits limits;
    private final JdbcClient jdbc;
    private final Clock clock;

    public record Removed(Id collectionId, Id entryId, String uid) {}

    Removals(JdbcClient jdbc, Limits limits, Clock clock) {
        this.limits = limits;
        this.jdbc = jdbc;
        this.clock = clock;
    }

    public void add(Id accountId, Collection<Removed> removals) {
        if (removals.isEmpty()) {
            return;
        }
        List<Removed> all = List.copyOf(removals);
        jdbc.sql("""
                        insert into removal select ?, *, ? from unnest(?::text[], ?::text[], ?::text[])
                        on conflict (account_id, collection_id, object_id) do update set removed_at = excluded.removed_at""")
                .params(accountId.value(), clock.instant().atOffset(ZoneOffset.UTC))
                .param(SqlArrays.column(all, each -> each.collectionId().value()))
                .param(SqlArrays.column(all, each -> each.entryId().value()))
                .param(SqlArrays.column(all, Removed::uid))
                .update();
    }

    /** The uid of each entry that exists, or has left the collection, whoever may see it. */
    public Map<Id, String> uidsOf(CollectionRef collection, Collection<Id> entryIds) {
        Map<Id, String> uids = new HashMap<>();
        jdbc.sql("""
                        select id, uid from calendar_object where account_id = :account and id = any(:ids)
                        union all
                        select object_id, uid from removal
                        where account_id = :account and collection_id = :collection and object_id = any(:ids)""")
                .param("account", collection.accountId().value())
                .param("collection", collection.id().value())
                .param("ids", SqlArrays.of(entryIds))
                .query((RowCallbackHandler) row -> uids.put(new Id(row.getString(1)), row.getString(2)));
        return uids;
    }

    public boolean hasLeft(CollectionRef collection, String uid) {
        return jdbc.sql(
                        "select exists (select from removal where account_id collate by_uid = ? and uid = ? and collection_id = ?)")
                .params(collection.accountId().value(), uid, collection.id().value())
                .query(Boolean.class)
                .single();
    }

    /** For a collection that is being destroyed, with the names in it. */
    public void forget(Id accountId, Id collectionId) {
        for (String table : TABLES) {
            jdbc.sql("delete from " + table + " where account_id = ? and collection_id = ?")
                    .params(accountId.value(), collectionId.value())
                    .update();
        }
    }

    @Override
    public boolean deleteBatch(Instant now) {
        OffsetDateTime cutOff = now.minus(limits.changeHistory()).minus(MARGIN).atOffset(ZoneOffset.UTC);
        int ended = jdbc.sql(
                        "delete from resource_name where ctid = any(array(select ctid from resource_name where ended_at < ? limit ?))")
                .params(cutOff, BATCH)
                .update();
        int removed = jdbc.sql("""
                        with old as (
                            delete from removal where ctid = any(array(select ctid from removal where removed_at < :cutOff limit :batch))
                            returning *
                        ), unnamed as (
                            delete from resource_name as n using old
                            where (n.account_id, n.collection_id, n.uid) = (old.account_id, old.collection_id, old.uid)
                            and not exists (select from calendar_object as o where o.account_id collate by_uid = old.account_id
                                and o.uid = old.uid and (old.collection_id = any(o.collection_ids)) is true)
                            and not exists (select from removal as r where r.account_id collate by_uid = old.account_id
                                and r.uid = old.uid and r.collection_id = old.collection_id and r.removed_at >= :cutOff)
                        )
                        select count(*) from old""")
                .param("cutOff", cutOff)
                .param("batch", BATCH)
                .query(Integer.class)
                .single();
        return ended == BATCH || removed == BATCH;
    }

    @Override
    public void deleteAccount(Id accountId) {
        for (String table : TABLES) {
            jdbc.sql("delete from " + table + " where account_id = ?")
                    .param(accountId.value())
                    .update();
        }
    }
}
