package org.kalends.gateway.limits;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import org.kalends.gateway.problem.Refusal;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.RequestError;
import org.kalends.jmap.ServiceLimit;
import org.kalends.json.NoRoomException;
import org.kalends.kit.metrics.LimitRefusals;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Words and counts the refusals of requests that exceed a limit. */
@Component
public final class Refusals {
    private final Map<Limit, Counter> counters = new EnumMap<>(Limit.class);

    private final LimitRefusals others;

    public Refusals(MeterRegistry meters) {
        others = new LimitRefusals(meters);
        for (Limit limit : Limit.values()) {
            counters.put(limit, LimitRefusals.counter(limit.wireName, meters));
        }
    }

    public Refusal exceeded(Limit limit, long value) {
        return Refusal.of(limit.status, RequestError.limit(limit.wireName, count(limit, value)));
    }

    public Refusal noRoom(NoRoomException cause) {
        count(ServiceLimit.MAX_SIZE_IN_MEMORY);
        RequestError error = RequestError.limit(NoRoomException.LIMIT, String.valueOf(cause.getMessage()));
        return cause.isPassing()
                ? Refusal.of(HttpStatus.SERVICE_UNAVAILABLE, error).retryAfter(Duration.ofSeconds(5))
                : Refusal.of(HttpStatus.BAD_REQUEST, error);
    }

    /** For a refusal that is worded elsewhere, or that nobody can be told of. */
    public void count(Limit limit) {
        requireNonNull(counters.get(limit)).increment();
    }

    /** For a limit that ends one call rather than the request. */
    public MethodError callExceeded(Limit limit, long value) {
        return MethodError.Type.REQUEST_TOO_LARGE.because(count(limit, value) + "; this call was not made");
    }

    /** Counts a refusal that a library has worded. */
    public void count(ServiceLimit limit) {
        others.count(limit);
    }

    private String count(Limit limit, long value) {
        count(limit);
        return limit.wireName + " allows " + value + " " + limit.unit;
    }
}
