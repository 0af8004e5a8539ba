package org.kalends.alert.push;

/** RFC 8620 section 8.6 asks for both. They count a user's subscriptions over all credentials and replicas. */
@Validated
@ConfigurationProperties("kalends.limits")
record PushLimits(
        @DefaultValue("20") @Positive @Max(1000) int maxPushSubscriptions,
        @DefaultValue("60") @Positive int pushSubscriptionsPerHour) {}
