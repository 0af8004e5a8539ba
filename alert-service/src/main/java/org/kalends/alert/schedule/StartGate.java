package org.kalends.alert.schedule;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.messages.Topic;
import org.kalends.kit.Outage;
import org.kalends.kit.messaging.Consumers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Holds firing back after a start until the changes made meanwhile are in, or an event deleted since would fire. */
@Component
public final class StartGate {
    private static final Logger LOG = LoggerFactory.getLogger(StartGate.class);

    /** A stale reminder is better than none. */
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final Consumers consumers;
    private final Outage outage = new Outage(StartGate.class, "Catching up from Kafka");
    private final long deadline = System.nanoTime() + PATIENCE.toNanos();
    private @Nullable BooleanSupplier kafkaIsRead;
    private volatile boolean open;

    StartGate(Consumers consumers) {
        this.consumers = consumers;
    }

    public boolean isOpen() {
        return open;
    }

    @Scheduled(fixedDelay = 250, timeUnit = TimeUnit.MILLISECONDS)
    synchronized void check() {
        if (!open) {
            outage.attempt(this::followKafka);
        }
        if (!open && System.nanoTime() - deadline > 0) {
            LOG.warn("Alerts fire from now on, though changes from before the start may be missing");
            open = true;
        }
    }

    private void followKafka() {
        if (kafkaIsRead == null) {
            kafkaIsRead = consumers.catchingUp(Topic.ALERT_SOURCES);
        }
        open = kafkaIsRead.getAsBoolean();
    }
}
