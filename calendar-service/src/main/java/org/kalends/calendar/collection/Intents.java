package org.kalends.calendar.collection;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.List;
import org.kalends.contracts.Service;
import org.kalends.contracts.directory.Closure;
import org.kalends.json.Id;
import org.kalends.kit.internal.InternalClient;
import org.kalends.kit.store.SqlArrays;
import org.kalends.kit.store.Transactions;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Stores intents, and puts them to event-service. Every change to them is made under their account's lock. */
@Component
final class Intents {
    private final JdbcClient jdbc;
    private final Transactions transactions;
    private final InternalClient client;
    private final IntentSettings settings;
    private final Clock clock;

    Intents(JdbcClient jdbc, Transactions transactions, InternalClient client, IntentSettings settings, Clock clock) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.client = client;
        this.settings = settings;
        this.clock = clock;
    }

    /** Commits a fresh intent for each of the collections that exists in the account. */
    List<Intent> declare(Id accountId, Id userId, List<Id> collectionIds) {
        if (collectionIds.isEmpty()) {
            return List.of();
        }
        List<Id> distinct = collectionIds.stream().distinct().toList();
        return transactions.write(
                accountId,
                () -> jdbc.sql("""
                        insert into destroy_intent (id, account_id, collection_id, user_id, due_at)
                        select wanted.id, account_id, collection.id, ?, ?
                        from unnest(?::text[], ?::text[]) wanted (id, collection_id)
                        join collection on collection.id = wanted.collection_id and account_id = ?
                        returning *""")
                        .param(userId.value())
                        .param(now().plus(settings.intentTimeout()))
                        .param(SqlArrays.of(
                                distinct.stream().map(unused -> Id.random('d')).toList()))
                        .param(SqlArrays.of(distinct))
                        .param(accountId.value())
                        .query(Intents::intent)
                        .list());
    }

    /** Deletes the intents in the caller's transaction, and says whether they were all still there. */
    boolean take(Collection<Intent> intents) {
        return intents.isEmpty()
                || jdbc.sql("delete from destroy_intent where id = any (?::text[])")
                                .param(ids(intents))
                                .update()
                        == intents.size();
    }

    /** Leaves the intents to the sweeper's next round. */
    void giveUp(Id accountId, Collection<Intent> intents) {
        transactions.run(
                accountId,
                () -> jdbc.sql("update destroy_intent set due_at = 'epoch' where id = any (?::text[])")
                        .param(ids(intents))
                        .update());
    }

    /** For intents that have certainly closed nothing. */
    void withdraw(Id accountId, Collection<Intent> intents) {
        transactions.run(accountId, () -> take(intents));
    }

    /** In random order, so that one that always fails cannot hold up the others. */
    List<Intent> due(int limit) {
        return jdbc.sql("select * from destroy_intent where due_at <= ? order by random() limit ?")
                .params(now(), limit)
                .query(Intents::intent)
                .list();
    }

    Closure.Outcome send(Intent intent, Closure.Action action) {
        Id sharee = intent.userId().equals(intent.accountId()) ? null : intent.userId();
        Closure closure = new Closure(intent.accountId(), intent.collectionId(), intent.id(), action, sharee);
        return client.post(Service.EVENT_SERVICE, Closure.PATH, closure, Closure.Answer.class)
                .outcome();
    }

    private OffsetDateTime now() {
        return clock.instant().atOffset(ZoneOffset.UTC);
    }

    private static String[] ids(Collection<Intent> intents) {
        return SqlArrays.of(intents.stream().map(Intent::id).toList());
    }

    private static Intent intent(ResultSet row, int number) throws SQLException {
        return new Intent(
                new Id(row.getString("id")),
                new Id(row.getString("account_id")),
                new Id(row.getString("collection_id")),
                new Id(row.getString("user_id")));
    }
}
