package org.kalends.process.faults;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.common.TopicPartition;
import org.awaitility.core.ConditionTimeoutException;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** The work that the system still owes to a run's accounts, in its tables and in Kafka. */
final class Backlog {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    /** One statement, so that work which moves from one table to another is always in one of them. */
    private static final String QUEUED = """
            with ours as (select unnest(string_to_array(?, ' ')) as account_id)
            select 'the outbox of calendar-service' from calendar_service.outbox
            union select 'the outbox of event-service' from event_service.outbox
            union select 'the outbox of scheduling-service' from scheduling_service.outbox
            union select 'the outbox of alert-service' from alert_service.outbox
            union select 'hand-overs' from calendar_service.directory_record natural join ours where not handed_over
            union select 'intents to destroy' from calendar_service.destroy_intent natural join ours
            union select 'changed audiences' from event_service.stale_audience
            union select 'scheduling mail' from scheduling_service.mail_queue
            union select 'reminder mail' from alert_service.reminder_mail
            union select 'due alerts' from alert_service.entry natural join ours where is_stale or next_at <= now()
            """;

    /** What waits for its time, and so is no sign of a fault. */
    private static final String TIMED = """
            union select 'status updates' from event_service.status_update natural join ours
            union select 'coming alerts' from alert_service.entry natural join ours where next_at < now() + interval '1 minute'
            """;

    private final Database database;
    private final Traffic traffic;
    private final String accounts;
    private final Findings findings;

    Backlog(Database database, Traffic traffic, List<String> accounts, Findings findings) {
        this.database = database;
        this.traffic = traffic;
        this.accounts = String.join(" ", accounts);
        this.findings = findings;
    }

    /** Until nothing is overdue. */
    void awaitCaughtUp(String after) {
        awaitEmpty(QUEUED, after);
    }

    /** Until nothing more will happen. */
    void awaitSettled() {
        awaitEmpty(QUEUED + TIMED, "the load");
    }

    private void awaitEmpty(String sql, String after) {
        AtomicReference<List<String>> last = new AtomicReference<>(List.of("no answer from Kafka"));
        try {
            await().atMost(PATIENCE)
                    .pollInSameThread()
                    .pollInterval(Duration.ofMillis(400))
                    .ignoreExceptionsInstanceOf(ExecutionException.class)
                    .until(() -> {
                        last.set(waiting(sql));
                        return last.get().isEmpty();
                    });
        } catch (ConditionTimeoutException e) {
            findings.add(Promise.QUEUES_DRAIN_WITHOUT_DEAD_LETTERS, "after " + after + " there remained " + last.get());
        }
    }

    /** Kafka is asked before and after the tables, as work moves between the two. */
    private List<String> waiting(String sql) throws ExecutionException, InterruptedException {
        Map<TopicPartition, Long> ends = traffic.ends();
        List<String> waiting = new ArrayList<>(traffic.unread(ends));
        waiting.addAll(database.column(sql, accounts));
        if (!traffic.ends().equals(ends)) {
            waiting.add("new messages");
        }
        return waiting;
    }

    /** What nothing is going to clear away. */
    void checkLeftovers() {
        database.column("""
                with ours as (select unnest(string_to_array(?, ' ')) as account_id)
                select 'event ' || id || ' is in no calendar' from event_service.calendar_object natural join ours
                where exists (select unnest(collection_ids) except select id from calendar_service.collection)
                union all select 'calendar ' || collection_id || ' is closed and was not deleted'
                from event_service.collection_closure natural join ours
                where outcome = 'CLOSED' and collection_id in (select id from calendar_service.collection)
                union all select 'the intent to destroy ' || collection_id || ' is stuck'
                from calendar_service.destroy_intent natural join ours""", accounts).forEach(orphan -> findings.add(Promise.NO_ORPHAN_IS_LEFT, orphan));
        traffic.of(Topic.DEAD_LETTERS)
                .forEach(letter -> findings.add(
                        Promise.QUEUES_DRAIN_WITHOUT_DEAD_LETTERS,
                        "a dead letter: "
                                + ((ObjectNode) Json.parseObject(letter.value()).required("body")).without("value")));
    }
}
