package org.kalends.kit.store;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.kalends.json.Id;
import org.kalends.kit.capacity.Allotment;
import org.kalends.kit.capacity.FairTurns;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Shares the pool's connections among users, however many gateways their requests come through. */
final class ConnectionTurns {
    private static final Duration PATIENCE = Duration.ofSeconds(25);

    private final FairTurns turns;

    /** A fifth of the pool is left for the server's own work, such as sign-ins, messages and the outbox. */
    ConnectionTurns(int poolSize) {
        turns = new FairTurns(poolSize - poolSize / 5);
    }

    /** A user's writes claim apart from their reads, as a write holds up the account while it waits for a connection. */
    private record Claimant(Id user, boolean isWrite) {}

    <T> T inTurn(boolean isWrite, Supplier<T> transaction) {
        // Those who have the turns may be waiting for the reserve, so its holder needs none.
        Optional<Id> user = Allotment.ofThread()
                .filter(allotment -> !allotment.hasReserve())
                .flatMap(Allotment::user);
        if (user.isEmpty() || TransactionSynchronizationManager.isActualTransactionActive()) {
            return transaction.get();
        }
        Claimant claimant = new Claimant(user.get(), isWrite);
        if (!turns.take(claimant, PATIENCE)) {
            throw new CannotAcquireLockException("No connection came free in time");
        }
        try {
            return transaction.get();
        } finally {
            turns.giveBack(claimant);
        }
    }
}
