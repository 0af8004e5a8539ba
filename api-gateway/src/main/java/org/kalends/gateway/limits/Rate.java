package org.kalends.gateway.limits;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.github.bucket4j.Bucket;
import java.time.Duration;

/** Bounds the requests a second under each key, allowing a second's worth in a burst. A rate of 0 is no limit. */
public final class Rate<K> {
    private final Cache<K, Bucket> buckets = Caffeine.newBuilder()
            .maximumSize(100_000)
            .expireAfterAccess(Duration.ofSeconds(10))
            .build();
    private final Limit limit;
    private final int perSecond;
    private final Refusals refusals;

    public Rate(Limit limit, int perSecond, Refusals refusals) {
        this.limit = limit;
        this.perSecond = perSecond;
        this.refusals = refusals;
    }

    public void admit(K key) {
        if (perSecond > 0 && !buckets.get(key, unused -> newBucket()).tryConsume(1)) {
            throw refusals.exceeded(limit, perSecond).retryAfter(Duration.ofSeconds(1));
        }
    }

    private Bucket newBucket() {
        return Bucket.builder()
                .withNanosecondPrecision()
                .addLimit(rate -> rate.capacity(perSecond).refillGreedy(perSecond, Duration.ofSeconds(1)))
                .build();
    }
}
