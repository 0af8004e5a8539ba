package org.kalends.kit.lifecycle;

import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.ApplicationListener;
import org.springframework.stereotype.Component;

/** The startup probe: up once the service has migrated and opened its ports, and never down again. */
@Component("started")
final class Started implements HealthIndicator, ApplicationListener<ApplicationReadyEvent> {
    private volatile boolean started;

    boolean hasHappened() {
        return started;
    }

    @Override
    public void onApplicationEvent(ApplicationReadyEvent event) {
        started = true;
    }

    @Override
    public Health health() {
        return (started ? Health.up() : Health.outOfService()).build();
    }
}
