package org.kalends.standalone.backup;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.flywaydb.core.api.FlywayException;
import org.springframework.dao.DataAccessException;

/** Puts a backup into a database. The stores that are there stay as they are until one commit replaces them all. */
final class Restoration {
    private final Database database;
    private final BackupReader backup;
    private final Consumer<String> warnings;
    private final List<Draft> drafts;

    Restoration(Database database, BackupReader backup, Consumer<String> warnings) {
        this.database = database;
        this.backup = backup;
        this.warnings = warnings;
        this.drafts = backup.manifest().schemas().stream().map(Draft::new).toList();
    }

    /** {@code formerEpoch} is the highest that is known to have been used apart from this database, or 0. */
    void restore(boolean overwrite, long formerEpoch) {
        load(overwrite, (session, replaced) -> NewEpoch.beginAfterSnapshot(session, Math.max(formerEpoch, replaced)));
    }

    /** The last step runs before the commit, and is told the highest epoch of the stores that were replaced. */
    void load(boolean overwrite, ObjLongConsumer<Session> lastStep) {
        try (Connection connection = database.connect()) {
            Session session = new Session(connection);
            if (!session.holds("pg_try_advisory_lock(hashtext('kalends restore'))")) {
                throw new BackupException("another restore into this database is under way");
            }
            requireReplaceable(session, overwrite);
            try {
                drafts.forEach(draft -> draft.create(database, session));
                connection.setAutoCommit(false);
                replace(session, overwrite, lastStep);
            } catch (IOException | SQLException | RuntimeException e) {
                discard(connection, session, e);
                throw e;
            }
            commit(connection);
        } catch (IOException | SQLException | DataAccessException | FlywayException e) {
            throw new BackupException("the restore failed, and nothing was changed", e);
        }
    }

    private static void requireReplaceable(Session session, boolean overwrite) {
        if (!overwrite && Stores.SCHEMAS.stream().anyMatch(schema -> Stores.isFilled(session, schema))) {
            throw new BackupException("the database holds Kalends' data; add --force to replace it");
        }
        Stores.requireStopped(session);
    }

    private void replace(Session session, boolean overwrite, ObjLongConsumer<Session> lastStep)
            throws SQLException, IOException {
        for (Draft draft : drafts) {
            draft.fill(session, backup)
                    .forEach(table -> warnings.accept(table + " is not Kalends' own, and is left out"));
        }
        // Loading may have taken hours.
        requireReplaceable(session, overwrite);
        long replaced = NewEpoch.highest(session);
        drafts.forEach(draft -> draft.takePlace(session));
        lastStep.accept(session, replaced);
    }

    private static void commit(Connection connection) {
        try {
            connection.commit();
        } catch (SQLException e) {
            throw new BackupException("the restore is either complete or without effect, so repeat it with --force", e);
        }
    }

    /** If this fails as well, the next restore drops them. */
    private void discard(Connection connection, Session session, Exception failure) {
        try {
            if (!connection.getAutoCommit()) {
                connection.rollback();
                connection.setAutoCommit(true);
            }
            drafts.forEach(draft -> draft.drop(session));
        } catch (SQLException | DataAccessException e) {
            failure.addSuppressed(e);
        }
    }
}
