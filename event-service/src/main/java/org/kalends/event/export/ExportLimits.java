package org.kalends.event.export;

import jakarta.validation.constraints.Positive;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/**
 * @param maxConcurrentExport the files that are being made at once, each of which holds a database connection
 * @param maxSizeExports the octets in the temporary files of all exports together
 */
@Validated
@ConfigurationProperties("kalends.limits")
record ExportLimits(
        @DefaultValue("2") @Positive int maxConcurrentExport,
        @DefaultValue("10000000000") @Positive long maxSizeExports) {}
