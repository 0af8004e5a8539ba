package org.kalends.process.faults;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.kalends.contracts.Service;
import org.kalends.process.cluster.Cluster;
import org.kalends.process.cluster.Program;
import org.kalends.process.cluster.Replica;

/** Every fault, on two replicas of each service. The seed decides their order within each part. */
final class FullScenario {
    private final Trial trial;
    private final Cluster cluster;
    private final Random random = new Random(Trial.SEED);

    private FullScenario(Trial trial) {
        this.trial = trial;
        this.cluster = trial.cluster;
    }

    static Findings run() throws Exception {
        return Trial.run("full", Cluster.withTwins(), 24, trial -> new FullScenario(trial).play());
    }

    /** The gateways go early, so that streams last through the other faults and can be held to every alert. */
    private void play() throws Exception {
        killOneOfEach();
        restartOneOfEach();
        List<Report.Step> faults = new ArrayList<>(List.of(this::killKafka, this::killPostgres));
        Stream.of(Service.values())
                .filter(service -> service.schema().isPresent())
                .forEach(service -> faults.add(() -> new Stall(trial, service).play()));
        for (Report.Step fault : shuffled(faults)) {
            fault.run();
            trial.load.run(4);
        }
    }

    /** None comes back before all are dead, so each twin has to take over. */
    private void killOneOfEach() throws Exception {
        for (Service service : shuffled(List.of(Service.values()))) {
            trial.load.interrupt(
                    () -> cluster.balancer(service).lastUsed().program().kill());
            trial.catchUp("killing a replica of " + service.moduleName());
            trial.load.awaitIdle();
        }
        trial.report.time("The killed replicas are back", this::restore);
    }

    /** As a rolling update does: out of the balancer, then SIGTERM. No request may fail for that. */
    private void restartOneOfEach() throws Exception {
        trial.load.awaitIdle();
        long requestsBefore = trial.tally.total();
        int failed = trial.withoutFailures("in the rolling restart", this::stopAndStartOneOfEach);
        trial.report.note(
                "Requests that failed in the rolling restart",
                failed + " of " + (trial.tally.total() - requestsBefore));
    }

    private void stopAndStartOneOfEach() throws Exception {
        trial.report.time("A replica of each service has stopped on SIGTERM", () -> {
            List<Program> stopping = new ArrayList<>();
            for (Service service : shuffled(List.of(Service.values()))) {
                trial.load.interrupt(() -> {
                    Replica replica = cluster.balancer(service).lastUsed();
                    cluster.balancer(service).withdraw(replica);
                    replica.program().signal("TERM");
                    stopping.add(replica.program());
                });
            }
            trial.load.until("the replicas to stop", () -> stopping.stream().noneMatch(Program::isAlive));
        });
        restore();
        trial.load.run(4);
    }

    /** It stays dead until the producers have given up on what they held. */
    private void killKafka() throws Exception {
        trial.killKafka();
        trial.load.until(
                "messages to outwait their producer",
                () -> !trial.database
                        .column("select 1 from event_service.outbox where created_at < now() - interval '15 seconds'")
                        .isEmpty());
        trial.restartKafka();
        trial.catchUp("killing Kafka");
    }

    private void killPostgres() throws Exception {
        trial.load.interrupt(cluster.postgres()::kill);
        trial.load.until(
                "the services to notice",
                () -> !cluster.balancer(Service.EVENT_SERVICE).hasAllReplicas());
        trial.report.time("PostgreSQL is back", cluster.postgres()::start);
        trial.report.time("All replicas are ready after that", this::restore);
        trial.catchUp("killing PostgreSQL");
    }

    private void restore() throws IOException {
        trial.restart(cluster.replicas());
        trial.load.until(
                "the balancers",
                () -> Stream.of(Service.values())
                        .allMatch(service -> cluster.balancer(service).hasAllReplicas()));
    }

    private <T> List<T> shuffled(List<T> items) {
        List<T> shuffled = new ArrayList<>(items);
        Collections.shuffle(shuffled, random);
        return shuffled;
    }
}
