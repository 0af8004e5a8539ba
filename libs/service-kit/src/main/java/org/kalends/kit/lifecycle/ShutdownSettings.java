package org.kalends.kit.lifecycle;

import java.time.Duration;
import org.hibernate.validator.constraints.time.DurationMax;
import org.hibernate.validator.constraints.time.DurationMin;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/** @param delay how long a service goes on serving after it is told to stop, while it reports that it is not ready */
@Validated
@ConfigurationProperties("kalends.shutdown")
record ShutdownSettings(
        @DefaultValue("0s") @DurationMin @DurationMax(minutes = 10)
        Duration delay) {}
