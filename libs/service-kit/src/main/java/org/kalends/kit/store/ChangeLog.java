package org.kalends.kit.store;

import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.kalends.contracts.DataType;
import org.kalends.contracts.messages.StateChange;
import org.kalends.contracts.messages.Topic;
import org.kalends.jmap.sync.ChangeSource;
import org.kalends.json.Id;
import org.kalends.kit.messaging.Outbox;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The history of every data type in every account, from which come state strings, /changes and push messages. */
public final class ChangeLog {
    private final JdbcClient jdbc;
    private final JdbcTemplate batches;
    private final Outbox outbox;
    private final Clock clock;

    /**
     * One record's change. An audience holds the ids through which the record can be seen (see {@link Viewer}), and is
     * empty where the record does not exist.
     */
    public record Entry(Id recordId, Set<Id> audienceBefore, Set<Id> audienceAfter) {}

    ChangeLog(JdbcClient jdbc, JdbcTemplate batches, Outbox outbox, Clock clock) {
        this.jdbc = jdbc;
        this.batches = batches;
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
        long last = jdbc.sql("""
                        insert into change_counter (account_id, data_type, counter) values (?, ?, ?)
                        on conflict (account_id, data_type) do update set counter = change_counter.counter + excluded.counter
                        returning counter""")
                .params(accountId.value(), type.typeName(), entries.size())
                .query(Long.class)
                .single();
        var now = clock.instant().atOffset(ZoneOffset.UTC);
        List<Object[]> rows = new ArrayList<>();
        for (Entry entry : entries) {
            rows.add(new Object[] {
                accountId.value(),
                type.typeName(),
                last - entries.size() + rows.size() + 1,
                entry.recordId().value(),
                SqlArrays.of(entry.audienceBefore()),
                SqlArrays.of(entry.audienceAfter()),
                now
            });
        }
        batches.batchUpdate("insert into change_log values (?, ?, ?, ?, ?, ?, ?)", rows);

        List<StateChange.Recipient> recipients = subscribers.stream()
                .filter(viewer -> entries.stream()
                        .anyMatch(entry -> viewer.sees(entry.audienceBefore()) || viewer.sees(entry.audienceAfter())))
                .map(viewer -> new StateChange.Recipient(
                        viewer.principalId(),
                        history(accountId, type, viewer).state().toString()))
                .toList();
        if (!recipients.isEmpty()) {
            outbox.send(Topic.STATE_CHANGES, accountId, new StateChange(type, recipients));
        }
    }

    /** Forgets a deleted account, under its lock. */
    public void deleteAccount(Id accountId) {
        jdbc.sql("delete from change_log where account_id = ?")
                .param(accountId.value())
                .update();
        jdbc.sql("delete from change_counter where account_id = ?")
                .param(accountId.value())
                .update();
    }
}
