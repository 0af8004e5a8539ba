package org.kalends.kit.messaging;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;

/** How far behind the outbox is. Both figures are read at scrape time, and are NaN while the database is down. */
final class OutboxMetrics implements MeterBinder {
    private final JdbcClient jdbc;

    OutboxMetrics(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @Override
    public void bindTo(MeterRegistry meters) {
        Gauge.builder("kalends.outbox.pending", () -> read("select count(*) from outbox"))
                .description("Messages that are committed and not yet in Kafka")
                .register(meters);
        Gauge.builder(
                        "kalends.outbox.age",
                        () -> read("select extract(epoch from now() - created_at) from outbox order by id limit 1"))
                .description("Age of the oldest message that is not yet in Kafka")
                .baseUnit("seconds")
                .register(meters);
    }

    private double read(String sql) {
        try {
            return jdbc.sql(sql).query(Double.class).optional().orElse(0.0);
        } catch (DataAccessException e) {
            return Double.NaN;
        }
    }
}
