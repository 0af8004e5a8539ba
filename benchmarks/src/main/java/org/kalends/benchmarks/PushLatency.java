package org.kalends.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "push-latency", description = "The time from sending a write to receiving its StateChange.")
final class PushLatency implements Callable<Integer> {
    private static final int TARGET_MILLIS = 20;

    @Option(names = "--warm-up", description = "Writes that are not measured.")
    private int warmUp = 3000;

    @Option(names = "--writes", description = "Writes that are measured, for each channel and pace.")
    private int writes = 500;

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Server server = new Server(List.of(), Map.of())) {
            measure(server, PushClient.Channel.EVENT_SOURCE, warmUp, Duration.ZERO);
            double worst = 0;
            for (PushClient.Channel channel : PushClient.Channel.values()) {
                for (Duration pause : List.of(Duration.ofMillis(25), Duration.ZERO)) {
                    Times times = measure(server, channel, writes, pause);
                    System.out.printf("%s, %d ms between a push and the next write%n", channel, pause.toMillis());
                    System.out.println("  write to response: " + times.toResponse());
                    System.out.println("  write to push:     " + times.toPush());
                    worst = Math.max(worst, times.toPush().percentile(50));
                }
            }
            return Benchmarks.verdict("every median under " + TARGET_MILLIS + " ms", worst < TARGET_MILLIS);
        }
    }

    private record Times(Samples toResponse, Samples toPush) {}

    private static Times measure(Server server, PushClient.Channel channel, int count, Duration pause)
            throws InterruptedException {
        Person person = server.addPerson();
        String calendarId = person.firstCalendarId();
        PushClient stream = PushClient.open(channel, person);
        Times times = new Times(new Samples(), new Samples());
        for (int i = 0; i < count; i++) {
            Thread.sleep(pause.toMillis());
            long sent = System.nanoTime();
            String state = person.addEvent(calendarId);
            times.toResponse().add(System.nanoTime() - sent);
            times.toPush().add(stream.await('"' + state + '"') - sent);
        }
        return times;
    }
}
