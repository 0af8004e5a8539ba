package org.kalends.process.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The figures of a run, as Markdown in {@code process-tests/target/faults}. */
final class Report {
    private static final int EXAMPLES = 3;

    private final String name;
    private final long seed;
    private final long start = System.nanoTime();
    private final List<String> steps = new ArrayList<>();

    @FunctionalInterface
    interface Step {
        void run() throws Exception;
    }

    Report(String name, long seed) {
        this.name = name;
        this.seed = seed;
    }

    /** Notes how long the step takes. */
    void time(String what, Step step) throws Exception {
        long began = System.nanoTime();
        step.run();
        note(what, secondsSince(began));
    }

    void note(String what, String figure) {
        steps.add("| " + what + " | " + figure + " |");
        System.out.println(name + ": " + what + ": " + figure);
    }

    void write(Tally tally, Findings findings) throws IOException {
        List<String> lines = new ArrayList<>(List.of(
                "# %s, seed %d, %s".formatted(name, seed, secondsSince(start)), "", "| Step | Figure |", "|---|---|"));
        lines.addAll(steps);
        lines.addAll(List.of("", "| Operation | Acknowledged | Refused | Unknown |", "|---|---|---|---|"));
        for (Operation operation : Operation.values()) {
            lines.add(Stream.of(Outcome.values())
                    .map(outcome -> String.valueOf(tally.of(operation, outcome)))
                    .collect(Collectors.joining(" | ", "| " + operation.label() + " | ", " |")));
        }
        lines.addAll(List.of("", "| Promise | Breaches | For example |", "|---|---|---|"));
        for (Promise promise : Promise.values()) {
            List<String> breaches = findings.of(promise);
            lines.add("| %s | %d | %s |"
                    .formatted(
                            promise,
                            breaches.size(),
                            breaches.stream().limit(EXAMPLES).collect(Collectors.joining("; "))));
        }
        Path file = Files.createDirectories(Path.of("target", "faults"))
                .resolve(name + ".md")
                .toAbsolutePath();
        Files.write(file, lines);
        System.out.println(name + ": the report is " + file);
    }

    private static String secondsSince(long nanos) {
        return String.format(Locale.ROOT, "%.1f s", (System.nanoTime() - nanos) / 1e9);
    }
}
