package org.kalends.kit.store;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.kalends.json.Id;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** The two kinds of transaction that the services use. */
public final class Transactions {
    private static final int HIKARI_POOL_SIZE = 10;

    /** One round trip; the transaction manager's own setting would take three. */
    private static final String SNAPSHOT = "set transaction isolation level repeatable read, read only";

    private final TransactionTemplate template;
    private final JdbcClient jdbc;
    private final JdbcOperations statements;
    private final Leases leases;
    private final AccountQueues queues = new AccountQueues();

    private final ConnectionTurns connections;

    Transactions(
            PlatformTransactionManager manager,
            JdbcClient jdbc,
            JdbcOperations statements,
            Leases leases,
            Environment environment) {
        this.statements = statements;
        this.leases = leases;
        this.connections = new ConnectionTurns(Binder.get(environment)
                .bind("spring.datasource.hikari.maximum-pool-size", Integer.class)
                .orElse(HIKARI_POOL_SIZE));
        this.template = new TransactionTemplate(manager);
        this.jdbc = jdbc;
    }

    /** Reads from one snapshot, so that a state string and the data beside it agree. */
    public <T> T read(Supplier<T> work) {
        return reading(() -> {
            jdbc.sql(SNAPSHOT).update();
            return work.get();
        });
    }

    /** The same, for work that begins with a query. That goes to the database together with the transaction's start. */
    public <R, T> T read(Opening<R> opening, Function<List<R>, T> work) {
        return reading(() -> work.apply(opening.runAfter(SNAPSHOT, statements)));
    }

    private <T> T reading(Supplier<T> work) {
        return connections.inTurn(false, () -> requireNonNull(template.execute(status -> work.get())));
    }

    /**
     * Writes under the account's lock. Inside another write it joins that transaction and adds the lock. Throws
     * {@link CommitUnknownException} if the commit fails in a way that leaves its outcome open.
     */
    public <T> T write(Id accountId, Supplier<T> work) {
        return TransactionSynchronizationManager.isActualTransactionActive()
                ? locked(accountId, work, false)
                : queues.inTurn(accountId, () -> connections.inTurn(true, () -> locked(accountId, work, true)));
    }

    private <T> T locked(Id accountId, Supplier<T> work, boolean commitsHere) {
        AtomicBoolean committing = new AtomicBoolean();
        try {
            return requireNonNull(template.execute(status -> {
                lock(accountId);
                T result = work.get();
                committing.set(commitsHere);
                return result;
            }));
        } catch (RuntimeException e) {
            throw committing.get() && StoreFaults.isPassing(e) ? new CommitUnknownException(e) : e;
        }
    }

    public void run(Id accountId, Runnable work) {
        write(accountId, () -> {
            work.run();
            return true;
        });
    }

    private void lock(Id accountId) {
        String lease = leases.keepAlive();
        while (jdbc.sql("select " + Leases.START + " from account_lock where account_id = ? for update")
                .params(lease, accountId.value())
                .query()
                .singleColumn()
                .isEmpty()) {
            jdbc.sql("insert into account_lock select ? from " + Leases.START + " on conflict do nothing")
                    .params(accountId.value(), lease)
                    .update();
        }
    }
}
