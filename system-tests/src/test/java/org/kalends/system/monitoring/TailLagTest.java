package org.kalends.system.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.tracing.Tracer;
import io.micrometer.tracing.propagation.Propagator;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.messages.Message;
import org.kalends.contracts.messages.Topic;
import org.kalends.kit.messaging.Tail;
import org.kalends.kit.tracing.Traces;
import org.kalends.system.harness.TestSystem;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.env.MapPropertySource;

/** The gateway's reader on the system's Kafka, with a follower that can be held up, as a running gateway's cannot. */
class TailLagTest implements Tail.Follower {
    private final TestSystem system = TestSystem.shared();
    private final MeterRegistry meters = new SimpleMeterRegistry();
    private final CompletableFuture<Void> released = new CompletableFuture<>();
    private final ConditionFactory soon = await().atMost(Duration.ofSeconds(60));

    @Test
    void aStuckTailShowsAsLagAndWhatItThenFailsOnAsSkipped() {
        try (var context = new AnnotationConfigApplicationContext()) {
            context.getEnvironment()
                    .getPropertySources()
                    .addFirst(new MapPropertySource("kafka", Map.<String, Object>copyOf(system.storeSettings())));
            context.registerBean(MeterRegistry.class, () -> meters);
            context.registerBean(Tracer.class, () -> Tracer.NOOP);
            context.registerBean(Propagator.class, () -> Propagator.NOOP);
            context.register(Traces.class, Tail.class);
            context.refresh();
            context.getBean(Tail.class).follow(this);

            system.newUser();

            soon.until(() -> lag("messages") > 0 && lag("seconds") > 0.5);
            released.complete(null);
            soon.until(() -> lag("messages") == 0);
            assertThat(meters.get("kalends.consumer.skipped").counter().count()).isPositive();
        } finally {
            released.complete(null);
        }
    }

    private double lag(String unit) {
        return meters.get("kalends.consumer.lag." + unit).gauge().value();
    }

    @Override
    public List<Topic<?>> topics() {
        return List.of(Topic.DIRECTORY);
    }

    @Override
    public void accept(Message<?> message) {
        released.join();
        throw new IllegalStateException("On purpose");
    }

    @Override
    public void batchEnded() {}

    @Override
    public void gap() {}
}
