package org.kalends.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.Service;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tools.jackson.databind.node.ObjectNode;

@Command(name = "cyrus", description = "The same data and requests in Kalends and in Cyrus. Needs Debian, and root.")
final class AgainstCyrus implements Callable<Integer> {
    static final int EVENTS = 10_000;

    private static final String PUBLISHED = "kalends_outbox_published_total";
    private static final int MIXED_TARGET = 5;
    private static final int MIXED_ROUNDS = 3;
    private static final int REHEARSED = 40;
    private static final int VIEWS_OF_ALL = 20;
    private static final Duration MIXED_TURN = Duration.ofSeconds(10);
    private static final Duration WARM_UP_OF_CYRUS = Duration.ofSeconds(1);

    @Option(names = "--seed", description = "Of the events and the requests.")
    private long seed = 1;

    @Option(names = "--separate", description = "Run each service in a heap of 256 MB, and not all in one JVM.")
    private boolean separate;

    @Option(
            names = "--warm-up",
            description = "Seconds of the mixed load at first, and a tenth of it for each request.")
    private int warmUp = 120;

    @Option(names = "--chart", paramLabel = "FILE", description = "Also draw the ratios, as SVG.")
    private @Nullable Path chart;

    @Option(
            names = "--only",
            paramLabel = "WORK",
            description =
                    "Measure one of ${COMPLETION-CANDIDATES}, which then takes the mixed load's place in the warm-up.")
    private @Nullable Work only;

    private final Comparison comparison = new Comparison();

    /** @param scratch takes the writes of the warm-up, so that the measured accounts stay the same */
    private record Accounts(Client measured, Client scratch) {}

    private record Loaded(Accounts accounts, MixedLoad mixed, Turns.Timing rehearsal) {}

    @Override
    public Integer call() throws IOException {
        try (Cyrus cyrus = new Cyrus(MixedLoad.CLIENTS + 2);
                Server server = separate ? Server.inSmallHeaps() : Server.standalone()) {
            System.out.println("Loading, and warming up");
            if (only == null) {
                compareAll(server, cyrus);
            } else {
                compareOnly(only, server, cyrus);
            }
            System.out.println("Medians, and the 99th percentile in brackets:\n" + comparison.markdown());
            System.out.println(Benchmarks.format(
                    "Resident: Kalends %.0f MB, with PostgreSQL and Kafka; Cyrus %.0f MB",
                    Processes.megabytes(server.processes()), Processes.megabytes(cyrus.processes())));
        }
        if (chart != null) {
            Files.writeString(chart, comparison.svg());
        }
        return Benchmarks.verdict("every ratio", comparison.isMet());
    }

    private void compareAll(Server server, Cyrus cyrus) {
        CompletableFuture<Loaded> loading = CompletableFuture.supplyAsync(() -> loadAll(cyrus::newAccount));
        Loaded ours = loadAll(() -> new KalendsClient(server.addPerson()));
        ours.mixed().run(Duration.ofSeconds(warmUp), new Samples());
        Loaded theirs = loading.join();
        ours.rehearsal().requireSameAs(theirs.rehearsal(), "The mixed load");
        theirs.mixed().run(WARM_UP_OF_CYRUS.multipliedBy(3), new Samples());
        awaitIndexed(ours.accounts(), theirs.accounts());

        for (Work work : Work.values()) {
            compare(work, ours.accounts(), theirs.accounts());
        }

        // Were a write lost or changed, the reads would differ now.
        Turns.Timing read = everything(ours.accounts().measured());
        read.requireSameAs(everything(theirs.accounts().measured()), "The three years after the writes");
        compareMixed(server, ours.mixed(), theirs.mixed());
        printFloor(ours, theirs);
    }

    private void compareOnly(Work work, Server server, Cyrus cyrus) {
        CompletableFuture<Accounts> loading = CompletableFuture.supplyAsync(() -> load(cyrus::newAccount));
        Accounts ours = load(() -> new KalendsClient(server.addPerson()));
        warmUp(work, ours, Duration.ofSeconds(warmUp));
        Accounts theirs = loading.join();
        awaitIndexed(ours, theirs);
        server.awaitIdle();
        compare(work, ours, theirs);
    }

    private void awaitIndexed(Accounts ours, Accounts theirs) {
        List<ObjectNode> last = diary(-1).events(1);
        ours.measured().create(last);
        theirs.measured().create(last);
        Cyrus.awaitIndexed(theirs.measured(), last.get(0));
    }

    private static Turns.Timing everything(Client client) {
        Iterator<LocalDate> periods = Stream.iterate(
                        Diary.FIRST_DAY, day -> day.plusDays(Diary.DAYS / VIEWS_OF_ALL + 1))
                .iterator();
        return Turns.measure(VIEWS_OF_ALL, List.of(() -> {
                    LocalDate from = periods.next();
                    return client.view(from, from.plusDays(Diary.DAYS / VIEWS_OF_ALL + 1), List.of());
                }))
                .get(0);
    }

