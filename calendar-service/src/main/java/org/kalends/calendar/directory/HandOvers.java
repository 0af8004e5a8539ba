package org.kalends.calendar.directory;

import java.util.concurrent.TimeUnit;
import org.kalends.contracts.Service;
import org.kalends.contracts.directory.DirectoryRecord;
import org.kalends.contracts.directory.HandOver;
import org.kalends.contracts.messages.SnapshotPage;
import org.kalends.json.Id;
import org.kalends.kit.Faults;
import org.kalends.kit.Outage;
import org.kalends.kit.internal.InternalClient;
import org.kalends.kit.metrics.StoreGauges;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Gives committed changes to event-service, which enforces them from the moment that it has answered. */
@Component
public final class HandOvers {
    private static final Logger LOG = LoggerFactory.getLogger(HandOvers.class);
    private static final int ACCOUNTS_A_ROUND = 100;

    private final Directory directory;
    private final InternalClient client;
    private final Outage outage = new Outage(HandOvers.class, "Handing changes over to event-service");

    HandOvers(Directory directory, InternalClient client, StoreGauges gauges) {
        this.directory = directory;
        this.client = client;
        gauges.add(
                "kalends.handovers.pending",
                "Committed changes to principals, identities and calendars that event-service has not acknowledged",
                () -> (double) directory.countPending());
    }

    /** Hands over all that is pending for the account, and says whether it could. Call it outside any transaction. */
    public boolean complete(Id accountId) {
        // The caller may just have committed, so no fault may escape and be reported as "nothing was done".
        try {
            send(accountId);
            return true;
        } catch (RuntimeException e) {
            LOG.debug("A hand-over is left to the retry job, which reports a lasting fault", Faults.redacted(e));
            return false;
        }
    }

    @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.SECONDS)
    void retry() {
        outage.attempt(() -> directory.accountsWithPending(ACCOUNTS_A_ROUND).forEach(this::send));
    }

    private void send(Id accountId) {
        String after = "";
        while (after != null) {
            SnapshotPage<DirectoryRecord> page = directory.pending(accountId, after);
            if (!page.records().isEmpty()) {
                HandOver handOver = new HandOver(page.epoch(), accountId, page.records());
                client.post(Service.EVENT_SERVICE, HandOver.PATH, handOver, InternalClient.Answer::status);
                directory.markHandedOver(page.records());
            }
            after = page.next();
        }
    }
}
