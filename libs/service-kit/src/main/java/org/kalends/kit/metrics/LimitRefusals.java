package org.kalends.kit.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.WireNames;

/** Counts what each limit has refused. */
public final class LimitRefusals {
    private final MeterRegistry meters;

    public LimitRefusals(MeterRegistry meters) {
        this.meters = meters;
        for (ServiceLimit limit : ServiceLimit.values()) {
            counter(WireNames.of(limit), meters);
        }
    }

    public void count(ServiceLimit limit) {
        counter(WireNames.of(limit), meters).increment();
    }

    /** For a limit that is no {@link ServiceLimit}. Ask for it at the start, so that its first refusal shows as a rise. */
    public static Counter counter(String limit, MeterRegistry meters) {
        return Counter.builder("kalends.limit.refusals")
                .description("Requests and calls that were refused, wholly or in part, for exceeding a limit")
                .tag("limit", limit)
                .register(meters);
    }
}
