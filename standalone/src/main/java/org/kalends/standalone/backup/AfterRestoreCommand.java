package org.kalends.standalone.backup;

import java.io.IOException;
import java.sql.SQLException;
import org.kalends.standalone.host.Logs;
import org.springframework.dao.DataAccessException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "after-restore",
        description = "Make data that other tools have restored safe to serve. Run it before Kalends starts.")
public final class AfterRestoreCommand implements Runnable {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private Location location = new Location();

    AfterRestoreCommand() {}

    @Override
    public void run() {
        Logs.silence();
        if (!location.whileStopped(AfterRestoreCommand::apply)) {
            spec.commandLine().getErr().println("kalends: warning: " + BackupCommand.WITHOUT_SENT_MESSAGES);
        }
        spec.commandLine()
                .getOut()
                .println("The stores have a new epoch. Start Kalends; clients will fetch their data again.");
    }

    /** Says whether the stores held the messages that were on their way. */
    static boolean apply(Database database) {
        try {
            return database.inTransaction(session -> {
                Stores.requireAll(session);
                Stores.requireStopped(session);
                NewEpoch.begin(session, 0);
                return Stores.SCHEMAS.stream().allMatch(schema -> session.hasTable(schema, PendingMessages.SENT));
            });
        } catch (IOException | SQLException | DataAccessException e) {
            throw new BackupException("the step failed, and must be repeated", e);
        }
    }
}
