package org.kalends.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kalends.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tools.jackson.databind.node.ObjectNode;

@Command(name = "fair-share", description = "How much one user's costly requests slow down another's small ones.")
final class FairShare implements Callable<Integer> {
    private static final int TARGET_RATIO = 3;
    private static final int AT_ONCE = 16;

    @Option(names = "--warm-up", description = "Small requests that are not measured.")
    private int warmUp = 3000;

    @Option(names = "--rounds", description = "Each has a quiet spell and then a loaded one, for each kind of load.")
    private int rounds = 3;

    @Option(names = "--requests", description = "Small requests that are measured in each spell.")
    private int requests = 100;

    private enum Load {
        EXPANSIONS,
        LARGE_GETS,
        WRITES
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Server server = new Server(List.of("-Xmx256m"), Map.of())) {
            Person modest = server.addPerson();
            String calendarId = modest.firstCalendarId();
            IntStream.range(0, 20).forEach(i -> modest.addEvent(calendarId));
            IntStream.range(0, warmUp).forEach(i -> modest.call("CalendarEvent/get", Json.object()));
            double worst = 0;
            for (Load load : Load.values()) {
                Runnable costly = prepare(load, server.addPerson());
                Samples quiet = new Samples();
                Samples loaded = new Samples();
                for (int round = 0; round < rounds; round++) {
                    measure(modest, quiet);
                    measureBeside(costly, modest, loaded);
                }
                double ratio = loaded.percentile(50) / quiet.percentile(50);
                System.out.printf(
                        Locale.ROOT,
                        "%s: the median is %.1f times as long%n  alone:  %s%n  beside: %s%n",
                        load,
                        ratio,
                        quiet,
                        loaded);
                worst = Math.max(worst, ratio);
            }
            return Benchmarks.verdict("no median more than " + TARGET_RATIO + " times as long", worst <= TARGET_RATIO);
        }
    }

    private void measure(Person modest, Samples samples) throws InterruptedException {
        for (int i = 0; i < requests; i++) {
            Thread.sleep(10);
            long sent = System.nanoTime();
            modest.call("CalendarEvent/get", Json.object());
            samples.add(System.nanoTime() - sent);
        }
    }

    /** Throws if a costly request fails, since the load would then not be what it is said to be. */
    private void measureBeside(Runnable costly, Person modest, Samples samples) throws InterruptedException {
        AtomicBoolean measuring = new AtomicBoolean(true);
        ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE);
        List<CompletableFuture<Void>> clients = Stream.generate(() -> CompletableFuture.runAsync(
                        () -> {
                            while (measuring.get()) {
                                costly.run();
                            }
                        },
                        threads))
                .limit(AT_ONCE)
                .toList();
        try {
            Thread.sleep(300);
            measure(modest, samples);
        } finally {
            measuring.set(false);
            threads.shutdown();
        }
        clients.forEach(CompletableFuture::join);
    }

    private static Runnable prepare(Load load, Person greedy) {
        ObjectNode event = Json.object().put("start", "2027-03-01T12:00:00");
        event.putObject("calendarIds").put(greedy.firstCalendarId(), true);
        return switch (load) {
            case EXPANSIONS -> {
                event.putObject("recurrenceRule").put("frequency", "hourly");
                create(greedy, event, 3);
                ObjectNode query = Json.object().put("expandRecurrences", true).put("limit", 1);
                query.putObject("filter").put("after", "2027-03-01T00:00:00").put("before", "2027-09-01T00:00:00");
                yield () -> greedy.call("CalendarEvent/query", query.deepCopy());
            }
            case LARGE_GETS -> {
                create(greedy, event.put("description", "word ".repeat(1000)), 1000);
                yield () -> greedy.callAndSkim("CalendarEvent/get", Json.object());
            }
            case WRITES -> () -> create(greedy, event, 100);
        };
    }

    private static void create(Person person, ObjectNode event, int count) {
        ObjectNode arguments = Json.object();
        IntStream.range(0, count)
                .forEach(i -> arguments.withObjectProperty("create").set("k" + i, event));
        person.call("CalendarEvent/set", arguments);
    }
}
