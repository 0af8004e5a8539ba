package org.kalends.alert.push;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Positive;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/** RFC 8620 section 8.6 asks for both. They count a user's subscriptions over all credentials and replicas. */
@Validated
@ConfigurationProperties("kalends.limits")
record PushLimits(
        @DefaultValue("20") @Positive @Max(1000) int maxPushSubscriptions,
        @DefaultValue("60") @Positive int pushSubscriptionsPerHour) {}
