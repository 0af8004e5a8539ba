package org.kalends.alert.mail;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.kalends.json.Json;
import org.kalends.kit.metrics.StoreGauges;
import org.kalends.kit.store.Arrivals;
import org.kalends.kit.store.SqlArrays;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The reminders that the relay has yet to take. */
@Component
public final class ReminderQueue {
    private final JdbcClient jdbc;
    private final Arrivals arrivals = new Arrivals();

    /** {@code tries} have failed so far. */
    record Claim(int tries, Reminder reminder) {}

    ReminderQueue(JdbcClient jdbc, StoreGauges gauges) {
        this.jdbc = jdbc;
        gauges.add("kalends.alerts.mail.pending", "Reminders that the relay has not taken yet", this::length);
    }

    private double length() {
        return jdbc.sql("select count(*) from reminder_mail")
                .query(Double.class)
                .single();
    }

    /** In the transaction that records their firings. */
    public void add(List<Reminder> reminders, Instant now) {
        if (reminders.isEmpty()) {
            return;
        }
        jdbc.sql("""
                insert into reminder_mail (id, mail, due_at)
                select id, mail, ? from unnest(?::text[], ?::bytea[]) as each (id, mail) on conflict do nothing""")
                .param(now.atOffset(ZoneOffset.UTC))
                .param(SqlArrays.of(reminders.stream().map(Reminder::id).toList()))
                .param(reminders.stream().map(Json::bytes).toArray(byte[][]::new))
                .update();
        arrivals.signalAfterCommit();
    }

    /** Locks the one that is due next until the transaction ends, so that a crash frees it at once. */
    Optional<Claim> claim(Instant now) {
        return jdbc.sql(
                        "select tries, mail from reminder_mail where due_at <= ? order by due_at limit 1 for update skip locked")
                .param(now.atOffset(ZoneOffset.UTC))
                .query((row, n) -> new Claim(row.getInt(1), Json.MAPPER.readValue(row.getBytes(2), Reminder.class)))
                .optional();
    }

    void defer(Reminder reminder, Instant until) {
        jdbc.sql("update reminder_mail set tries = tries + 1, due_at = ? where id = ?")
                .params(until.atOffset(ZoneOffset.UTC), reminder.id().value())
                .update();
    }

    void remove(Reminder reminder) {
        jdbc.sql("delete from reminder_mail where id = ?")
                .param(reminder.id().value())
                .update();
    }

    /** Returns early if this replica queues a reminder. */
    void awaitArrival(Duration patience) throws InterruptedException {
        arrivals.await(patience);
    }
}
