package org.kalends.gateway.push;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Positive;
import java.time.Duration;
import org.hibernate.validator.constraints.time.DurationMax;
import org.hibernate.validator.constraints.time.DurationMin;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.core.env.Environment;
import org.springframework.validation.annotation.Validated;

/**
 * @param maxPerUser event sources and WebSockets together
 * @param maxTotal the same, of all users
 * @param minInterval between two StateChange objects on a stream. The first after a pause is not held back.
 * @param stallTimeout how long a client may take nothing of what is ready for it
 */
@Validated
@ConfigurationProperties("kalends.streams")
record StreamSettings(
        @DefaultValue("64") @Positive int maxPerUser,
        @DefaultValue("10000") @Positive @Max(1_000_000) int maxTotal,

        @DefaultValue("10ms") @DurationMin @DurationMax(minutes = 1)
        Duration minInterval,

        @DefaultValue("60s") @DurationMin(seconds = 1) @DurationMax(hours = 1)
        Duration stallTimeout) {

    /** An idle stream takes about 22 kB, so the streams then take a quarter of the heap. */
    private static final long HEAP_FOR_EACH = 90_000;

    /** The default gives way to a small heap. An operator's own value does not. */
    long maxTotalIn(long heap, Environment environment) {
        return Binder.get(environment)
                        .bind("kalends.streams.max-total", Integer.class)
                        .isBound()
                ? maxTotal
                : Math.min(maxTotal, heap / HEAP_FOR_EACH);
    }
}
