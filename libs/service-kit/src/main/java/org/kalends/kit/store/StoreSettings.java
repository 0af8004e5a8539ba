package org.kalends.kit.store;

import java.time.Duration;
import org.hibernate.validator.constraints.time.DurationMin;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/** The pause between rounds of deleting what has expired. */
@Validated
@ConfigurationProperties("kalends.store")
record StoreSettings(
        @DefaultValue("1m") @DurationMin(millis = 100) Duration cleanUpInterval) {}
