package org.kalends.event.alert;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.kalends.contracts.alerts.SubscriberCheck;
import org.kalends.event.account.Accounts;
import org.kalends.event.account.DirectoryReader;
import org.kalends.json.Id;
import org.kalends.kit.store.Epochs;
import org.kalends.kit.store.SqlArrays;
import org.kalends.kit.store.Transactions;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** The subscribers in a snapshot are themselves derived, so a rebuild of the schedule has them checked first. */
@RestController
final class SubscriberCheckEndpoint {
    private static final int ACCOUNTS_A_PAGE = 200;

    private final JdbcClient jdbc;
    private final Transactions transactions;
    private final Epochs epochs;
    private final Accounts accounts;
    private final DirectoryReader directory;
    private final AlertSubscribers subscribers;

    SubscriberCheckEndpoint(
            JdbcClient jdbc,
            Transactions transactions,
            Epochs epochs,
            Accounts accounts,
            DirectoryReader directory,
            AlertSubscribers subscribers) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.epochs = epochs;
        this.accounts = accounts;
        this.directory = directory;
        this.subscribers = subscribers;
    }

    @PostMapping(SubscriberCheck.PATH)
    ResponseEntity<SubscriberCheck.Answer> check(@RequestBody SubscriberCheck check) {
        if (!accounts.isCaughtUp()) {
            return ResponseEntity.status(HttpStatus.SERVICE_UNAVAILABLE).build();
        }
        List<String> page = check.accountId() == null
                ? accountsAfter(check.after())
                : List.of(check.accountId().value());
        Set<Id> ids = page.stream().map(Id::new).collect(Collectors.toSet());
        int repaired = 0;
        for (Id id : transactions.read(() -> subscribers.withDifferences(ids))) {
            repaired += transactions.write(
                    id,
                    () -> subscribers.publishDifferences(
                            id,
                            directory.account(id).map(directory::subscribers).orElse(List.of())));
        }
        Map<Id, Long> versions = new HashMap<>();
        jdbc.sql("select account_id, version from alert_version where account_id = any(?)")
                .param(SqlArrays.of(ids))
                .query((RowCallbackHandler) row -> versions.put(new Id(row.getString(1)), row.getLong(2)));
        return ResponseEntity.ok(new SubscriberCheck.Answer(
                epochs.own(), versions, repaired, page.size() == ACCOUNTS_A_PAGE ? page.get(page.size() - 1) : null));
    }

    private List<String> accountsAfter(String after) {
        return jdbc.sql("""
                        (select account_id from directory_record where account_id > :after and id = account_id order by 1 limit :limit)
                        union (select distinct account_id from alert_subscriber where account_id > :after order by 1 limit :limit)
                        union (select account_id from alert_version where account_id > :after order by 1 limit :limit)
                        order by 1 limit :limit""")
                .param("after", after)
                .param("limit", ACCOUNTS_A_PAGE)
                .query((row, n) -> requireNonNull(row.getString(1)))
                .list();
    }
}
