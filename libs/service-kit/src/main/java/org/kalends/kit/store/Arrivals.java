package org.kalends.kit.store;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Wakes the workers of a queue in the database when this replica adds to it. What other replicas add, they find by polling. */
public final class Arrivals {
    private final Semaphore signals = new Semaphore(0);
    private final TransactionSynchronization atCommit = new TransactionSynchronization() {
        @Override
        public void afterCommit() {
            signals.release();
        }
    };

    /** For the transaction that adds. However often it does, it signals once. */
    public void signalAfterCommit() {
        TransactionSynchronizationManager.registerSynchronization(atCommit);
    }

    /** Returns early at a signal. */
    public void await(Duration patience) throws InterruptedException {
        if (signals.tryAcquire(patience.toMillis(), TimeUnit.MILLISECONDS)) {
            signals.drainPermits();
        }
    }
}
