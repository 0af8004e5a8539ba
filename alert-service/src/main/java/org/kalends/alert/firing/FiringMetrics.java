package org.kalends.alert.firing;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.kalends.alert.trigger.Action;
import org.kalends.kit.metrics.StoreGauges;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** How many alerts fire, how late, and how many do not. */
@Component
final class FiringMetrics {
    private static final List<Duration> BUCKETS = LongStream.of(
                    100, 250, 500, 1000, 2000, 5000, 10_000, 60_000, 600_000)
            .mapToObj(Duration::ofMillis)
            .toList();

    private final JdbcClient jdbc;
    private final Clock clock;
    private final Map<Action, Timer> lateness = new EnumMap<>(Action.class);
    private final Counter tooLate;
    private final Counter tooMany;
    private final Counter setAside;

    FiringMetrics(JdbcClient jdbc, Clock clock, MeterRegistry meters, StoreGauges gauges) {
        this.jdbc = jdbc;
        this.clock = clock;
        for (Action action : Action.values()) {
            lateness.put(
                    action,
                    Timer.builder("kalends.alerts.lateness")
                            .description(
                                    "Alerts that fired, and the time from their trigger until the firing was committed")
                            .tag("action", action.label())
                            .serviceLevelObjectives(BUCKETS.toArray(Duration[]::new))
                            .register(meters));
        }
        tooLate = dropped("too_late", meters);
        tooMany = dropped("rate_limit", meters);
        setAside = Counter.builder("kalends.alerts.set.aside")
                .description("Times that an entry's triggers could not be worked out")
                .register(meters);
        gauges.add(
                "kalends.alerts.backlog", "Entries that are due and have not been looked at", () -> ofDue("count(*)"));
        gauges.add(
                "kalends.alerts.backlog.age",
                "How long the oldest of them has been due",
                () -> ofDue("coalesce(extract(epoch from :now - min(next_at)), 0)"));
    }

    private static Counter dropped(String reason, MeterRegistry meters) {
        return Counter.builder("kalends.alerts.dropped")
                .description("Alerts that were due and did not fire")
                .tag("reason", reason)
                .register(meters);
    }

    private double ofDue(String figure) {
        return jdbc.sql("select " + figure + " from entry where next_at <= :now")
                .param("now", clock.instant().atOffset(ZoneOffset.UTC))
                .query(Double.class)
                .single();
    }

    void count(List<Look> looks, Firings.Admitted admitted) {
        Instant now = clock.instant();
        for (Due due : admitted.firings()) {
            Duration late = Duration.between(due.trigger().at(), now);
            requireNonNull(lateness.get(due.trigger().action())).record(late.isNegative() ? Duration.ZERO : late);
        }
        tooMany.increment(admitted.refused());
        tooLate.increment(looks.stream().mapToInt(Look::tooLate).sum());
        setAside.increment((double) looks.stream().filter(Look::isSetAside).count());
    }
}
