package org.kalends.process.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.kalends.process.cluster.Cluster;

/** Shows on demand that the short form fails on a system that is broken; see docs/reliability.md. */
@EnabledIfSystemProperty(named = "kalends.faults", matches = "sabotage")
class SabotageIT {
    @Test
    void aBrokenOutboxLosesInvitationsAndAlerts() throws Exception {
        assertThat(failedVerdicts(Sabotage.OUTBOX))
                .contains(Promise.NO_INVITATION_OR_REPLY_IS_LOST, Promise.NO_ALERT_IS_LOST);
    }

    @Test
    void brokenDeduplicationDoublesInvitations() throws Exception {
        assertThat(failedVerdicts(Sabotage.DEDUPLICATION)).contains(Promise.NO_INVITATION_OR_REPLY_IS_DOUBLED);
    }

    @Test
    void aBrokenEventStoreLosesWritesAndLeavesOrphansGrantsAndClientsBehind() throws Exception {
        assertThat(failedVerdicts(Sabotage.EVENT_STORE))
                .contains(
                        Promise.NO_ACKNOWLEDGED_WRITE_IS_LOST,
                        Promise.NO_ORPHAN_IS_LEFT,
                        Promise.NO_GRANT_IS_STALE,
                        Promise.EVERY_SYNCED_CLIENT_CONVERGES);
    }

    private static Set<Promise> failedVerdicts(Sabotage sabotage) throws Exception {
        Database database = new Database(Cluster.shared().postgres().superuser());
        sabotage.install(database);
        try {
            return ShortScenario.run(
                            "broken-" + sabotage.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                    .broken();
        } finally {
            Sabotage.remove(database);
        }
    }
}
