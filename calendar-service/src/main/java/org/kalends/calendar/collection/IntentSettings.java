package org.kalends.calendar.collection;

import java.time.Duration;
import org.hibernate.validator.constraints.time.DurationMin;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/** @param intentTimeout how long a call may take to get to its destroys before they count as interrupted */
@Validated
@ConfigurationProperties("kalends.calendars")
record IntentSettings(
        @DefaultValue("10s") @DurationMin(seconds = 1) Duration intentTimeout) {}
