package org.kalends.kit.store;

import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.kalends.contracts.DataType;
import org.kalends.contracts.messages.StateChange;
import org.kalends.contracts.messages.Topic;
import org.kalends.jmap.sync.ChangeSource;
import org.kalends.jmap.sync.State;
import org.kalends.json.Id;
import org.kalends.kit.Pages;
import org.kalends.kit.messaging.Outbox;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The history of every data type in every account, from which come state strings, /changes and push messages. */
public final class ChangeLog {
    /** Keeps a message far below the broker's limit. */
    private static final int RECIPIENTS_A_MESSAGE = 5000;

    private final JdbcClient jdbc;

    private final Outbox outbox;

    private final Clock clock;

    /**
     * One record's change. An audience holds the ids through which the record can be seen (see {@link Viewer}), and is
     * empty where the record does not exist.
     */
    public record Entry(Id recordId, Set<Id> audienceBefore, Set<Id> audienceAfter) {
        private Stream<Id> scopes() {
            return Stream.concat(audienceBefore.stream(), audienceAfter.stream());
        }
    }

    private record Position(long epoch, long counter) {}

    ChangeLog(JdbcClient jdbc, Outbox outbox, Clock clock) {
        this.jdbc = jdbc;

        this.outbox = outbox;
        this.clock = clock;
    }

    /** The history as this viewer sees it. It reads in the caller's transaction. */
    public ChangeSource history(Id accountId, DataType type, Viewer viewer) {
        return new History(jdbc, accountId, type, viewer);
    }

    /**
     * Records changes, under the account's lock and in the transaction that makes them, and queues a StateChange for
     * those of the subscribers who can see any of them.
     */
    public void append(Id accountId, DataType type, List<Entry> entries, List<Viewer> subscribers) {
        if (entries.isEmpty()) {
            return;
        }
        Map<Id, Long> lastOfScope = new LinkedHashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            long position = i + 1L;
            entries.get(i).scopes().forEach(scope -> lastOfScope.put(scope, position));
        }
        Position before = jdbc.sql("""
                        with counted as (
                            insert into change_counter values (:account, :type, :count)
                            on conflict (account_id, data_type) do update set counter = change_counter.counter + :count
                            returning counter - :count as base
                        ), scoped as (
                            insert into change_scope select :account, :type, scope, base + position
                            from counted, unnest(:scopes::text[], :positions::bigint[]) as each (scope, position)
                            on conflict (account_id, data_type, scope) do update set counter = excluded.counter
                        ), logged as (
                            insert into change_log select :account, :type, base + position, id,
                                string_to_array(before, ','), string_to_array(after, ','), :now
                            from counted, unnest(:ids::text[], :before::text[], :after::text[])
                                with ordinality as each (id, before, after, position)
                        )
                        select (select epoch from store), base from counted""")
                .param("account", accountId.value())
                .param("type", type.typeName())
                .param("count", entries.size())
                .param("scopes", SqlArrays.of(lastOfScope.keySet()))
                .param(
                        "positions",
                        lastOfScope.values().stream().mapToLong(Long::longValue).toArray())
                .param("now", clock.instant().atOffset(ZoneOffset.UTC))
                .param(
                        "ids",
                        SqlArrays.column(entries, entry -> entry.recordId().value()))
                .param("before", SqlArrays.column(entries, entry -> SqlArrays.joined(entry.audienceBefore())))
                .param("after", SqlArrays.column(entries, entry -> SqlArrays.joined(entry.audienceAfter())))
                .query((row, n) -> new Position(row.getLong(1), row.getLong(2)))
                .single();

        List<StateChange.Recipient> recipients = new ArrayList<>();
        for (Viewer viewer : subscribers) {
            // Whatever they can see of these changes is later than all else, and so is their state.
            viewer.scopes().stream()
                    .map(lastOfScope::get)
                    .filter(Objects::nonNull)
                    .max(Long::compare)
                    .map(position ->
                            new State(before.epoch(), viewer.view(accountId, type), before.counter() + position))
                    .ifPresent(
                            state -> recipients.add(new StateChange.Recipient(viewer.principalId(), state.toString())));
        }
        inMessages(type, recipients, change -> outbox.send(Topic.STATE_CHANGES, accountId, change, before.epoch()));
    }

    /** Queues a StateChange for users whose state has changed with their view, though no record has. */
    public void announce(Id accountId, DataType type, List<Viewer> viewers) {
        inMessages(
                type,
                viewers.stream()
                        .map(viewer -> new StateChange.Recipient(
                                viewer.principalId(),
                                history(accountId, type, viewer).state().toString()))
                        .toList(),
                change -> outbox.send(Topic.STATE_CHANGES, accountId, change));
    }

    private static void inMessages(DataType type, List<StateChange.Recipient> recipients, Consumer<StateChange> send) {
        Pages.of(recipients, RECIPIENTS_A_MESSAGE).forEach(some -> send.accept(new StateChange(type, some)));
    }

    /** The counter of the last change, whoever can see it. */
    public long lastCounter(Id accountId, DataType type) {
        return jdbc.sql("select counter from change_counter where account_id = ? and data_type = ?")
                .params(accountId.value(), type.typeName())
                .query(Long.class)
                .optional()
                .orElse(0L);
    }

    /** For the id of a calendar or principal that is gone. Scopes that join it to another id with _ go too. */
    public void forgetScope(Id accountId, Id scope) {
        jdbc.sql("delete from change_scope where account_id = ? and ? = any(string_to_array(scope, '_'))")
                .params(accountId.value(), scope.value())
                .update();
    }

    /** Forgets a deleted account, under its lock. */
    public void deleteAccount(Id accountId) {
        for (String table : List.of("change_log", "change_scope", "change_counter")) {
            jdbc.sql("delete from " + table + " where account_id = ?")
                    .param(accountId.value())
                    .update();
        }
    }
}
