package org.kalends.kit.lifecycle;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.stereotype.Component;

/**
 * Part of the liveness probe. The outbox relay and the workers could wait for one another for ever while the ports
 * still answer, and only a restart would end that. The JVM does not look for it among virtual threads.
 */
@Component("deadlocks")
final class Deadlocks implements HealthIndicator {
    private static final Logger LOG = LoggerFactory.getLogger(Deadlocks.class);

    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();

    @Override
    public Health health() {
        long[] stuck = threads.findDeadlockedThreads();
        if (stuck == null) {
            return Health.up().build();
        }
        LOG.error("These threads are deadlocked: {}", Arrays.toString(threads.getThreadInfo(stuck, true, true)));
        return Health.down().build();
    }
}
