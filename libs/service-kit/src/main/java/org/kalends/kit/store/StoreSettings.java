package org.kalends.kit.store;

import java.time.Duration;
import org.hibernate.validator.constraints.time.DurationMax;
import org.hibernate.validator.constraints.time.DurationMin;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/**
 * @param cleanUpInterval the pause between rounds of deleting what has expired
 * @param stallTimeout how long a frozen replica keeps its locks; see {@link Leases}
 */
@Validated
@ConfigurationProperties("kalends.store")
record StoreSettings(
        @DefaultValue("1m") @DurationMin(millis = 100) Duration cleanUpInterval,

        @DefaultValue("15s") @DurationMin(seconds = 1) @DurationMax(hours = 24)
        Duration stallTimeout) {}
