package org.kalends.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.kalends.contracts.Service;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "idle-streams", description = "What idle streams cost a gateway with a heap of 512 MB.")
final class IdleStreams implements Callable<Integer> {
    private static final Service GATEWAY = Service.API_GATEWAY;
    private static final Duration IDLE = Duration.ofSeconds(30);

    @Option(names = "--streams", description = "Streams to open.")
    private int count = 5000;

    @Option(names = "--users", description = "People among whom they are divided.")
    private int users = 1000;

    @Option(names = "--channel", description = "One of ${COMPLETION-CANDIDATES}.")
    private PushClient.Channel channel = PushClient.Channel.EVENT_SOURCE;

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Server server = new Server(List.of("-Xmx512m"), Map.of())) {
            List<Person> people = IntStream.range(0, users)
                    .parallel()
                    .mapToObj(unused -> server.addPerson())
                    .toList();
            long pid = server.process(GATEWAY).pid();
            double heapBefore = server.liveHeap(GATEWAY);
            double threadsBefore = server.metric(GATEWAY, "jvm_threads_live_threads");

            Samples opening = new Samples();
            List<PushClient> streams = IntStream.range(0, count)
                    .parallel()
                    .mapToObj(i -> {
                        long began = System.nanoTime();
                        PushClient stream = PushClient.open(channel, people.get(i % users));
                        opening.add(System.nanoTime() - began);
                        return stream;
                    })
                    .toList();
            System.out.println("Opening one " + channel + ": " + opening);

            reportIdleLoad(server);
            double heap = server.liveHeap(GATEWAY);
            System.out.printf(
                    Locale.ROOT,
                    "Live heap: %.0f MB before, %.0f MB with %d streams of %d users; %.1f kB a stream%n",
                    heapBefore / 1e6,
                    heap / 1e6,
                    count,
                    users,
                    (heap - heapBefore) / 1e3 / count);
            System.out.printf(
                    "Threads: %.0f before, %.0f with them%n",
                    threadsBefore, server.metric(GATEWAY, "jvm_threads_live_threads"));

            List<String> states = people.parallelStream()
                    .map(person -> person.addEvent(person.firstCalendarId()))
                    .toList();
            IntStream.range(0, count).forEach(i -> streams.get(i).await('"' + states.get(i % users) + '"'));
            System.out.println("Each stream then got its user's change");
            return Benchmarks.verdict(
                    "all still open, in a gateway that has not been restarted",
                    server.metric(GATEWAY, "kalends_streams_open") >= count
                            && server.process(GATEWAY).pid() == pid);
        }
    }

    /** calendar-service is asked all the while whether the streams' credentials still hold. */
    private static void reportIdleLoad(Server server) throws InterruptedException {
        Map<Service, Duration> before = new EnumMap<>(Service.class);
        List.of(GATEWAY, Service.CALENDAR_SERVICE)
                .forEach(service -> before.put(service, processorTime(server, service)));
        Thread.sleep(IDLE.toMillis());
        before.forEach((service, earlier) -> System.out.printf(
                Locale.ROOT,
                "Idle for %d s: %s used %.1f%% of a processor%n",
                IDLE.toSeconds(),
                service.moduleName(),
                100.0 * processorTime(server, service).minus(earlier).toMillis() / IDLE.toMillis()));
    }

    private static Duration processorTime(Server server, Service service) {
        return server.process(service).info().totalCpuDuration().orElseThrow();
    }
}
