package org.kalends.event.account;

import jakarta.validation.constraints.Positive;
import java.time.Duration;
import org.hibernate.validator.constraints.time.DurationMin;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/**
 * @param roomHorizon how far a booking is checked against a room's others
 * @param statusUpdateDelay how long answers are collected before the other guests hear of them, for each 25 guests
 */
@Validated
@ConfigurationProperties("kalends.scheduling")
public record SchedulingSettings(
        @DefaultValue("2000") @Positive int maxOutsideRecipientsPerDay,
        @DefaultValue("20000") @Positive int maxMailsPerDay,
        @DefaultValue("730d") @DurationMin(days = 1) Duration roomHorizon,
        @DefaultValue("true") boolean roomsTakeOutsideBookings,
        @DefaultValue("2s") @DurationMin(millis = 1) Duration statusUpdateDelay) {}
