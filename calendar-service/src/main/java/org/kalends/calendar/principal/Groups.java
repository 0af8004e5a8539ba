package org.kalends.calendar.principal;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.kalends.json.Id;
import org.kalends.kit.store.SqlArrays;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Who is in which group, directly or through others. A disabled group has no members here. */
@Component
public final class Groups {
    private final JdbcClient jdbc;

    Groups(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** The principals whose grants count for this one. */
    public Set<Id> selfAndGroups(Id id) {
        return selfAndGroups(Set.of(id)).getOrDefault(id, Set.of(id));
    }

    public Map<Id, Set<Id>> selfAndGroups(Collection<Id> ids) {
        Map<Id, Set<Id>> groups = new HashMap<>();
        if (!ids.isEmpty()) {
            jdbc.sql("""
                    with recursive above (member, id) as (
                        select id collate "C", id collate "C" from unnest(?::text[]) as id
                        union select member, principal.id from above
                        join principal on members @> array[above.id collate "default"] and not disabled)
                    select member, array_agg(id) as ids from above group by member""").param(SqlArrays.of(ids)).query((RowCallbackHandler)
                    row -> groups.put(new Id(row.getString("member")), SqlArrays.ids(row, "ids")));
        }
        return groups;
    }

    /** The principals, and everyone for whom their grants count. */
    public Set<Id> withMembers(Collection<Id> ids) {
        return select("""
                with recursive below (id) as (
                    select id collate "C" from unnest(?::text[]) as id
                    union select member collate "C" from below join principal using (id), unnest(members) as member
                    where not disabled)
                select id from below""", ids);
    }

    /** Those of the principals that are groups. */
    public Set<Id> among(Collection<Id> ids) {
        return select("select id from principal where id = any (?::text[]) and type = 'GROUP'", ids);
    }

    private Set<Id> select(String sql, Collection<Id> ids) {
        return ids.isEmpty()
                ? Set.of()
                : jdbc.sql(sql)
                        .param(SqlArrays.of(ids))
                        .query((row, n) -> new Id(row.getString(1)))
                        .set();
    }
}
