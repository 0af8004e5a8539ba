package org.kalends.gateway.limits;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.github.bucket4j.Bucket;
import java.time.Duration;
import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.springframework.stereotype.Component;

/** Bounds each user's requests a second, allowing a second's worth in a burst. */
@Component
public final class RequestRate {
    private final Cache<Id, Bucket> buckets = Caffeine.newBuilder()
            .maximumSize(100_000)
            .expireAfterAccess(Duration.ofSeconds(10))
            .build();
    private final int perSecond;
    private final Refusals refusals;

    RequestRate(Limits limits, Refusals refusals) {
        this.perSecond = limits.requestsPerSecond();
        this.refusals = refusals;
    }

    public void admit(Id user) {
        if (perSecond > 0 && !buckets.get(user, unused -> newBucket()).tryConsume(1)) {
            throw refusals.exceeded(Limit.REQUESTS_PER_SECOND, perSecond).retryAfter(Duration.ofSeconds(1));
        }
    }

    private Bucket newBucket() {
        return Bucket.builder()
                .withNanosecondPrecision()
                .addLimit(limit -> limit.capacity(perSecond).refillGreedy(perSecond, Duration.ofSeconds(1)))
                .build();
    }
}
