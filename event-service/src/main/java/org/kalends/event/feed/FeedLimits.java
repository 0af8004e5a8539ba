package org.kalends.event.feed;

import jakarta.validation.constraints.Positive;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/** @param maxFeedsInAccount the feed links to an account's calendars, whoever made them */
@Validated
@ConfigurationProperties("kalends.limits")
record FeedLimits(@DefaultValue("100") @Positive int maxFeedsInAccount) {}
