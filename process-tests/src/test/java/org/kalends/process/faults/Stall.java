package org.kalends.process.faults;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.kalends.contracts.Service;
import org.kalends.process.cluster.Program;
import org.kalends.process.cluster.Replica;

/**
 * Freezes a replica with SIGSTOP at the worst moment: while it holds the outbox's lock and is in the middle of a write.
 * It stays frozen until its twin has done all of its work, for which Kafka must have ended its consumers' sessions too.
 */
final class Stall {
    private final Trial trial;
    private final Service service;
    private final String schema;

    Stall(Trial trial, Service service) {
        this.trial = trial;
        this.service = service;
        this.schema = service.schema().orElseThrow();
    }

    void play() throws Exception {
        Replica victim = freeze();
        try {
            trial.report.time("A frozen " + service.moduleName() + " has lost its locks", () -> awaitLocksGone(victim));
            trial.catchUp("that, with it still frozen");
        } finally {
            victim.program().signal("CONT");
        }
        trial.restart(List.of(victim));
        trial.load.awaitIdle();
    }

    /** A lock on the outbox stops writers and the relay where they are, so the signal cannot miss them. */
    private Replica freeze() throws SQLException, IOException {
        try (Connection gate = trial.database.login().connect();
                Statement statement = gate.createStatement()) {
            gate.setAutoCommit(false);
            statement.execute("lock table " + schema + ".outbox in access exclusive mode");
            trial.load.until("a write in " + schema, () -> writer().isPresent());
            Replica victim = writer().orElseThrow();
            await("the relay of " + victim.name()).atMost(Program.PATIENCE).until(() -> relays(victim));
            victim.program().signal("STOP");
            gate.rollback();
            return victim;
        }
    }

    private Optional<Replica> writer() {
        List<String> names = trial.database.column(
                "select application_name from pg_stat_activity where usename = ? and wait_event = 'relation' and query like '%insert into outbox%'",
                schema);
        return trial.cluster.replicas(service).stream()
                .filter(replica -> names.contains(replica.name()))
                .findFirst();
    }

    /** If its twin has the outbox's lock, that round is cancelled. */
    private boolean relays(Replica victim) {
        String holder =
                " from pg_locks join pg_stat_activity using (pid) where locktype = 'advisory' and granted and usename = ? and application_name ";
        trial.database.column("select pg_cancel_backend(pid)" + holder + "<> ?", schema, victim.name());
        return !trial.database
                .column("select 1" + holder + "= ? and wait_event = 'relation'", schema, victim.name())
                .isEmpty();
    }

    private void awaitLocksGone(Replica victim) {
        Supplier<List<String>> held = () -> trial.database.column(
                "select locktype from pg_locks join pg_stat_activity using (pid) where locktype in ('advisory', 'transactionid') and application_name = ?",
                victim.name());
        trial.findings.enough(
                "kinds of lock that " + victim.name() + " held when frozen",
                Set.copyOf(held.get()).size(),
                2);
        trial.load.until(
                "PostgreSQL to take the locks of " + victim.name(),
                () -> held.get().isEmpty());
    }
}
