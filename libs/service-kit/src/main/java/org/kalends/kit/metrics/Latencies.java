package org.kalends.kit.metrics;

import java.time.Duration;
import java.util.stream.LongStream;

/** The buckets of the histograms of what clients wait for. */
public final class Latencies {
    private Latencies() {}

    /** One second is the threshold of the latency objective, in monitoring/rules. */
    public static Duration[] buckets() {
        return LongStream.of(5, 10, 25, 50, 100, 250, 500, 1000, 2500, 10_000)
                .mapToObj(Duration::ofMillis)
                .toArray(Duration[]::new);
    }
}
