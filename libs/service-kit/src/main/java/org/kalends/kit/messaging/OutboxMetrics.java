package org.kalends.kit.messaging;

import org.kalends.kit.metrics.StoreGauges;
import org.springframework.jdbc.core.simple.JdbcClient;

/** How far behind the outbox is. */
final class OutboxMetrics {
    private final JdbcClient jdbc;

    OutboxMetrics(JdbcClient jdbc, StoreGauges gauges) {
        this.jdbc = jdbc;
        gauges.add(
                "kalends.outbox.pending",
                "Messages that are committed and not yet in Kafka",
                () -> read("select count(*) from outbox"));
        gauges.add(
                "kalends.outbox.age",
                "Age of the oldest message that is not yet in Kafka",
                () -> read(
                        "select greatest(0, extract(epoch from now() - created_at)) from outbox order by id limit 1"));
    }

    private double read(String sql) {
        return jdbc.sql(sql).query(Double.class).optional().orElse(0.0);
    }
}
