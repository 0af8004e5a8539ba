package org.kalends.kit.messaging;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.messages.Topic;
import org.kalends.kit.Outage;
import org.kalends.kit.store.Leases;
import org.kalends.kit.tracing.TraceParent;
import org.springframework.context.SmartLifecycle;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.kafka.KafkaException;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Publishes the outbox in order, and deletes what the broker has acknowledged.
 *
 * <p>An advisory lock picks one replica for each round. Each replica wakes at its own commits, so they need no signal
 * between them, and polls for rows that a dead one left.
 */
final class OutboxRelay implements SmartLifecycle {
    private static final Duration POLL = Duration.ofSeconds(1);
    private static final Duration WHEN_BUSY = Duration.ofMillis(10);
    private static final int ROWS_A_ROUND = 500;

    /**
     * While commits come faster than rounds, each round waits so long for more. A round costs the database, the broker and
     * every reader about the same for one message as for fifty. A lone commit is published at once.
     */
    private static final Duration TO_GATHER = Duration.ofMillis(40);

    /** From the start of one round to that of the next, at least. Without it, steady writes would each get a round. */
    private static final Duration SPACING = Duration.ofMillis(15);

    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;
    private final Leases leases;
    private final KafkaTemplate<String, byte[]> kafka;
    private final Topics topics;
    private final Counter published;
    private final Semaphore wakeUps = new Semaphore(0);
    private final Outage outage = new Outage(OutboxRelay.class, "Publishing to Kafka");
    private volatile @Nullable Thread thread;

    /** @param waiting how many rows the round has seen, of which the largest may be left for the next */
    private record Row(long id, int waiting, ProducerRecord<String, byte[]> record) {}

    OutboxRelay(
            JdbcClient jdbc,
            PlatformTransactionManager transactions,
            Leases leases,
            KafkaTemplate<String, byte[]> kafka,
            Topics topics,
            MeterRegistry meters) {
        this.jdbc = jdbc;
        this.transaction = new TransactionTemplate(transactions);
        this.leases = leases;
        this.kafka = kafka;
        this.topics = topics;
        this.published = Counter.builder("kalends.outbox.published")
                .description("Messages that Kafka has acknowledged")
                .register(meters);
        // The default listener logs the content of a record that failed.
        kafka.setProducerListener(null);
    }

    void wake() {
        wakeUps.release();
    }

    private void run() {
        try {
            while (isRunning()) {
                int commits = wakeUps.drainPermits();
                long began = System.nanoTime();
                AtomicReference<Duration> pause = new AtomicReference<>(POLL);
                if (outage.attempt(() -> pause.set(round()))) {
                    awaitCommit(requireNonNull(pause.get()), commits > 1, began);
                } else {
                    topics.doubt();
                    TimeUnit.MILLISECONDS.sleep(POLL.toMillis());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void awaitCommit(Duration pause, boolean wasGathered, long roundBegan) throws InterruptedException {
        if (pause.isZero()) {
            return;
        }
        if (wasGathered || wakeUps.availablePermits() > 0) {
            TimeUnit.MILLISECONDS.sleep(TO_GATHER.toMillis());
        } else {
            TimeUnit.NANOSECONDS.sleep(roundBegan + SPACING.toNanos() - System.nanoTime());
        }
        if (wakeUps.tryAcquire(pause.toMillis(), TimeUnit.MILLISECONDS)) {
            // Put back, for the next round to count.
            wakeUps.release();
        }
    }

    /** Returns how long to wait for the next round, unless a commit comes first. */
    private Duration round() {
        topics.ensureExist();
        return requireNonNull(transaction.execute(status -> {
            leases.take();
            if (!jdbc.sql("select pg_try_advisory_xact_lock(hashtext(current_schema()), 1)")
                    .query(Boolean.class)
                    .single()) {
                return WHEN_BUSY;
            }
            List<Row> rows = oldest();
            if (rows.isEmpty()) {
                return POLL;
            }
            publish(rows);
            // By id and not by range: a row with a lower id may commit later.
            jdbc.sql("delete from outbox where id = any(?)")
                    .param(rows.stream().mapToLong(Row::id).toArray())
                    .update();
            published.increment(rows.size());
            return rows.size() == ROWS_A_ROUND || rows.size() < rows.get(0).waiting() ? Duration.ZERO : POLL;
        }));
    }

    private List<Row> oldest() {
        return jdbc.sql("""
                        select id, topic, account_id, message, traceparent, waiting
                        from (select *, sum(octet_length(message)) over (order by id) as octets, count(*) over () as waiting
                              from (select * from outbox order by id limit ?) first) sized
                        where octets <= ? order by id""")
                .params(ROWS_A_ROUND, Topic.MAX_MESSAGE_OCTETS)
                .query((row, n) -> new Row(row.getLong(1), row.getInt(6), record(row)))
                .list();
    }

    private ProducerRecord<String, byte[]> record(ResultSet row) throws SQLException {
        var record = new ProducerRecord<>(topics.fullName(row.getString(2)), row.getString(3), row.getBytes(4));
        TraceParent trace = TraceParent.parse(row.getString(5));
        if (trace != null) {
            record.headers().add(TraceParent.HEADER, trace.bytes());
        }
        return record;
    }

    /** If any send fails, all are sent again. Consumers drop the repeats. */
    private void publish(List<Row> rows) {
        try {
            List<Future<?>> sent = new ArrayList<>();
            for (Row row : rows) {
                sent.add(kafka.send(row.record()));
            }
            for (Future<?> acknowledged : sent) {
                acknowledged.get();
            }
        } catch (ExecutionException e) {
            throw new KafkaException("Kafka did not acknowledge a message", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new KafkaException("Interrupted", e);
        }
    }

    @Override
    public void start() {
        Thread started = new Thread(this::run, "outbox-relay");
        started.setDaemon(true);
        thread = started;
        started.start();
    }

    @Override
    public void stop() {
        Thread running = thread;
        thread = null;
        if (running != null) {
            wake();
            try {
                running.join(POLL.toMillis());
                running.interrupt();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public boolean isRunning() {
        return thread != null;
    }

    /** Stops after the web server has drained, so that the last requests' messages still go out. */
    @Override
    public int getPhase() {
        return 0;
    }
}
