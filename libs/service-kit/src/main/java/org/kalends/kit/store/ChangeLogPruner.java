package org.kalends.kit.store;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Deletes history that is older than the limit, and notes how far, so that no delta with a gap looks complete. */
final class ChangeLogPruner implements CleanUp {
    private final JdbcClient jdbc;
    private final Transactions transactions;
    private final Limits limits;

    private record Expired(String accountId, String dataType, long upTo) {}

    ChangeLogPruner(JdbcClient jdbc, Transactions transactions, Limits limits) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.limits = limits;
    }

    @Override
    public boolean deleteBatch(Instant now) {
        List<Expired> expired = jdbc.sql("""
                        select account_id, data_type, max(counter)
                        from (select * from change_log where changed_at < ? order by changed_at, counter limit ?) oldest
                        group by account_id, data_type""")
                .params(now.minus(limits.changeHistory()).atOffset(ZoneOffset.UTC), BATCH)
                .query((row, n) -> new Expired(row.getString(1), row.getString(2), row.getLong(3)))
                .list();
        expired.forEach(each -> transactions.run(new Id(each.accountId()), () -> prune(each)));
        return !expired.isEmpty();
    }

    private void prune(Expired expired) {
        jdbc.sql("""
                with pruned as (
                    delete from change_log where account_id = :account and data_type = :type and counter <= :upTo
                    returning counter, audience_before || audience_after as audience)
                update change_scope set pruned_to = greatest(pruned_to, last)
                from (select id, max(counter) as last from pruned, unnest(audience) as id group by id) as each
                where account_id = :account and data_type = :type and scope = id""")
                .param("account", expired.accountId())
                .param("type", expired.dataType())
                .param("upTo", expired.upTo())
                .update();
    }
}
