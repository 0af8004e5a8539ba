package org.kalends.kit.store;

import java.sql.SQLException;
import java.sql.SQLTransientException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.kalends.json.NoRoomException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.TransientDataAccessException;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.TransactionSystemException;

/** Tells a fault that will pass from one that will happen again. */
public final class StoreFaults {
    /** SQLSTATE classes: connection, rollback (deadlock), resources, operator intervention, system error; a lost lease. */
    private static final List<String> PASSING_CLASSES = List.of("08", "40", "53", "57", "58", "25P03");

    private StoreFaults() {}

    public static boolean isPassing(Throwable fault) {
        return Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
                .limit(16)
                .anyMatch(cause -> cause instanceof TransientDataAccessException
                        || cause instanceof DataAccessResourceFailureException
                        || cause instanceof CannotCreateTransactionException
                        || cause instanceof TransactionSystemException
                        || cause instanceof SQLTransientException
                        || (cause instanceof NoRoomException refusal && refusal.isPassing())
                        || (cause instanceof SQLException sql && isPassingState(sql)));
    }

    private static boolean isPassingState(SQLException fault) {
        String state = fault.getSQLState();
        // The pool's word for a connection that has broken. Under JPA the failed rollback hides the first fault.
        return state == null
                ? "Connection is closed".equals(fault.getMessage())
                : PASSING_CLASSES.stream().anyMatch(state::startsWith);
    }
}
