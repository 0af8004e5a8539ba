package org.kalends.benchmarks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Times requests in short turns, so that a drift of the machine's speed falls on all alike. */
final class Turns {
    private static final int ROUNDS = 5;
    /** What a server does after its answer must not be charged to the next one's turn. */
    private static final Duration SETTLE = Duration.ofMillis(300);

    /** The times of one kind of request, and what its answers meant. */
    record Timing(Samples samples, List<List<String>> answers) {
        double median() {
            return samples.percentile(50);
        }

        double meanLines() {
            return answers.stream().mapToInt(List::size).average().orElseThrow();
        }

        /** Throws unless both had the same answers, and those said something. */
        void requireSameAs(Timing other, String work) {
            for (int i = 0; i < answers.size(); i++) {
                List<String> own = answers.get(i);
                List<String> others = other.answers.get(i);
                if (!own.equals(others)) {
                    throw new IllegalStateException(
                            "%s: the answers to request %d differ, with %d and %d lines. Only in the first: %s. Only in the second: %s"
                                    .formatted(
                                            work, i, own.size(), others.size(), only(own, others), only(others, own)));
                }
            }
            if (meanLines() == 0) {
                throw new IllegalStateException(work + ": every answer is empty");
            }
        }

        private static List<String> only(List<String> these, List<String> others) {
            return these.stream()
                    .filter(line -> !others.contains(line))
                    .limit(3)
                    .toList();
        }
    }

    private Turns() {}

    static void warmUp(Duration time, Runnable request) {
        for (long end = System.nanoTime() + time.toNanos(); System.nanoTime() - end < 0; ) {
            request.run();
        }
    }

    /** Each client gets the same requests. */
    static List<Timing> measure(Work work, List<? extends Client> clients, long seed) {
        return measure(
                work.requests(),
                clients.stream()
                        .<Supplier<Reply>>map(client -> {
                            Diary diary = new Diary(seed);
                            return () -> work.send(client, diary);
                        })
                        .toList());
    }

    static List<Timing> measure(int requests, List<Supplier<Reply>> contenders) {
        List<Timing> timings = contenders.stream()
                .map(unused -> new Timing(new Samples(), new ArrayList<>()))
                .toList();
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < contenders.size(); i++) {
                LockSupport.parkNanos(SETTLE.toNanos());
                for (Reply reply : Stream.generate(contenders.get(i))
                        .limit(requests / ROUNDS)
                        .toList()) {
                    timings.get(i).samples().add(reply.nanos());
                    timings.get(i).answers().add(reply.meaning().get());
                }
            }
        }
        return timings;
    }
}
