package org.kalends.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "find-times",
        description = "Principal/findTimes for 50 busy people over two weeks, against a month view.")
final class FindTimes implements Callable<Integer> {
    private static final int PEOPLE = 50;
    private static final int TARGET = 5;

    @Option(names = "--events", description = "Of each person. The default gives about 37 meetings a week.")
    private int events = 1000;

    @Option(names = "--warm-up", description = "Seconds of the mixed load, and a quarter of it for each request.")
    private int warmUp = 60;

    @Override
    public Integer call() throws IOException {
        try (Server server = Server.standalone()) {
            List<KalendsClient> people = Stream.generate(() -> new KalendsClient(server.addPerson()))
                    .limit(PEOPLE)
                    .toList();
            Threads.each(people, 2, person -> person.load(new Diary(people.indexOf(person)).events(events)));
            Client large = new KalendsClient(server.addPerson());
            large.load(new Diary(PEOPLE).events(AgainstCyrus.EVENTS));

            server.warmUp(warmUp);
            Diary diary = new Diary(-1);
            requireRight(people, diary.day());
            List<Supplier<Reply>> requests = List.of(
                    () -> {
                        LocalDate from = diary.day();
                        return people.get(0).findTimes(people.subList(1, PEOPLE), from, from.plusWeeks(2));
                    },
                    () -> Work.MONTH_VIEW.send(large, diary),
                    () -> Work.MONTH_VIEW.send(people.get(0), diary));
            requests.forEach(request -> Turns.warmUp(Duration.ofSeconds(warmUp).dividedBy(4), () -> {
                Reply unused = request.get();
            }));
            List<Turns.Timing> timings = Turns.measure(Work.MONTH_VIEW.requests(), requests);

            Turns.Timing found = timings.get(0);
            System.out.println(Benchmarks.format("findTimes, with %.0f slots: %s", found.meanLines(), found.samples()));
            for (Turns.Timing view : timings.subList(1, 3)) {
                System.out.println(Benchmarks.format(
                        "  %.1f× a month view of %.0f instances: %s",
                        found.median() / view.median(), view.meanLines(), view.samples()));
            }

            String target = "under " + TARGET + " times the month view of ";
            return Math.max(
                    Benchmarks.verdict(
                            target + "the large account",
                            found.median() < TARGET * timings.get(1).median()),
                    Benchmarks.verdict(
                            target + "one of the 50",
                            found.median() < TARGET * timings.get(2).median()));
        }
    }

    /** Nights are free, so slots would be found even if no event were read. */
    private static void requireRight(List<KalendsClient> people, LocalDate day) {
        Instant start = day.atTime(12, 0).toInstant(ZoneOffset.UTC);
        Instant end = start.plus(Duration.ofHours(1));
        Set<String> busy = people.stream()
                .filter(person -> !person.busy(start, end).meaning().get().isEmpty())
                .map(KalendsClient::id)
                .collect(Collectors.toSet());
        if (busy.isEmpty() || !busy.equals(people.get(0).busyAmong(people, start, end))) {
            throw new IllegalStateException("findTimes and getAvailability differ on who is busy at " + start);
        }
    }
}
