package org.kalends.kit.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.kalends.json.Id;
import org.kalends.process.cluster.Cluster;
import org.kalends.process.cluster.Program;
import org.kalends.standalone.postgres.Login;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;

/** In the package of what it tests, to stop the renewals as a freeze would. The full fault suite freezes real replicas. */
class LeasesIT {
    private final Login login = Cluster.shared().postgres().superuser();
    private final DriverManagerDataSource database =
            new DriverManagerDataSource(login.url() + "?currentSchema=event_service", login.user(), login.password());
    private final JdbcClient jdbc = JdbcClient.create(database);

    @Test
    void aFrozenReplicaLosesItsLockWhileOneThatOnlyWaitsKeepsIt() {
        Leases running = leases();
        Leases frozen = leases();
        frozen.destroy();
        Id contested = Id.random('p');
        CompletableFuture<Void> thaw = new CompletableFuture<>();
        try {
            CompletableFuture<Void> waiting = hold(running, Id.random('p'), thaw);
            CompletableFuture<Void> stuck = hold(frozen, contested, thaw);

            // The waiting one has been at it for longer, by the time that this gets the lock.
            hold(running, contested, CompletableFuture.completedFuture(null)).join();
            thaw.complete(null);

            assertThat(waiting).succeedsWithin(Program.PATIENCE);
            assertThatThrownBy(stuck::join).matches(StoreFaults::isPassing, "a passing fault");
        } finally {
            thaw.complete(null);
            running.destroy();
        }
    }

    private Leases leases() {
        return new Leases(database, jdbc, new StoreSettings(Duration.ofMinutes(1), Duration.ofSeconds(3)));
    }

    /** Returns once a transaction has the account's lock, which it keeps until the other future is done. */
    private CompletableFuture<Void> hold(Leases leases, Id accountId, CompletableFuture<Void> until) {
        Transactions transactions = new Transactions(
                new JdbcTransactionManager(database),
                jdbc,
                new JdbcTemplate(database),
                leases,
                new StandardEnvironment());
        CompletableFuture<Void> locked = new CompletableFuture<>();
        CompletableFuture<Void> ended = CompletableFuture.runAsync(
                () -> transactions.run(accountId, () -> {
                    locked.complete(null);
                    until.join();
                    jdbc.sql("select 1").query().singleValue();
                }),
                work -> new Thread(work).start());
        assertThat(locked).as("the account's lock").succeedsWithin(Duration.ofMinutes(1));
        return ended;
    }
}
