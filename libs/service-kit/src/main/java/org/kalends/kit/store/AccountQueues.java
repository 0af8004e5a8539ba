package org.kalends.kit.store;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.kalends.json.Id;
import org.kalends.kit.capacity.Allotment;
import org.kalends.kit.capacity.FairTurns;
import org.springframework.dao.CannotAcquireLockException;

/**
 * Lets one writer at a time per account go on to the database. The others would wait there for the account's lock
 * anyway, each holding a connection that every other account needs.
 */
final class AccountQueues {
    /** Well within the gateway's patience, so that the client learns that nothing was done. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Map<Id, Queue> queues = new ConcurrentHashMap<>();

    private record Queue(FairTurns turn, int length) {}

    /** Users take turns, so that one with many writes to make does not hold up another who shares the account. */
    <T> T inTurn(Id accountId, Supplier<T> work) {
        FairTurns turn = queues.compute(
                        accountId,
                        (id, queue) -> queue == null
                                ? new Queue(new FairTurns(1), 1)
                                : new Queue(queue.turn(), queue.length() + 1))
                .turn();
        Optional<Allotment> allotment = Allotment.ofThread();
        Object writer = allotment.<Object>flatMap(Allotment::user).orElse(this);
        try {
            allotment.ifPresent(own -> own.awaitsAccount(accountId));
            boolean hasTurn = turn.take(writer, PATIENCE);
            allotment.ifPresent(own -> own.awaitsAccount(null));
            if (!hasTurn) {
                throw new CannotAcquireLockException("The account has been busy for too long");
            }
            try {
                allotment.ifPresent(own -> own.holdsAccount(accountId));
                return work.get();
            } finally {
                allotment.ifPresent(own -> own.holdsAccount(null));
                turn.giveBack(writer);
            }
        } finally {
            queues.computeIfPresent(
                    accountId, (id, queue) -> queue.length() == 1 ? null : new Queue(queue.turn(), queue.length() - 1));
        }
    }
}
