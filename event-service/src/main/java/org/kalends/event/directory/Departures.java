package org.kalends.event.directory;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.kalends.event.account.UserData;
import org.kalends.json.Id;
import org.kalends.kit.Outage;
import org.kalends.kit.store.ChangeLog;
import org.kalends.kit.store.Transactions;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Removes what deleted principals left in other accounts. No transaction spans accounts, so it follows the deletion. */
@Component
final class Departures {
    private final JdbcClient jdbc;
    private final Transactions transactions;
    private final ChangeLog changeLog;
    private final List<UserData> keepers;
    private final Outage outage = new Outage(Departures.class, "Removing deleted principals' data");

    Departures(JdbcClient jdbc, Transactions transactions, ChangeLog changeLog, List<UserData> keepers) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.changeLog = changeLog;
        this.keepers = keepers;
    }

    /** In the transaction that deletes the principal's own account. */
    void note(Id principalId) {
        jdbc.sql("insert into departure values (?) on conflict do nothing")
                .param(principalId.value())
                .update();
    }

    @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.SECONDS)
    void run() {
        outage.attempt(() -> jdbc.sql("select principal_id from departure limit 100")
                .query((row, n) -> new Id(row.getString(1)))
                .list()
                .forEach(this::forget));
    }

    private void forget(Id userId) {
        for (UserData keeper : keepers) {
            for (Id accountId : keeper.accountsWith(userId)) {
                transactions.run(accountId, () -> {
                    keeper.forget(accountId, userId);
                    changeLog.forgetScope(accountId, userId);
                });
            }
        }
        jdbc.sql("delete from departure where principal_id = ?")
                .param(userId.value())
                .update();
    }
}
