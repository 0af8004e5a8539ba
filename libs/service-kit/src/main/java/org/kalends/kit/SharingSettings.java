package org.kalends.kit;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Positive;
import java.time.Duration;
import org.hibernate.validator.constraints.time.DurationMin;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/**
 * What users may learn of each other. It must be the same on every service.
 *
 * @param freeBusyForEveryone whether every signed-in user may read any calendar's free/busy without a grant
 * @param maxNotifications of each type that a user keeps in an account; a new one displaces the oldest
 * @param keepNotificationsFor after which they are deleted
 */
@Validated
@ConfigurationProperties("kalends.sharing")
public record SharingSettings(
        @DefaultValue("true") boolean freeBusyForEveryone,
        @DefaultValue("1000") @Positive @Max(10_000) int maxNotifications,
        @DefaultValue("90d") @DurationMin(seconds = 1) Duration keepNotificationsFor) {}
