package org.kalends.kit;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.time.Duration;
import org.hibernate.validator.constraints.time.DurationMin;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/** The limits, which must be the same on every service. Sizes are in octets; docs/limits.md explains each. */
@Validated
@ConfigurationProperties("kalends.limits")
public record Limits(
        @DefaultValue("10000000") @Positive @Max(100_000_000)
        int maxSizeRequest,

        @DefaultValue("50000000") @Positive long maxSizeUpload,
        @DefaultValue("50000000") @Positive long maxSizeResponse,
        @DefaultValue("10000000") @Positive int maxSizeParse,
        @DefaultValue("30000000") @Positive long maxSizeEdited,
        @DefaultValue("64") @Positive @Max(256) int maxCallsInRequest,
        @DefaultValue("64") @Min(16) @Max(128) int maxJsonDepth,
        @DefaultValue("10000") @Positive @Max(1_000_000) int maxObjectsInGet,
        @DefaultValue("1000") @Positive int maxObjectsInSet,
        @DefaultValue("16") @Positive int maxConcurrentRequests,
        @DefaultValue("4") @Positive int maxConcurrentUpload,
        @DefaultValue("200") @PositiveOrZero int requestsPerSecond,
        @DefaultValue("10") @Positive int failedSignInsPerMinute,
        @DefaultValue("1000000") @Positive @Max(2_000_000) int maxSizeEvent,
        @DefaultValue("1000") @Positive int maxParticipantsPerEvent,
        @DefaultValue("400") @Positive int maxExpandedQueryDays,
        @DefaultValue("400") @Positive int maxAvailabilityDays,
        @DefaultValue("200") @Positive int maxPrincipalsInFindTimes,
        @DefaultValue("100000") @Positive int maxInstancesInQuery,
        @DefaultValue("20000000") @Positive long maxRecurrenceSteps,
        @DefaultValue("1000") @Positive int maxCalendarsInAccount,
        @DefaultValue("2000000000") @Positive long maxSizeAccount,
        @DefaultValue("500000000") @Positive long maxSizeUnreferencedBlobs,
        @DefaultValue("90d") @DurationMin(seconds = 1) Duration changeHistory) {}
