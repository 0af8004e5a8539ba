package org.kalends.system.operator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.kalends.contracts.Service;

/** A process that a test has started, with its output in files. Closing it stops it. */
final class Program implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(4);

    private static final Path ROOT = Path.of(System.getProperty("kalends.root"));
    private static final Pattern READY = Pattern.compile("Kalends is ready at (\\S+)\\R");

    private final Process process;
    private final Path out;
    private final Path err;

    Program(Path folder, Map<String, String> environment, List<String> command) throws IOException {
        out = Files.createTempFile(folder, "program", ".out");
        err = Files.createTempFile(folder, "program", ".err");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().retainAll(Set.of("PATH"));
        builder.environment().putAll(environment);
        process = builder.start();
    }

    /** Runs a jar on the tests' own JDK, tuned for a quick start. */
    static Program jar(Path jar, Path folder, Map<String, String> environment, String... arguments) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command =
                new ArrayList<>(List.of(java, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-jar", jar.toString()));
        command.addAll(List.of(arguments));
        return new Program(folder, environment, command);
    }

    static Path standaloneJar() {
        return ROOT.resolve("standalone/target/kalends.jar");
    }

    static Path serviceJar(Service service) throws IOException {
        try (Stream<Path> files = Files.list(ROOT.resolve(service.moduleName()).resolve("target"))) {
            return files.filter(file -> file.toString().endsWith("-exec.jar"))
                    .findFirst()
                    .orElseThrow();
        }
    }

    /** The processes that run a program, or take an argument, from under the folder. */
    static List<ProcessHandle> within(Path folder) {
        return ProcessHandle.allProcesses()
                .filter(other -> other.info().commandLine().orElse("").contains(folder.toString()))
                .toList();
    }

    long pid() {
        return process.pid();
    }

    String out() {
        return read(out);
    }

    String err() {
        return read(err);
    }

    /** Waits for the line of {@code start} that names the URL. */
    URI awaitReady() {
        awaitWhileAlive(() -> READY.matcher(out()).find());
        return URI.create(
                READY.matcher(out()).results().findFirst().orElseThrow().group(1));
    }

    void awaitWhileAlive(Callable<Boolean> condition) {
        await().atMost(PATIENCE)
                .ignoreException(UncheckedIOException.class)
                .failFast(() -> assertThat(process.isAlive())
                        .as(() -> "alive, after " + out() + err())
                        .isTrue())
                .until(condition);
    }

    int awaitExit() {
        return process.onExit()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    /** The one line with which it gave up. */
    String awaitRefusal() {
        assertThat(awaitExit()).isNotZero();
        assertThat(err().lines()).hasSize(1);
        return err();
    }

    void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    @Override
    public void close() {
        process.destroy();
        awaitExit();
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
