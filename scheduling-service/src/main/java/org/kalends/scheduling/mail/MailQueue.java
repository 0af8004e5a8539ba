package org.kalends.scheduling.mail;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Json;
import org.kalends.kit.Digests;
import org.kalends.kit.metrics.StoreGauges;
import org.kalends.kit.store.Arrivals;
import org.kalends.kit.tracing.TraceParent;
import org.kalends.kit.tracing.Traces;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The mail that the relay has yet to take. */
@Component
public final class MailQueue {
    private final JdbcClient jdbc;
    private final Traces traces;
    private final Arrivals arrivals = new Arrivals();

    /** {@code tries} have failed so far. */
    record Claim(
            long position,
            int tries,
            QueuedMail mail,
            @Nullable TraceParent trace) {}

    MailQueue(JdbcClient jdbc, Clock clock, StoreGauges gauges, Traces traces) {
        this.traces = traces;
        this.jdbc = jdbc;
        gauges.add(
                "kalends.mail.pending",
                "Mails that the relay has not taken yet",
                () -> read("select count(*) from mail_queue"));
        gauges.add(
                "kalends.mail.age",
                "Age of the oldest mail that the relay has not taken yet",
                () -> Math.max(
                        0,
                        clock.instant().getEpochSecond()
                                - read(
                                        "select extract(epoch from coalesce(min(queued_at), 'infinity')) from mail_queue")));
    }

    private double read(String sql) {
        return jdbc.sql(sql).query(Double.class).single();
    }

    /** Call it under the lock of the sender's account, which keeps their mail in order. */
    public void add(QueuedMail mail) {
        String recipient = new CalendarAddress(mail.ticket().recipient()).normalized();
        jdbc.sql("insert into mail_queue (thread, mail, queued_at, traceparent) values (?, ?, ?, ?)")
                .params(
                        Digests.sha256(
                                recipient + " " + mail.message().path("uid").asString("")),
                        Json.bytes(mail),
                        mail.queuedAt().atOffset(ZoneOffset.UTC))
                .param(traces.currentText())
                .update();
        arrivals.signalAfterCommit();
    }

    /** Locks the mail that is due next until the transaction ends, so that a crash frees it at once. */
    Optional<Claim> claim(Instant now) {
        return jdbc.sql("""
                select position, tries, mail, traceparent from mail_queue mine
                where due_at <= ? and not exists (select from mail_queue where thread = mine.thread and position < mine.position)
                order by due_at, position limit 1 for update skip locked""")
                .param(now.atOffset(ZoneOffset.UTC))
                .query((row, n) -> new Claim(
                        row.getLong(1),
                        row.getInt(2),
                        Json.MAPPER.readValue(row.getBytes(3), QueuedMail.class),
                        TraceParent.parse(row.getString(4))))
                .optional();
    }

    void defer(Claim claim, Instant until) {
        jdbc.sql("update mail_queue set tries = tries + 1, due_at = ? where position = ?")
                .params(until.atOffset(ZoneOffset.UTC), claim.position())
                .update();
    }

    void remove(Claim claim) {
        jdbc.sql("delete from mail_queue where position = ?")
                .param(claim.position())
                .update();
    }

    /** Returns early if this replica queues a mail. */
    void awaitArrival(Duration patience) throws InterruptedException {
        arrivals.await(patience);
    }
}
