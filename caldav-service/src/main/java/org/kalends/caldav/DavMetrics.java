package org.kalends.caldav;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import org.kalends.caldav.method.Operation;
import org.kalends.kit.metrics.Latencies;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Times requests, by what they do and how they end. */
@Component
final class DavMetrics {
    private final Map<Operation, Timers> timers = new EnumMap<>(Operation.class);

    private record Timers(Timer ok, Timer refused, Timer failed) {}

    DavMetrics(MeterRegistry meters) {
        for (Operation each : Operation.values()) {
            timers.put(
                    each,
                    new Timers(
                            timer(each, "ok", meters), timer(each, "refused", meters), timer(each, "failed", meters)));
        }
    }

    private static Timer timer(Operation operation, String outcome, MeterRegistry meters) {
        return Timer.builder("kalends.caldav.requests")
                .description("CalDAV requests that this service answered")
                .tags("operation", operation.label(), "outcome", outcome)
                .serviceLevelObjectives(Latencies.buckets())
                .register(meters);
    }

    void record(Operation operation, HttpStatus status, Duration time) {
        Timers of = requireNonNull(timers.get(operation));
        boolean isFault = status.is5xxServerError() && status != HttpStatus.INSUFFICIENT_STORAGE;
        (isFault ? of.failed() : status.isError() ? of.refused() : of.ok()).record(time);
    }
}
