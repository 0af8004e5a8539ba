package org.kalends.gateway.push;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.kalends.contracts.messages.FiredAlerts;

/** The meters of one channel. */
final class StreamMetrics {
    private final AtomicInteger open = new AtomicInteger();
    private final Counter stateChanges;
    private final Counter alerts;
    private final Counter droppedAlerts;
    private final Map<Ending, Counter> endings = new EnumMap<>(Ending.class);

    StreamMetrics(Channel channel, MeterRegistry meters) {
        Tags tags = Tags.of("channel", label(channel));
        Gauge.builder("kalends.streams.open", open::get)
                .description("Streams that are open")
                .tags(tags)
                .register(meters);
        stateChanges = deliveries(tags.and("type", "StateChange", "outcome", "sent"), meters);
        alerts = deliveries(tags.and("type", FiredAlerts.Firing.TYPE, "outcome", "sent"), meters);
        droppedAlerts = deliveries(tags.and("type", FiredAlerts.Firing.TYPE, "outcome", "dropped"), meters);
        for (Ending ending : Ending.values()) {
            endings.put(
                    ending,
                    Counter.builder("kalends.streams.closed")
                            .description("Streams that have ended")
                            .tags(tags.and("reason", label(ending)))
                            .register(meters));
        }
    }

    private static Counter deliveries(Tags tags, MeterRegistry meters) {
        return Counter.builder("kalends.streams.deliveries")
                .description("Objects that were written to a stream, or still waited when it ended")
                .tags(tags)
                .register(meters);
    }

    private static String label(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    void opened() {
        open.incrementAndGet();
    }

    void closed(Ending ending) {
        open.decrementAndGet();
        requireNonNull(endings.get(ending)).increment();
    }

    void sentStateChange() {
        stateChanges.increment();
    }

    void sentAlert() {
        alerts.increment();
    }

    void droppedAlerts(int count) {
        droppedAlerts.increment(count);
    }
}
