package org.kalends.availability.method;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.TimeMeter;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.ServiceLimit;
import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.springframework.stereotype.Component;

/** Bounds how many principals' availability each user asks for, allowing a minute's worth in a burst. */
@Component
final class AvailabilityRate {
    private final Cache<Id, Bucket> buckets = Caffeine.newBuilder()
            .maximumSize(100_000)
            .expireAfterAccess(Duration.ofMinutes(10))
            .build();
    private final int perMinute;
    private final Clock clock;

    AvailabilityRate(RateSettings settings, Limits limits, Clock clock) {
        // An operator who switches off the limit on requests means this one too.
        this.perMinute = limits.requestsPerSecond() == 0 ? 0 : settings.availabilityPerMinute();
        this.clock = clock;
    }

    void admit(Id user) {
        if (perMinute > 0 && !bucket(user).tryConsume(1)) {
            throw MethodError.Type.RATE_LIMIT
                    .because("You have asked for more principals than availabilityPerMinute, which is " + perMinute
                            + "; try again later")
                    .past(ServiceLimit.AVAILABILITY_PER_MINUTE);
        }
    }

    /** How many a call was about is known only once its groups are expanded, so later calls pay for it. */
    void chargeFurther(Id user, int principals) {
        if (perMinute > 0 && principals > 0) {
            bucket(user).consumeIgnoringRateLimits(principals);
        }
    }

    private Bucket bucket(Id user) {
        return buckets.get(
                user,
                unused -> Bucket.builder()
                        .withCustomTimePrecision(new TimeMeter() {
                            @Override
                            public long currentTimeNanos() {
                                return TimeUnit.MILLISECONDS.toNanos(clock.millis());
                            }

                            @Override
                            public boolean isWallClockBased() {
                                return true;
                            }
                        })
                        .addLimit(limit -> limit.capacity(perMinute).refillGreedy(perMinute, Duration.ofMinutes(1)))
                        .build());
    }
}
