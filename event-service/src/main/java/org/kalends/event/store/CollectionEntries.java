package org.kalends.event.store;

import java.util.Collection;
import java.util.List;
import org.kalends.contracts.caldav.CollectionRef;
import org.kalends.event.account.Access;
import org.kalends.json.Id;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Finds the ids of what is in a collection. */
@Component
public final class CollectionEntries {
    private final JdbcClient jdbc;

    CollectionEntries(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Whoever may see them. */
    public List<Id> withUids(CollectionRef collection, Collection<String> uids) {
        return jdbc.sql(
                        "select id from unnest(:uids::text[]) as wanted cross join lateral (select id from calendar_object where %s and uid = wanted and %s offset 0) as found"
                                .formatted(
                                        Lead.UID.ofAccount(":account"),
                                        Lead.asFilter(":collection = any(collection_ids)")))
                .param("uids", uids.toArray(String[]::new))
                .param("account", collection.accountId().value())
                .param("collection", collection.id().value())
                .query((row, n) -> new Id(row.getString(1)))
                .list();
    }

    /** The next ones by id that exist for the user, who may read the collection. */
    public List<Id> after(Access access, Id collectionId, String id, long limit) {
        return jdbc.sql("""
                        select id from calendar_object where account_id = ? and collection_ids @> array[?]::text[] and id > ?
                        and (? or privacy <> 'secret') order by id limit ?""")
                .params(access.accountId().value(), collectionId.value(), id, access.ownsAccount(), limit)
                .query((row, n) -> new Id(row.getString(1)))
                .list();
    }
}
