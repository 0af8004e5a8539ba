package org.kalends.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.util.Objects;
import org.kalends.standalone.backup.AfterRestoreCommand;
import org.kalends.standalone.backup.BackupCommand;
import org.kalends.standalone.backup.RestoreCommand;
import org.kalends.standalone.client.AgendaCommand;
import org.kalends.standalone.client.DeadLettersCommand;
import org.kalends.standalone.client.ExportCommand;
import org.kalends.standalone.client.ImportCommand;
import org.kalends.standalone.client.RebuildCommand;
import org.kalends.standalone.client.UserCommand;
import org.kalends.standalone.launch.Child;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The command line. A command reports a failure by throwing an exception whose message is one line for the user. */
@Command(
        name = "kalends",
        description = "A calendar server that speaks JMAP.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Kalends.Version.class,
        subcommands = {
            StartCommand.class,
            ImportCommand.class,
            ExportCommand.class,
            AgendaCommand.class,
            UserCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            AfterRestoreCommand.class,
            DeadLettersCommand.class,
            RebuildCommand.class,
            Child.class
        })
public final class Kalends {
    private Kalends() {}

    public static void main(String[] args) {
        // Before JDK 18, and in the C locale, the default would turn the letters of most languages into question marks.
        System.exit(commandLine()
                .setOut(new PrintWriter(System.out, true, UTF_8))
                .setErr(new PrintWriter(System.err, true, UTF_8))
                .execute(args));
    }

    /** Commands print through {@link CommandLine#getOut()} and {@link CommandLine#getErr()}, which can be replaced. */
    public static CommandLine commandLine() {
        return new CommandLine(new Kalends())
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((failure, args) -> reportMisuse(failure))
                .setExecutionExceptionHandler((failure, command, parsed) -> reportFailure(failure, command));
    }

    private static int reportMisuse(ParameterException failure) {
        CommandLine command = failure.getCommandLine();
        PrintWriter err = command.getErr();
        if (!command.getSubcommands().isEmpty()) {
            err.println("kalends: " + failure.getMessage());
            command.usage(err);
        } else {
            err.printf(
                    "kalends: %s (see '%s --help')%n",
                    failure.getMessage(), command.getCommandSpec().qualifiedName());
        }
        return CommandLine.ExitCode.USAGE;
    }

    private static int reportFailure(Exception failure, CommandLine command) {
        command.getErr().println("kalends: " + Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
        return CommandLine.ExitCode.SOFTWARE;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Kalends.class.getPackage().getImplementationVersion();
            return new String[] {"Kalends " + Objects.requireNonNullElse(version, "(unpackaged)")};
        }
    }
}
