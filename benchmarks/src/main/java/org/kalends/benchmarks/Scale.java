package org.kalends.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "scale", description = "Whether a long history, or other accounts, slow requests down.")
final class Scale implements Callable<Integer> {
    private static final double TARGET = 1.3;
    private static final int EVENTS_IN_OTHERS = 100;
    private static final List<Work> WORKS = List.of(Work.MONTH_VIEW, Work.CREATE_ONE, Work.CHANGES);

    @Option(names = "--others", description = "Further accounts, with " + EVENTS_IN_OTHERS + " events each.")
    private int others = 10_000;

    @Option(
            names = "--warm-up",
            description = "Seconds of the mixed load on each server, and a tenth of it for each request.")
    private int warmUp = 90;

    /** Two servers, so that the plain account can be measured in turn with the crowded one and not long before it. */
    @Override
    public Integer call() throws IOException {
        try (Server small = Server.standalone();
                Server crowded = Server.standalone()) {
            System.out.println("Loading");
            Client plain = filled(small);
            Client withHistory = filled(crowded);
            // The last year before the measured ones has no new series, so that all have ended by then.
            withHistory.load(
                    new Diary(2).events(10 * AgainstCyrus.EVENTS, Diary.FIRST_DAY.minusYears(31), 10 * Diary.DAYS));
            withHistory.load(new Diary(4)
                    .events(AgainstCyrus.EVENTS / 3, Diary.FIRST_DAY.minusYears(1), 365).stream()
                            .filter(event -> !event.has("recurrenceRule"))
                            .toList());
            Client amongOthers = filled(crowded);
            crowd(crowded);

            warmUp(small, plain);
            warmUp(crowded, amongOthers);
            List<Turns.Timing> control =
                    Turns.measure(Work.CHANGES.requests(), List.of(plain::catchUp, amongOthers::catchUp));
            System.out.println(Benchmarks.format(
                    "A /get of no ids, which shows whether both are as warm: %.2f×",
                    control.get(1).median() / control.get(0).median()));
            double worst = 0;
            for (Work work : WORKS) {
                List<Turns.Timing> timings =
                        Turns.measure(work, List.of(plain, withHistory, amongOthers), 10 + work.number());
                timings.forEach(timing -> timing.requireSameAs(timings.get(0), work.title()));
                double ofHistory = timings.get(1).median() / timings.get(0).median();
                double ofOthers = timings.get(2).median() / timings.get(0).median();
                System.out.println(Benchmarks.format(
                        "%s: %s%n  among %d other accounts: %.2f×, %s%n  and with ten times the history: %.2f×, %s",
                        work.title(),
                        timings.get(0).samples(),
                        others,
                        ofOthers,
                        timings.get(2).samples(),
                        ofHistory,
                        timings.get(1).samples()));
                worst = Math.max(worst, Math.max(ofHistory, ofOthers));
            }
            return Benchmarks.verdict("no median more than " + TARGET + " times as long", worst <= TARGET);
        }
    }

    private static Client filled(Server server) {
        Client client = new KalendsClient(server.addPerson());
        client.load(new Diary(1).events(AgainstCyrus.EVENTS));
        return client;
    }

    private void crowd(Server server) throws IOException {
        long before = server.databaseOctets();
        Threads.each(
                IntStream.range(0, others).boxed().toList(),
                4,
                i -> new KalendsClient(server.addPerson()).create(new Diary(1000 + i).events(EVENTS_IN_OTHERS)));
        server.awaitIdle();
        System.out.println(Benchmarks.format(
                "The other accounts take %.0f octets of the database for each event",
                (double) (server.databaseOctets() - before) / others / EVENTS_IN_OTHERS));
    }

    private void warmUp(Server server, Client measured) {
        server.warmUp(warmUp);
        Client scratch = new KalendsClient(server.addPerson());
        Diary diary = new Diary(3);
        for (Work work : WORKS) {
            Turns.warmUp(
                    Duration.ofSeconds(warmUp).dividedBy(10),
                    () -> work.send(work.writes() ? scratch : measured, diary));
        }
        server.awaitIdle();
    }
}
