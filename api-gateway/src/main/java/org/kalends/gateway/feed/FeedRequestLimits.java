package org.kalends.gateway.feed;

import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/**
 * Feeds need no sign-in, so they are counted apart from all that users do.
 *
 * @param feedRequestsPerSecond for each address, whether its links work or not; 0 is no limit
 * @param maxConcurrentFeed for each link
 * @param maxConcurrentFeedTotal for all links together
 */
@Validated
@ConfigurationProperties("kalends.limits")
record FeedRequestLimits(
        @DefaultValue("100") @PositiveOrZero int feedRequestsPerSecond,
        @DefaultValue("8") @Positive int maxConcurrentFeed,
        @DefaultValue("50") @Positive int maxConcurrentFeedTotal) {

    /** An account can have many links, and must leave places for those of others. */
    int maxConcurrentFeedInAccount() {
        return Math.max(maxConcurrentFeed, maxConcurrentFeedTotal / 2);
    }
}
