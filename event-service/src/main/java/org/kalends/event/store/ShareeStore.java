package org.kalends.event.store;

import java.time.Instant;
import java.util.List;
import org.kalends.event.account.Access;
import org.kalends.event.account.Quota;
import org.kalends.event.account.UserData;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The SQL that writes sharees' own properties of events. {@link EventStore} reads them with the events. */
@Component
public final class ShareeStore implements UserData {
    private final JdbcClient jdbc;
    private final Quota quota;

    ShareeStore(JdbcClient jdbc, Quota quota) {
        this.jdbc = jdbc;
        this.quota = quota;
    }

    public void save(Access access, Id eventId, UserProperties own) {
        Instant updated = own.updated();
        jdbc.sql(
                        own.isEmpty()
                                ? "delete from calendar_object_user where (account_id, object_id, principal_id) = (:account, :id, :user)"
                                : """
                        insert into calendar_object_user values (:account, :id, :user, :properties::json, :updated::timestamptz, :octets)
                        on conflict (account_id, object_id, principal_id) do update
                        set (properties, updated, octets) = (excluded.properties, excluded.updated, excluded.octets)""")
                .param("account", access.accountId().value())
                .param("id", eventId.value())
                .param("user", access.userId().value())
                .param("properties", Json.text(own.properties()))
                .param("updated", updated == null ? null : updated.toString())
                .param("octets", own.octets())
                .update();
    }

    @Override
    public List<Id> accountsWith(Id userId) {
        return jdbc.sql("select distinct account_id from calendar_object_user where principal_id = ?")
                .param(userId.value())
                .query((row, n) -> new Id(row.getString(1)))
                .list();
    }

    @Override
    public void forget(Id accountId, Id userId) {
        long freed = jdbc.sql("""
                with gone as (delete from calendar_object_user where principal_id = ? and account_id = ? returning octets)
                select coalesce(sum(octets), 0) from gone""")
                .params(userId.value(), accountId.value())
                .query(Long.class)
                .single();
        if (freed > 0) {
            quota.setUsed(accountId, quota.used(accountId) - freed);
        }
    }
}
