package org.kalends.process.faults;

import java.util.List;
import org.kalends.contracts.Service;
import org.kalends.process.cluster.Cluster;
import org.kalends.process.cluster.Replica;

/**
 * Two kills on single replicas, one inside the other. With Kafka dead, every acknowledged invitation and alert waits in
 * event-service's outbox. That service then dies too, which also cuts off hand-overs and destroys of calendars, and has
 * to come back without Kafka.
 */
final class ShortScenario {
    private ShortScenario() {}

    static Findings run(String name) throws Exception {
        return Trial.run(name, Cluster.shared(), 3, ShortScenario::play);
    }

    private static void play(Trial trial) throws Exception {
        List<Replica> eventService = trial.cluster.replicas(Service.EVENT_SERVICE);
        trial.killKafka();
        trial.load.interrupt(eventService.get(0).program()::kill);
        trial.load.run(3);
        trial.findings.enough(
                "revocations that the kills cut off",
                trial.tally.of(Operation.REVOKE, Outcome.REFUSED) + trial.tally.of(Operation.REVOKE, Outcome.UNKNOWN),
                1);
        trial.report.time("event-service is back", () -> trial.restart(eventService));
        trial.load.run(2);
        trial.restartKafka();
        trial.catchUp("both kills");
    }
}
