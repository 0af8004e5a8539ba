package org.kalends.kit.store;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.DataType;
import org.kalends.jmap.sync.ChangeSource;
import org.kalends.jmap.sync.ChangeSource.Change;
import org.kalends.jmap.sync.State;
import org.kalends.json.Id;
import org.springframework.jdbc.core.simple.JdbcClient;

/** One viewer's reading of the change log. */
final class History implements ChangeSource {
    private final JdbcClient jdbc;
    private final Id accountId;
    private final DataType type;
    private final Viewer viewer;
    private final long view;

    /** From the last reading of the state, which /changes makes just before it asks. */
    private @Nullable Long prunedTo;

    History(JdbcClient jdbc, Id accountId, DataType type, Viewer viewer) {
        this.jdbc = jdbc;
        this.accountId = accountId;
        this.type = type;
        this.viewer = viewer;
        this.view = viewer.view(accountId, type);
    }

    @Override
    public Id accountId() {
        return accountId;
    }

    @Override
    public State state() {
        return jdbc.sql("""
                select (select epoch from store), coalesce(max(counter), 0), coalesce(max(pruned_to), 0)
                from change_scope where account_id = ? and data_type = ? and scope = any(?)""")
                .params(accountId.value(), type.typeName(), SqlArrays.of(viewer.scopes()))
                .query((row, n) -> {
                    prunedTo = row.getLong(3);
                    return new State(row.getLong(1), view, row.getLong(2));
                })
                .single();
    }

    @Override
    public long prunedTo() {
        if (prunedTo == null) {
            State unused = state();
        }
        return requireNonNull(prunedTo);
    }

    @Override
    public List<Change> changesAfter(long counter, int limit) {
        return jdbc.sql("""
                        select counter, record_id, audience_before && :scopes::text[] as before, audience_after && :scopes::text[] as after
                        from change_log
                        where account_id = :account and data_type = :type and counter > :counter
                          and (audience_before || audience_after) && :scopes::text[]
                        order by counter limit %d""".formatted(limit)) // As a parameter, it has the statement planned anew each time.
                .param("scopes", SqlArrays.of(viewer.scopes()))
                .param("account", accountId.value())
                .param("type", type.typeName())
                .param("counter", counter)
                .query((row, n) -> new Change(
                        row.getLong("counter"),
                        new Id(row.getString("record_id")),
                        row.getBoolean("before"),
                        row.getBoolean("after")))
                .list();
    }
}
