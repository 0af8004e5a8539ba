package org.kalends.standalone.backup;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.kalends.standalone.host.DataFolder;
import org.kalends.standalone.host.Logs;
import org.kalends.standalone.postgres.ExternalPostgres;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "restore",
        description = "Put a backup into a data folder or a database. Kalends must be stopped.",
        sortOptions = false)
public final class RestoreCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "FILE", description = "A file that 'backup' wrote.")
    private Path file = Path.of("");

    @Mixin
    private Location location = new Location();

    @Option(names = "--force", description = "Replace the data that is there.")
    private boolean force;

    @Option(names = "--check", description = "Only check that the file is whole, and that this release can restore it.")
    private boolean check;

    RestoreCommand() {}

    @Override
    public Integer call() throws IOException {
        Logs.silence();
        PrintWriter out = spec.commandLine().getOut();
        try (BackupReader backup = BackupReader.open(file)) {
            if (check) {
                out.println(file + " is " + backup.manifest() + ", and is whole");
                return 0;
            }
            if (location.isExternal()) {
                intoDatabase(backup);
            } else {
                FolderRestoration.restore(location.folder(), force, backup, this::warn);
            }
            out.println("Restored " + backup.manifest() + " to "
                    + (location.isExternal() ? "the database in SPRING_DATASOURCE_URL" : location.folder())
                    + ". Start Kalends; clients will fetch their data again.");
        }
        return 0;
    }

    private void intoDatabase(BackupReader backup) {
        Restoration restoration = new Restoration(ExternalPostgres::connect, backup, this::warn);
        if (location.namesFolder()) {
            try (DataFolder data = DataFolder.open(location.folder())) {
                restoration.restore(force, 0);
                FolderRestoration.writeSecrets(backup.manifest(), data, "");
            }
        } else {
            restoration.restore(force, 0);
            if (!backup.manifest().secrets().isEmpty()) {
                warn("the backup's admin token is left out, as --data names no folder for it");
            }
        }
    }

    private void warn(String line) {
        spec.commandLine().getErr().println("kalends: warning: " + line);
    }
}
