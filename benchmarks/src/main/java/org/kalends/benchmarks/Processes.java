package org.kalends.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Runs programs, and reads what processes take. Memory comes from Linux's {@code /proc}. */
final class Processes {
    private Processes() {}

    /** Returns what it printed, and throws if it fails. */
    static String run(List<String> command) {
        try {
            // A pipe would stay open in a daemon that the program starts.
            Path output = Files.createTempFile("kalends-benchmark", ".out");
            try {
                Process process = new ProcessBuilder(command)
                        .redirectOutput(output.toFile())
                        .redirectError(ProcessBuilder.Redirect.INHERIT)
                        .start();
                if (process.onExit().join().exitValue() != 0) {
                    throw new IOException(command.get(0) + " failed");
                }
                return Files.readString(output);
            } finally {
                Files.delete(output);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A program of this JDK. */
    static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    /** The process that the file's first line names, with its descendants. */
    static List<ProcessHandle> family(Path pidFile) {
        try {
            ProcessHandle head = ProcessHandle.of(
                            Long.parseLong(Files.readAllLines(pidFile).get(0).strip()))
                    .orElseThrow();
            return Stream.concat(Stream.of(head), head.descendants()).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Resident megabytes, where a page that several processes share is divided among them. */
    static double megabytes(List<ProcessHandle> processes) {
        return processes.stream().mapToLong(Processes::kibibytes).sum() * 1024 / 1e6;
    }

    private static long kibibytes(ProcessHandle process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/smaps_rollup")).stream()
                    .filter(line -> line.startsWith("Pss:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException e) {
            if (process.isAlive()) {
                throw new UncheckedIOException(e);
            }
            return 0;
        }
    }

    /** The processor time that they have used, in milliseconds. */
    static long millis(List<ProcessHandle> processes) {
        return processes.stream()
                .flatMap(process -> process.info().totalCpuDuration().stream())
                .mapToLong(Duration::toMillis)
                .sum();
    }
}
