package org.kalends.kit.rebuild;

import java.util.concurrent.TimeUnit;
import org.kalends.json.Id;
import org.kalends.kit.Faults;
import org.kalends.kit.internal.InternalCallException;
import org.kalends.kit.serving.Workers;
import org.kalends.kit.store.StoreFaults;
import org.kalends.kit.store.Transactions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** Works off the rebuilds, step by step. A service that has a {@link Copy} bean imports it. */
@Import({Rebuilds.class, RebuildEndpoint.class})
public final class Rebuilder {
    private static final Logger LOG = LoggerFactory.getLogger(Rebuilder.class);
    private static final long POLL_MILLIS = 250;

    private final Rebuilds rebuilds;
    private final Transactions transactions;
    private final Copy copy;

    Rebuilder(Rebuilds rebuilds, Transactions transactions, Copy copy) {
        this.rebuilds = rebuilds;
        this.transactions = transactions;
        this.copy = copy;
    }

    @Bean
    Workers rebuilders() {
        return new Workers(
                "rebuild",
                1,
                () -> rebuilds.claim().map(this::step).orElse(false),
                () -> TimeUnit.MILLISECONDS.sleep(POLL_MILLIS));
    }

    /** Says whether it got further. */
    private boolean step(Rebuilds.Claim claim) {
        try {
            Copy.Step step = copy.check(claim.accountId(), claim.cursor());
            step.suspects().forEach(accountId -> repair(claim, accountId));
            rebuilds.advance(claim, step.tally(), step.next());
            return !claim.cursor().equals(step.next());
        } catch (InternalCallException fault) {
            rebuilds.delay(claim, String.valueOf(fault.getMessage()));
        } catch (RuntimeException fault) {
            if (StoreFaults.isPassing(fault)) {
                rebuilds.delay(claim, "The database is busy or unavailable");
            } else {
                fail(claim, "The copy could not be checked", fault);
                rebuilds.advance(claim, Copy.Tally.NONE, null);
            }
        }
        return false;
    }

    private void repair(Rebuilds.Claim claim, Id accountId) {
        try {
            transactions.run(accountId, () -> {
                Copy.Tally tally = copy.repair(accountId);
                // Among all accounts, the check has counted these already.
                rebuilds.count(claim, claim.accountId() == null ? new Copy.Tally(0, tally.repaired()) : tally);
            });
        } catch (RuntimeException fault) {
            if (StoreFaults.isPassing(fault) || fault instanceof InternalCallException) {
                throw fault;
            }
            fail(claim, "The account " + accountId + " could not be repaired", fault);
        }
    }

    private void fail(Rebuilds.Claim claim, String what, RuntimeException fault) {
        LOG.error("{}, in the rebuild {}", what, claim.id(), Faults.redacted(fault));
        rebuilds.noteFailure(
                claim,
                what + ": "
                        + (fault instanceof OlderSourceException
                                ? fault.getMessage()
                                : fault.getClass().getName()));
    }
}
