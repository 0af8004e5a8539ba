package org.kalends.process.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.process.cluster.Cluster;
import org.kalends.process.cluster.Replica;

/** One run: fresh users under load, a scenario of faults, and then the checks. */
final class Trial {
    static final long SEED = Long.getLong("kalends.faults.seed", 1);

    /** Of each kind of operation. */
    private static final int ENOUGH = 3;

    final Cluster cluster;
    final Database database;
    final Report report;
    final Tally tally = new Tally();
    final Findings findings = new Findings();
    final Load load;
    final Backlog backlog;

    private final Traffic traffic;
    private final List<String> accounts = new ArrayList<>();
    private final Alerts alerts;
    private final List<Workload> workloads;

    @FunctionalInterface
    interface Scenario {
        void play(Trial trial) throws Exception;
    }

    private Trial(String name, Cluster cluster, int usersWithAlerts) {
        this.cluster = cluster;
        database = new Database(cluster.postgres().superuser());
        report = new Report(name, SEED);
        traffic = new Traffic(cluster.kafka().topics());
        Client writer = newClient();
        Client reader = newClient();
        Client churner = newClient();
        Client organizer = newClient();
        Client guest = newClient();
        writer.user()
                .call(
                        "Calendar/set",
                        "{'update': {'%s': {'shareWith': {'%s': {'mayReadFreeBusy': true, 'mayReadItems': true}}}}}",
                        writer.calendarId(),
                        reader.id());
        alerts = new Alerts(
                Stream.generate(this::newClient).limit(usersWithAlerts).toList(), cluster.relay(), traffic, findings);
        workloads = List.of(
                new EventWrites(writer, 0, findings),
                new EventWrites(writer, 100_000, findings),
                new CalendarChurn(churner, findings),
                new Shares(newClient(), newClient(), findings),
                new Invitations(organizer, guest, newRoom(), cluster.relay(), database, findings),
                alerts,
                new Follower(reader, writer.id(), "CalendarEvent", findings),
                new Follower(churner, churner.id(), "Calendar", findings),
                new Follower(churner, churner.id(), "CalendarEvent", findings),
                new Follower(guest, guest.id(), "CalendarEvent", findings));
        backlog = new Backlog(database, traffic, accounts, findings);
        load = new Load(workloads, SEED);
    }

    /** It leaves the cluster whole. A longer scenario needs more users with alerts, as each may have only so many. */
    static Findings run(String name, Cluster cluster, int usersWithAlerts, Scenario scenario) throws Exception {
        Trial trial = new Trial(name, cluster, usersWithAlerts);
        try (trial.traffic;
                trial.alerts;
                trial.load) {
            trial.withoutFailures("before any fault", () -> trial.load.run(5));
            scenario.play(trial);
            trial.finish();
        } finally {
            trial.report.write(trial.tally, trial.findings);
            cluster.restore();
        }
        return trial.findings;
    }

    private Client newClient() {
        Client client = new Client(cluster.newUser(), tally, findings);
        accounts.add(client.id());
        return client;
    }

    private Invitations.Room newRoom() {
        String email = "room-" + UUID.randomUUID() + "@example.com";
        String id = cluster.admin("/admin/principals")
                .json("{'type': 'location', 'name': 'Room', 'email': '%s'}", email)
                .post()
                .expect(201)
                .json()
                .required("id")
                .asString();
        accounts.add(id);
        return new Invitations.Room(id, email);
    }

    /** Waits, with no new load, until nothing is overdue. */
    void catchUp(String after) throws Exception {
        report.time("Caught up after " + after, () -> backlog.awaitCaughtUp(after));
    }

    /** For a stretch in which no request has a reason to fail. Returns how many did. */
    int withoutFailures(String when, Report.Step stretch) throws Exception {
        int before = tally.failures().size();
        stretch.run();
        List<String> failures = tally.failures();
        failures.subList(before, failures.size())
                .forEach(failure -> findings.add(Promise.REQUESTS_FAIL_ONLY_FOR_AN_OUTAGE, when + ", " + failure));
        return failures.size() - before;
    }

    /** Kills Kafka, and makes sure that invitations and alerts are acknowledged which then exist only in an outbox. */
    void killKafka() throws Exception {
        load.interrupt(cluster.kafka()::kill);
        load.awaitIdle();
        Map<Operation, Long> before = Stream.of(Operation.INVITE, Operation.SET_ALERTS)
                .collect(Collectors.toMap(each -> each, each -> tally.of(each, Outcome.ACKNOWLEDGED)));
        withoutFailures("with only Kafka dead", () -> load.run(ENOUGH));
        before.forEach((operation, count) -> findings.enough(
                operation.label() + " while Kafka was dead", tally.of(operation, Outcome.ACKNOWLEDGED) - count, 1));
    }

    void restartKafka() throws Exception {
        report.time("Kafka is back", () -> {
            cluster.kafka().start();
            load.untilStarted("Kafka", cluster.kafka()::isReady);
        });
    }

    /** Starts those that do not run, and keeps the load going until all are ready. */
    void restart(List<Replica> replicas) throws IOException {
        for (Replica replica : replicas) {
            replica.start();
        }
        for (Replica replica : replicas) {
            load.untilStarted(replica.name(), () -> {
                assertThat(replica.program().isAlive())
                        .as(() -> replica.name() + " is alive, after "
                                + replica.program().out())
                        .isTrue();
                return replica.isReady(Duration.ofSeconds(1));
            });
        }
    }

    private void finish() throws Exception {
        load.run(4);
        int repeated = traffic.repeatAll();
        report.note("Messages delivered again", String.valueOf(repeated));
        findings.enough("messages delivered again", repeated, 100);
        load.run(3);
        report.time("Settled", backlog::awaitSettled);
        for (Operation operation : Operation.values()) {
            long answered = tally.of(operation, Outcome.ACKNOWLEDGED)
                    + (operation.mayBeRejected() ? tally.of(operation, Outcome.REFUSED) : 0);
            findings.enough(operation.label(), answered, ENOUGH);
        }
        workloads.forEach(Workload::check);
        backlog.checkLeftovers();
    }
}
