package org.kalends.process.faults;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts operations by kind and outcome, and keeps those that an outage made fail. */
final class Tally {
    private final Map<Cell, Long> counts = new HashMap<>();
    private final List<String> failures = new ArrayList<>();

    private record Cell(Operation operation, Outcome outcome) {}

    synchronized void count(Operation operation, Outcome outcome) {
        counts.merge(new Cell(operation, outcome), 1L, Long::sum);
    }

    synchronized long of(Operation operation, Outcome outcome) {
        return counts.getOrDefault(new Cell(operation, outcome), 0L);
    }

    synchronized long total() {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    synchronized void failed(Operation operation, String how) {
        failures.add(operation.label() + ": " + how);
    }

    /** In order. */
    synchronized List<String> failures() {
        return List.copyOf(failures);
    }
}
