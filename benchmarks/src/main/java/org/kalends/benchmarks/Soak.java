package org.kalends.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.kalends.contracts.Service;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "soak",
        description = "Memory under the mixed load: each service's heap, or the standalone's resident size.")
final class Soak implements Callable<Integer> {
    private static final double MAX_RESIDENT_MEGABYTES = 1000;
    /** The most by which the last third's mean may exceed the middle third's. The first third is the warm-up. */
    private static final double FLAT = 1.03;

    /** About ten seconds of the load's writes. */
    private static final double MAX_BACKLOG = 1000;

    /** A server that is choking would be flat too. */
    private static final double MIN_RATE = 100;

    private static final String RESIDENT = "resident, with PostgreSQL";

    @Option(names = "--minutes", description = "At least 3.")
    private int minutes = 15;

    @Option(names = "--separate", description = "Run each service in a heap of 256 MB, and not all in one JVM.")
    private boolean separate;

    @Override
    public Integer call() throws IOException {
        try (Server server = separate ? Server.inSmallHeaps() : Server.standalone()) {
            if (!separate) {
                // The first start of a build has no archive of classes, and keeps notes for making one.
                server.restart(server.command());
            }
            double rate = 0;
            MixedLoad load = new MixedLoad(() -> new KalendsClient(server.addPerson()), 1);
            List<ProcessHandle> services =
                    Stream.of(Service.values()).map(server::process).toList();
            Map<String, List<Double>> megabytes = new LinkedHashMap<>();
            for (int minute = 1; minute <= Math.max(3, minutes); minute++) {
                rate = load.run(Duration.ofMinutes(1), new Samples());
                StringBuilder line = new StringBuilder(Benchmarks.format(
                        "Minute %d: %.0f requests a second, %.0f messages waiting", minute, rate, server.backlog()));
                sample(server).forEach((name, value) -> {
                    megabytes.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
                    line.append(Benchmarks.format("; %s %.0f MB", name, value));
                });
                System.out.println(line.append(Benchmarks.format(
                        "; the gateway's JVM: resident %.0f MB, live at its last full collection %.0f MB",
                        Processes.megabytes(List.of(server.process(Service.API_GATEWAY))),
                        server.lastLiveHeap(Service.API_GATEWAY) / 1e6)));
            }

            boolean fits = services.stream().allMatch(ProcessHandle::isAlive)
                    && megabytes.getOrDefault(RESIDENT, List.of()).stream()
                            .allMatch(resident -> resident <= MAX_RESIDENT_MEGABYTES);
            return Benchmarks.verdict("keeps up at the end", rate >= MIN_RATE && server.backlog() <= MAX_BACKLOG)
                    | Benchmarks.verdict("flat", megabytes.values().stream().allMatch(Soak::isFlat))
                    | Benchmarks.verdict(separate ? "in heaps of 256 MB" : "within 1 GB", fits);
        }
    }

    private Map<String, Double> sample(Server server) {
        if (!separate) {
            return Map.of(RESIDENT, Processes.megabytes(server.processes()));
        }
        Map<String, Double> heaps = new LinkedHashMap<>();
        Stream.of(Service.values()).forEach(service -> heaps.put(service.moduleName(), server.liveHeap(service) / 1e6));
        return heaps;
    }

    private static boolean isFlat(List<Double> series) {
        int third = series.size() / 3;
        int last = series.size() - third;
        return sum(series.subList(last, series.size())) <= FLAT * sum(series.subList(last - third, last));
    }

    private static double sum(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).sum();
    }
}
