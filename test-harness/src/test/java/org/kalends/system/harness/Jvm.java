package org.kalends.system.harness;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Further JVMs that tests start. */
public final class Jvm {
    private Jvm() {}

    /** The tests' own JDK with their own tuning, which the root pom sets for a quick start. */
    public static List<String> command() {
        return Stream.concat(
                        Stream.of(Path.of(System.getProperty("java.home"), "bin", "java")
                                .toString()),
                        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                                .filter(option -> option.startsWith("-XX:")))
                .toList();
    }
}
