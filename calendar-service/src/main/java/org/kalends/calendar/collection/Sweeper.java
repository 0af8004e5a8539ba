package org.kalends.calendar.collection;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.kalends.contracts.directory.Closure;
import org.kalends.kit.Outage;
import org.kalends.kit.store.Transactions;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Finishes or undoes each destroy that was interrupted, according to what event-service did with it. */
@Component
final class Sweeper {
    private static final int INTENTS_A_ROUND = 100;

    private final Intents intents;
    private final CollectionEngine engine;
    private final Transactions transactions;
    private final Outage outage =
            new Outage(Sweeper.class, "Settling interrupted destroys of calendars and task lists");

    Sweeper(Intents intents, CollectionEngine engine, Transactions transactions) {
        this.intents = intents;
        this.engine = engine;
        this.transactions = transactions;
    }

    @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.SECONDS)
    void sweep() {
        outage.attempt(() -> intents.due(INTENTS_A_ROUND).forEach(this::settle));
    }

    /** A call that is still running holds the lock, and has taken its intents with it by the time that we get it. */
    private void settle(Intent intent) {
        transactions.run(intent.accountId(), () -> {
            if (intents.take(List.of(intent))
                    && intents.send(intent, Closure.Action.SETTLE) == Closure.Outcome.CLOSED) {
                engine.deleteClosed(intent);
            }
        });
    }
}
