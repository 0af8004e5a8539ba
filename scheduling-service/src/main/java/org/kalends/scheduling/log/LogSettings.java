package org.kalends.scheduling.log;

import java.time.Duration;
import org.hibernate.validator.constraints.time.DurationMin;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/** How long the message log keeps an entry. */
@Validated
@ConfigurationProperties("kalends.scheduling")
record LogSettings(
        @DefaultValue("90d") @DurationMin(days = 1) Duration logRetention) {}
