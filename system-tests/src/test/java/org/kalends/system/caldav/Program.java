package org.kalends.system.caldav;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** What a client's program printed in a run that succeeded. */
record Program(String out, String err) {
    /** In CI, the first run may have to wait for the program to be installed. */
    private static final int MINUTES = 5;

    /** Input and output pass through files in the folder. */
    static Program run(Path folder, List<String> command, String input) {
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment()
                .keySet()
                .removeIf(name -> name.toLowerCase(Locale.ROOT).endsWith("_proxy"));
        // Otherwise python-caldav only logs an answer that it does not expect.
        builder.environment().put("PYTHON_CALDAV_DEBUGMODE", "DEVELOPMENT");
        builder.environment().put("PYTHONUTF8", "1");
        try {
            Process process = builder.redirectInput(
                            Files.writeString(folder.resolve("in"), input).toFile())
                    .start();
            try {
                int status = process.onExit()
                        .orTimeout(MINUTES, TimeUnit.MINUTES)
                        .join()
                        .exitValue();
                Program printed = new Program(Files.readString(out), Files.readString(err));
                assertThat(status).as("the status after %s", printed).isZero();
                return printed;
            } finally {
                process.destroyForcibly();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
