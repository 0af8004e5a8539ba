package org.kalends.process.cluster;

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
import org.kalends.system.harness.Jvm;

/** A process that a test has started, with its output in files. Closing it stops it. */
public final class Program implements AutoCloseable {
    /** Longer than {@code start} itself waits for a service, so that a start which fails says why. */
    public static final Duration PATIENCE = Duration.ofMinutes(8);

    public static final Path ROOT = Path.of(System.getProperty("kalends.root"));
    private static final Pattern READY = Pattern.compile("Kalends is ready at (\\S+)\\R");

    private final Process process;
    private final Path out;
    private final Path err;

    public Program(Path folder, Map<String, String> environment, List<String> command) throws IOException {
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

    /**
     * Several of these start at once, so they give way a little to the system tests that run meanwhile. With a lower priority
     * still, they would wait minutes for the processor, and idle beside those tests for longer.
     */
    public static Program java(Path folder, Map<String, String> environment, List<String> arguments)
            throws IOException {
        List<String> command = new ArrayList<>(List.of("nice", "-n", "2"));
        command.addAll(Jvm.command());
        command.addAll(arguments);
        return new Program(folder, environment, command);
    }

    public static Program jar(Path jar, Path folder, Map<String, String> environment, String... arguments)
            throws IOException {
        return java(
                folder,
                environment,
                Stream.concat(Stream.of("-jar", jar.toString()), Stream.of(arguments))
                        .toList());
    }

    public static Path standaloneJar() {
        return ROOT.resolve("standalone/target/kalends.jar");
    }

    public static Path serviceJar(Service service) throws IOException {
        try (Stream<Path> files = Files.list(ROOT.resolve(service.moduleName()).resolve("target"))) {
            return files.filter(file -> file.toString().endsWith("-exec.jar"))
                    .findFirst()
                    .orElseThrow();
        }
    }

    /** The processes that run a program, or take an argument, from under the folder. */
    public static List<ProcessHandle> within(Path folder) {
        return ProcessHandle.allProcesses()
                .filter(other -> other.info().commandLine().orElse("").contains(folder.toString()))
                .toList();
    }

    public long pid() {
        return process.pid();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** Sends a signal such as {@code STOP}, and does not wait for its effect. */
    public void signal(String name) throws IOException {
        Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid()).start();
        assertThat(kill.onExit().join().exitValue()).as("kill -" + name).isZero();
    }

    public String out() {
        return read(out);
    }

    public String err() {
        return read(err);
    }

    /** Waits for the line of {@code start} that names the URL. */
    public URI awaitReady() {
        awaitWhileAlive(() -> READY.matcher(out()).find());
        return URI.create(
                READY.matcher(out()).results().findFirst().orElseThrow().group(1));
    }

    public void awaitWhileAlive(Callable<Boolean> condition) {
        await().atMost(PATIENCE)
                .ignoreException(UncheckedIOException.class)
                .failFast(() -> assertThat(process.isAlive())
                        .as(() -> "alive, after " + out() + err())
                        .isTrue())
                .until(condition);
    }

    public int awaitExit() {
        return process.onExit()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    /** The one line with which it gave up. */
    public String awaitRefusal() {
        assertThat(awaitExit()).isNotZero();
        assertThat(err().lines()).hasSize(1);
        return err();
    }

    public void kill() {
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
