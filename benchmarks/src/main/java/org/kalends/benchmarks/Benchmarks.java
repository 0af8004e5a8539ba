package org.kalends.benchmarks;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** Each benchmark is a subcommand. It prints its figures, and ends with status 1 if it misses its target. */
@Command(
        name = "benchmarks/run",
        description = "Measure Kalends.",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        scope = ScopeType.INHERIT,
        subcommands = {
            AgainstCyrus.class,
            Scale.class,
            FindTimes.class,
            Soak.class,
            StartUp.class,
            Micro.class,
            PushLatency.class,
            IdleStreams.class,
            AlertBurst.class,
            FairShare.class,
        })
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Benchmarks())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    /** Prints the verdict, and returns the exit status. */
    static int verdict(String target, boolean isMet) {
        System.out.println("Target, " + target + ": " + (isMet ? "met" : "MISSED"));
        return isMet ? 0 : 1;
    }

    @FormatMethod
    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
