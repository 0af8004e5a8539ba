package org.kalends.kit.store;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.kalends.json.Id;
import org.springframework.dao.CannotAcquireLockException;

/**
 * Lets one writer at a time per account go on to the database. The others would wait there for the account's lock
 * anyway, each holding a connection that every other account needs.
 */
final class AccountQueues {
    /** Well within the gateway's patience, so that the client learns that nothing was done. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Map<Id, Queue> queues = new ConcurrentHashMap<>();

    private record Queue(Semaphore turn, int length) {}

    <T> T inTurn(Id accountId, Supplier<T> work) {
        Semaphore turn = queues.compute(
                        accountId,
                        (id, queue) -> queue == null
                                ? new Queue(new Semaphore(1, true), 1)
                                : new Queue(queue.turn(), queue.length() + 1))
                .turn();
        try {
            if (!turn.tryAcquire(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new CannotAcquireLockException("The account has been busy for too long");
            }
            try {
                return work.get();
            } finally {
                turn.release();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CannotAcquireLockException("Interrupted while waiting for the account", e);
        } finally {
            queues.computeIfPresent(
                    accountId, (id, queue) -> queue.length() == 1 ? null : new Queue(queue.turn(), queue.length() - 1));
        }
    }
}
