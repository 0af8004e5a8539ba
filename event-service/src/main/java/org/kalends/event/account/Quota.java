package org.kalends.event.account;

import org.kalends.json.Id;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Counts what an account stores. Every method needs the account's lock. */
@Component
public final class Quota {
    private final JdbcClient jdbc;

    Quota(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public long used(Id accountId) {
        return jdbc.sql("select octets from account_usage where account_id = ?")
                .param(accountId.value())
                .query(Long.class)
                .optional()
                .orElse(0L);
    }

    public void setUsed(Id accountId, long octets) {
        jdbc.sql(
                        "insert into account_usage values (?, ?) on conflict (account_id) do update set octets = excluded.octets")
                .params(accountId.value(), octets)
                .update();
    }

    public void deleteAccount(Id accountId) {
        jdbc.sql("delete from account_usage where account_id = ?")
                .param(accountId.value())
                .update();
    }
}
