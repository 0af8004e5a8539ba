package org.kalends.kit.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import javax.sql.DataSource;
import org.kalends.kit.Faults;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Takes a frozen replica's locks away. Its connections stay open, so it would otherwise hold up an account, or the whole
 * outbox, for as long as it is frozen.
 *
 * <p>PostgreSQL ends a leased transaction that has been silent for the stall timeout. A replica that runs speaks up well
 * before that, so a transaction may still wait as long as it likes for Kafka, a mail relay or another service. The
 * timeout is not set for whole sessions, because Flyway holds its lock in a silent transaction.
 */
public final class Leases implements DisposableBean {
    /** An expression that starts the timeout for this transaction. Its parameter is what {@link #keepAlive} returns. */
    static final String START = "set_config('idle_in_transaction_session_timeout', ?, true)";

    private static final Logger LOG = LoggerFactory.getLogger(Leases.class);
    private static final int RENEWALS_A_TIMEOUT = 8;

    private final DataSource dataSource;
    private final JdbcClient jdbc;
    private final String timeoutMillis;
    private final Duration renewAfter;
    private final Map<Connection, Lease> held = new ConcurrentHashMap<>();
    private final ScheduledExecutorService timer;

    /** A renewal waits for a statement that is running, so each needs a thread. */
    private final ExecutorService renewals;

    Leases(DataSource dataSource, JdbcClient jdbc, StoreSettings settings) {
        this.dataSource = dataSource;
        this.jdbc = jdbc;
        this.timeoutMillis = Long.toString(settings.stallTimeout().toMillis());
        this.renewAfter = settings.stallTimeout().dividedBy(RENEWALS_A_TIMEOUT);
        var threads = new CustomizableThreadFactory("lease-");
        threads.setDaemon(true);
        this.renewals = Executors.newCachedThreadPool(threads);
        this.timer = Executors.newSingleThreadScheduledExecutor(threads);
        var unused = timer.scheduleWithFixedDelay(
                this::renewDue, renewAfter.toMillis(), renewAfter.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** To call in a transaction, before it takes a lock that other replicas need. An account's lock does so itself. */
    public void take() {
        jdbc.sql("select " + START).param(keepAlive()).query().singleColumn();
    }

    /** Renews the present transaction's lease until it ends. The caller runs {@link #START}, in a statement of its own. */
    String keepAlive() {
        held.computeIfAbsent(DataSourceUtils.getConnection(dataSource), connection -> {
            Lease lease = new Lease(connection);
            TransactionSynchronizationManager.registerSynchronization(lease);
            return lease;
        });
        return timeoutMillis;
    }

    private void renewDue() {
        held.values().stream().filter(Lease::isDue).forEach(lease -> renewals.execute(lease::renew));
    }

    @Override
    public void destroy() {
        timer.shutdownNow();
        renewals.shutdown();
    }

    private final class Lease implements TransactionSynchronization {
        private final Connection connection;
        private final long takenAt = System.nanoTime();
        private final Lock inUse = new ReentrantLock();
        private boolean ended;

        Lease(Connection connection) {
            this.connection = connection;
        }

        boolean isDue() {
            return System.nanoTime() - takenAt > renewAfter.toNanos();
        }

        void renew() {
            if (!inUse.tryLock()) {
                return;
            }
            try {
                if (!ended) {
                    try (Statement statement = connection.createStatement()) {
                        // Empty, so that it cannot fail and spoil the transaction.
                        statement.execute("");
                    }
                }
            } catch (SQLException e) {
                LOG.debug("A lease was lost, as its transaction will find", Faults.redacted(e));
            } finally {
                inUse.unlock();
            }
        }

        /** Waits for a renewal, which must not reach a connection that is back in the pool. */
        @Override
        public void beforeCompletion() {
            held.remove(connection);
            inUse.lock();
            try {
                ended = true;
            } finally {
                inUse.unlock();
            }
        }
    }
}
