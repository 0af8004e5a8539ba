package org.kalends.kit;

import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs a recurring failure when it begins and when it ends, rather than on every try. */
public final class Outage {
    private final Logger log;
    private final String activity;
    private final AtomicBoolean failing = new AtomicBoolean();

    public Outage(Class<?> owner, String activity) {
        this.log = LoggerFactory.getLogger(owner);
        this.activity = activity;
    }

    /** Runs the task, and says whether it succeeded. */
    public boolean attempt(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException e) {
            failed(e);
            return false;
        }
        succeeded();
        return true;
    }

    public void failed(RuntimeException fault) {
        if (!failing.getAndSet(true)) {
            log.warn("{} failed, and is being retried", activity, Faults.redacted(fault));
        }
    }

    public void succeeded() {
        if (failing.getAndSet(false)) {
            log.info("{} works again", activity);
        }
    }
}