    private long seed(int use) {
        return seed * 1000 + use;
    }

    private Diary diary(int use) {
        return new Diary(seed(use));
    }

    private Accounts load(Supplier<Client> newAccount) {
        Client measured = newAccount.get();
        measured.load(diary(0).events(EVENTS));
        return new Accounts(measured, newAccount.get());
    }

    private Loaded loadAll(Supplier<Client> newAccount) {
        Accounts accounts = load(newAccount);
        MixedLoad mixed = new MixedLoad(newAccount, seed(100));
        return new Loaded(accounts, mixed, mixed.rehearse(REHEARSED));
    }

    private void compare(Work work, Accounts ours, Accounts theirs) {
        warmUp(work, theirs, WARM_UP_OF_CYRUS);
        warmUp(work, ours, Duration.ofSeconds(warmUp).dividedBy(10));
        List<Turns.Timing> timings =
                Turns.measure(work, List.of(ours.measured(), theirs.measured()), seed(200 + work.number()));
        Turns.Timing kalends = timings.get(0);
        Turns.Timing cyrus = timings.get(1);
        kalends.requireSameAs(cyrus, work.title());
        System.out.println(Benchmarks.format(
                "%s: the same %.0f lines an answer%n  Kalends: %s%n  Cyrus:   %s",
                work.title(), kalends.meanLines(), kalends.samples(), cyrus.samples()));
        comparison.add(new Comparison.Row(
                work.title(),
                times(kalends.samples()),
                times(cyrus.samples()),
                cyrus.median() / kalends.median(),
                work.target()));
    }

    private void warmUp(Work work, Accounts accounts, Duration time) {
        Diary diary = diary(500 + work.number());
        Client client = work.writes() ? accounts.scratch() : accounts.measured();
        Turns.warmUp(time, () -> work.send(client, diary));
    }

    private void compareMixed(Server server, MixedLoad ours, MixedLoad theirs) {
        Samples kalends = new Samples();
        Samples cyrus = new Samples();
        double ourRate = 0;
        double theirRate = 0;
        Map<String, Long> millis = new TreeMap<>();
        // After the single requests, the JVMs compile for this mix again.
        ours.run(MIXED_TURN, new Samples());
        double published = server.metric(Service.EVENT_SERVICE, PUBLISHED);
        for (int round = 0; round < MIXED_ROUNDS; round++) {
            server.parts().forEach((name, part) -> millis.merge(name, -Processes.millis(part), Long::sum));
            ourRate += ours.run(MIXED_TURN, kalends) / MIXED_ROUNDS;
            server.awaitIdle();
            server.parts().forEach((name, part) -> millis.merge(name, Processes.millis(part), Long::sum));
            theirRate += theirs.run(MIXED_TURN, cyrus) / MIXED_ROUNDS;
        }
        System.out.println(Benchmarks.format(
                "A request of the mixed load makes %.2f messages, and takes of the processor:",
                (server.metric(Service.EVENT_SERVICE, PUBLISHED) - published) / kalends.count()));
        millis.forEach((name, sum) ->
                System.out.println(Benchmarks.format("  %s: %.2f ms", name, (double) sum / kalends.count())));
        comparison.add(new Comparison.Row(
                "Mixed load, " + MixedLoad.CLIENTS + " clients",
                Benchmarks.format("%.0f/s; %s", ourRate, times(kalends)),
                Benchmarks.format("%.0f/s; %s", theirRate, times(cyrus)),
                ourRate / theirRate,
                MIXED_TARGET));
    }

    private static String times(Samples samples) {
        return Benchmarks.format("%.1f ms (%.1f)", samples.percentile(50), samples.percentile(99));
    }

    /** What a request costs that has next to nothing to do. No other can be quicker. */
    private static void printFloor(Loaded ours, Loaded theirs) {
        ours.mixed().runOnly(MIXED_TURN, Client::catchUp);
        List<Turns.Timing> alone = Turns.measure(
                Work.CHANGES.requests(),
                List.of(ours.accounts().measured()::catchUp, theirs.accounts().measured()::catchUp));
        System.out.println(Benchmarks.format(
                "The floor, a /get of no ids, from one client and from %d%n  Kalends: %s; %.0f/s%n  Cyrus:   %s; %.0f/s",
                MixedLoad.CLIENTS,
                alone.get(0).samples(),
                ours.mixed().runOnly(MIXED_TURN, Client::catchUp),
                alone.get(1).samples(),
                theirs.mixed().runOnly(MIXED_TURN, Client::catchUp)));
    }
}
