package org.kalends.availability.method;

import jakarta.validation.constraints.PositiveOrZero;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/** @param availabilityPerMinute the principals whose availability one user may ask for; 0 for no limit */
@Validated
@ConfigurationProperties("kalends.limits")
record RateSettings(@DefaultValue("6000") @PositiveOrZero int availabilityPerMinute) {}
