package org.kalends.standalone.backup;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import org.kalends.standalone.host.Logs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "backup",
        description = "Write one consistent snapshot of all data to a file. Kalends may be running.",
        sortOptions = false)
public final class BackupCommand implements Runnable {
    static final String WITHOUT_SENT_MESSAGES =
            "these stores are as 0.1.0 keeps them, so they lack any invitation or reply"
                    + " that was in Kafka and not yet processed";

    private static final DateTimeFormatter DATED_NAME =
            DateTimeFormatter.ofPattern("'kalends-'uuuuMMdd'T'HHmmss'Z.backup'").withZone(ZoneOffset.UTC);

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description =
                    "The file to write, or a folder in which to name it by the time. Default: the current folder.")
    private Path target = Path.of("");

    @Mixin
    private Location location = new Location();

    @Option(names = "--force", description = "Replace the file if it exists.")
    private boolean force;

    BackupCommand() {}

    @Override
    public void run() {
        Logs.silence();
        Path file = Files.isDirectory(target) ? target.resolve(DATED_NAME.format(Instant.now())) : target;
        Manifest manifest =
                location.whetherRunningOrNot(database -> Snapshot.write(database, location.secrets(), file, force));
        if (!manifest.keepsSentMessages()) {
            spec.commandLine().getErr().println("kalends: warning: " + WITHOUT_SENT_MESSAGES);
        }
        spec.commandLine().getOut().println("Wrote " + manifest + " to " + file);
    }
}
