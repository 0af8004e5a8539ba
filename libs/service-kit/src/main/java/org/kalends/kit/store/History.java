package org.kalends.kit.store;

import java.util.List;
import org.kalends.contracts.DataType;
import org.kalends.jmap.sync.ChangeSource;
import org.kalends.jmap.sync.ChangeSource.Change;
import org.kalends.jmap.sync.State;
import org.kalends.json.Id;
import org.springframework.jdbc.core.simple.JdbcClient;

/** One viewer's reading of the change log. */
record History(JdbcClient jdbc, Id accountId, DataType type, Viewer viewer) implements ChangeSource {
    @Override
    public State state() {
        return ofScopes("(select epoch from store) as epoch, coalesce(max(counter), 0) as counter")
                .query((row, n) ->
                        new State(row.getLong("epoch"), viewer.view(accountId, type), row.getLong("counter")))
                .single();
    }

    @Override
    public long prunedTo() {
        return ofScopes("coalesce(max(pruned_to), 0)").query(Long.class).single();
    }

    private JdbcClient.StatementSpec ofScopes(String columns) {
        return jdbc.sql("select " + columns
                        + " from change_scope where account_id = ? and data_type = ? and scope = any(?)")
                .params(accountId.value(), type.typeName(), SqlArrays.of(viewer.scopes()));
    }

    @Override
    public List<Change> changesAfter(long counter, int limit) {
        return jdbc.sql("""
                        select counter, record_id, audience_before && :scopes::text[] as before, audience_after && :scopes::text[] as after
                        from change_log
                        where account_id = :account and data_type = :type and counter > :counter
                          and (audience_before || audience_after) && :scopes::text[]
                        order by counter limit :limit""")
                .param("scopes", SqlArrays.of(viewer.scopes()))
                .param("account", accountId.value())
                .param("type", type.typeName())
                .param("counter", counter)
                .param("limit", limit)
                .query((row, n) -> new Change(
                        row.getLong("counter"),
                        new Id(row.getString("record_id")),
                        row.getBoolean("before"),
                        row.getBoolean("after")))
                .list();
    }
}
