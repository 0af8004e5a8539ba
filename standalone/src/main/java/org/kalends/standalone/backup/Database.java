package org.kalends.standalone.backup;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;

/** The database that holds the schemas of all stores, through a login that may act as the owner of each. */
@FunctionalInterface
interface Database {
    /** A new connection, for the caller to close. */
    Connection connect() throws SQLException;

    /** Runs the work in one transaction, which it commits unless the work fails. */
    default <T> T inTransaction(Work<T> work) throws SQLException, IOException {
        try (Connection connection = connect()) {
            Session session = new Session(connection);
            connection.setAutoCommit(false);
            T result = work.run(session);
            connection.commit();
            return result;
        }
    }

    @FunctionalInterface
    interface Work<T> {
        T run(Session session) throws SQLException, IOException;
    }
}
