package org.kalends.calendar.account;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.kalends.contracts.directory.Right;
import org.kalends.contracts.directory.Rights;
import org.kalends.json.Id;
import org.kalends.kit.store.SqlArrays;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** An index of every collection's {@code shareWith}, by which a user's collections are found. */
@Component
public final class Grants {
    private final JdbcClient jdbc;

    Grants(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public void replace(Id collectionId, Map<Id, Rights> shareWith) {
        jdbc.sql("delete from collection_grant where collection_id = ?")
                .param(collectionId.value())
                .update();
        jdbc.sql("""
                insert into collection_grant
                select ?, id, id = any (?::text[]), id = any (?::text[]) from unnest(?::text[]) as id""")
                .param(collectionId.value())
                .param(holders(shareWith, Rights::revealCalendar))
                .param(holders(shareWith, rights -> rights.has(Right.READ_FREE_BUSY)))
                .param(SqlArrays.of(shareWith.keySet()))
                .update();
    }

    public long countIn(Id accountId) {
        return jdbc.sql(
                        "select count(*) from collection join collection_grant on collection_id = id where account_id = ?")
                .param(accountId.value())
                .query(Long.class)
                .single();
    }

    /** The account's collections that exist for a sharee. */
    public Set<Id> visibleIn(Id accountId, Set<Id> selfAndGroups) {
        return jdbc.sql("""
                select id from collection join collection_grant on collection_id = id
                where account_id = ? and reveals and principal_id = any (?::text[])""")
                .params(accountId.value(), SqlArrays.of(selfAndGroups))
                .query(Grants::id)
                .set();
    }

    /** The accounts in which a sharee can see a collection. */
    public Set<Id> accountsVisibleTo(Set<Id> selfAndGroups) {
        return accounts("reveals", selfAndGroups);
    }

    public Set<Id> accountsWithFreeBusyFor(Set<Id> selfAndGroups) {
        return accounts("free_busy", selfAndGroups);
    }

    /** The collections that have any of the principals in their {@code shareWith}. */
    public Set<Id> naming(Collection<Id> principalIds) {
        return jdbc.sql("select collection_id from collection_grant where principal_id = any (?::text[])")
                .param(SqlArrays.of(principalIds))
                .query(Grants::id)
                .set();
    }

    /** For each of the collections, the principals whose grant lets them see it. */
    Map<Id, Set<Id>> viewersOf(Set<Id> collectionIds) {
        Map<Id, Set<Id>> viewers = new HashMap<>();
        jdbc.sql("""
                select collection_id, array_agg(principal_id) as ids from collection_grant
                where collection_id = any (?::text[]) and reveals group by 1""").param(SqlArrays.of(collectionIds)).query((RowCallbackHandler)
                row -> viewers.put(new Id(row.getString(1)), SqlArrays.ids(row, "ids")));
        return viewers;
    }

    private Set<Id> accounts(String column, Set<Id> selfAndGroups) {
        return jdbc.sql("""
                select distinct account_id from collection join collection_grant on collection_id = id
                where %s and principal_id = any (?::text[])""".formatted(column))
                .param(SqlArrays.of(selfAndGroups))
                .query(Grants::id)
                .set();
    }

    private static String[] holders(Map<Id, Rights> shareWith, Predicate<Rights> wanted) {
        return SqlArrays.of(shareWith.entrySet().stream()
                .filter(grant -> wanted.test(grant.getValue()))
                .map(Map.Entry::getKey)
                .toList());
    }

    private static Id id(ResultSet row, int number) throws SQLException {
        return new Id(row.getString(1));
    }
}
