package org.kalends.event.alert;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.kalends.contracts.alerts.AlertSources;
import org.kalends.event.account.Account;
import org.kalends.event.store.EventStore;
import org.kalends.event.store.EventStore.Holding;
import org.kalends.json.Id;
import org.kalends.kit.store.SqlArrays;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Finds who has alerts on which entries, and reads those as alert-service is to have them. */
@Component
public final class AlertEntries {
    /** Never misses what {@link Alerts#mayHaveAny} finds, and spares the parsing of nearly all else. */
    private static final String MENTIONS_ALERTS = "::text ~ '\"(alerts|useDefaultAlerts)'";

    private final JdbcClient jdbc;
    private final EventStore events;
    private final AlertOutbox outbox;

    AlertEntries(JdbcClient jdbc, EventStore events, AlertOutbox outbox) {
        this.jdbc = jdbc;
        this.events = events;
        this.outbox = outbox;
    }

    /** For one transaction, under the account's lock. */
    public AlertWatch watch(Account account) {
        return new AlertWatch(account, this);
    }

    boolean hasShareeProperties(Id accountId) {
        return jdbc.sql("select exists (select from calendar_object_user where account_id = ?)")
                .param(accountId.value())
                .query(Boolean.class)
                .single();
    }

    List<Holding> ofSharees(Id accountId, Id entryId) {
        return jdbc.sql(
                        "select principal_id from calendar_object_user where account_id = ? and object_id = ? and properties"
                                + MENTIONS_ALERTS)
                .params(accountId.value(), entryId.value())
                .query((row, n) -> new Holding(entryId, new Id(row.getString(1))))
                .list();
    }

    List<Holding> inCollection(Id accountId, Id collectionId) {
        return holdings(accountId, "collection_ids @> :ids::text[]", List.of(collectionId));
    }

    List<Holding> of(Id accountId, List<Id> entryIds) {
        return holdings(accountId, "id = any(:ids)", entryIds);
    }

    private List<Holding> holdings(Id accountId, String condition, List<Id> ids) {
        return jdbc.sql("""
                select id, user_id from calendar_object o cross join lateral (
                    select o.account_id as user_id where document%1$s
                    union all select principal_id from calendar_object_user
                    where account_id = :account and object_id = id and properties%1$s) as holder
                where account_id = :account and %2$s""".formatted(MENTIONS_ALERTS, condition))
                .param("account", accountId.value())
                .param("ids", SqlArrays.of(ids))
                .query((row, n) -> new Holding(new Id(row.getString(1)), new Id(row.getString(2))))
                .list();
    }

    /** Passes on those that can fire. */
    void read(Account account, List<Holding> holdings, Consumer<AlertSources.Entry> consumer) {
        events.readFor(
                account.id(),
                holdings,
                (holding, row) -> AlertPart.of(account, holding.userId(), row)
                        .ifPresent(content ->
                                consumer.accept(new AlertSources.Entry(holding.entryId(), holding.userId(), content))));
    }

    /** Sends each as it is now, or its tombstone. */
    void publish(Account account, Set<Holding> holdings) {
        AlertOutbox.Changes changes = outbox.open(account.id());
        Set<Holding> gone = new HashSet<>(holdings);
        read(account, List.copyOf(holdings), entry -> {
            gone.remove(new Holding(entry.id(), entry.userId()));
            changes.add(entry);
        });
        gone.forEach(holding -> changes.add(new AlertSources.Entry(holding.entryId(), holding.userId(), null)));
        changes.send();
    }
}
