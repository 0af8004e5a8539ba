package org.kalends.event.store;

import java.time.Clock;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.kalends.contracts.caldav.CollectionRef;
import org.kalends.json.Id;
import org.kalends.kit.store.SqlArrays;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Remembers which uid has left which collection. The change log has only ids, and CalDAV reports a removal by name. */
@Component
public final class Removals {
    private final JdbcClient jdbc;
    private final Clock clock;

    public record Removed(Id collectionId, Id entryId, String uid) {}

    Removals(JdbcClient jdbc, Clock clock) {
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
        for (String table : List.of("removal", "resource_name")) {
            jdbc.sql("delete from " + table + " where account_id = ? and collection_id = ?")
                    .params(accountId.value(), collectionId.value())
                    .update();
        }
    }
}
