package org.kalends.kit.store;

import java.time.Clock;
import java.util.List;
import org.kalends.kit.Outage;
import org.springframework.scheduling.annotation.SchedulingConfigurer;
import org.springframework.scheduling.config.ScheduledTaskRegistrar;

/** Runs every {@link CleanUp} now and then. */
final class Housekeeping implements SchedulingConfigurer {
    /** Bounds a round, so that a backlog does not hold up a shutdown. */
    private static final int BATCHES_A_ROUND = 100;

    private final List<CleanUp> cleanUps;
    private final StoreSettings settings;
    private final Clock clock;

    Housekeeping(List<CleanUp> cleanUps, StoreSettings settings, Clock clock) {
        this.cleanUps = cleanUps;
        this.settings = settings;
        this.clock = clock;
    }

    @Override
    public void configureTasks(ScheduledTaskRegistrar tasks) {
        for (CleanUp cleanUp : cleanUps) {
            Outage outage = new Outage(cleanUp.getClass(), "Deleting expired rows");
            tasks.addFixedDelayTask(() -> outage.attempt(() -> round(cleanUp)), settings.cleanUpInterval());
        }
    }

    private void round(CleanUp cleanUp) {
        boolean more = true;
        for (int batch = 0; more && batch < BATCHES_A_ROUND; batch++) {
            more = cleanUp.deleteBatch(clock.instant());
        }
    }
}
