package org.kalends.alert.push;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.util.Arrays;
import java.util.Locale;
import org.kalends.kit.metrics.StoreGauges;
import org.kalends.kit.store.SqlTimes;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Delivery results, and the backlog. */
@Component
final class PushMetrics {
    private final JdbcClient jdbc;
    private final MeterRegistry meters;
    private final Clock clock;

    PushMetrics(JdbcClient jdbc, MeterRegistry meters, StoreGauges gauges, Clock clock) {
        this.jdbc = jdbc;
        this.meters = meters;
        this.clock = clock;
        for (Kind kind : Kind.values()) {
            expiredCounter(kind);
            Arrays.stream(Result.Outcome.values()).forEach(outcome -> attemptCounter(kind, outcome));
            gauges.add(
                    "kalends.web.push.pending",
                    "Messages that push services have yet to take",
                    () -> read("select count(*) from push_message where expires_at > :now and kind = " + kind.code),
                    "kind",
                    label(kind));
        }
        gauges.add(
                "kalends.web.push.age",
                "Age of the oldest message that waits for an endpoint that is not failing",
                () -> read("""
                select coalesce(extract(epoch from :now - min(m.queued_at)), 0)
                from push_message m join push_subscription_with_end s on s.id = m.subscription_id
                where s.failures = 0 and s.ends_at > :now and m.expires_at > :now"""));
        gauges.add(
                "kalends.web.push.subscriptions",
                "Verified push subscriptions",
                () -> read("select count(*) from push_subscription_with_end where verified and ends_at > :now"));
    }

    void attempted(Kind kind, Result.Outcome outcome) {
        attemptCounter(kind, outcome).increment();
    }

    void expired(Kind kind) {
        expiredCounter(kind).increment();
    }

    private Counter attemptCounter(Kind kind, Result.Outcome outcome) {
        return Counter.builder("kalends.web.push.attempts")
                .description("Tries at sending a push")
                .tags("kind", label(kind), "outcome", label(outcome))
                .register(meters);
    }

    private Counter expiredCounter(Kind kind) {
        return Counter.builder("kalends.web.push.expired")
                .description("Messages that no push service took within their time to live")
                .tag("kind", label(kind))
                .register(meters);
    }

    private static String label(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    private double read(String sql) {
        return jdbc.sql(sql)
                .param("now", SqlTimes.of(clock.instant()))
                .query(Double.class)
                .single();
    }
}
