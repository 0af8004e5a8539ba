package org.kalends.system.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Programs that some tests need, and that a build with only a JDK and Maven lacks. */
public final class Tools {
    private Tools() {}

    /** Skips the test if the program is not on the PATH, or with {@code CI=true} fails it. */
    public static Path require(String program) {
        Optional<Path> found = Stream.of(
                        System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, program))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
        if (Boolean.parseBoolean(System.getenv("CI"))) {
            assertThat(found).as("%s on the PATH", program).isPresent();
        }
        assumeTrue(found.isPresent(), program + " is not on the PATH");
        return found.orElseThrow().toAbsolutePath();
    }
}
