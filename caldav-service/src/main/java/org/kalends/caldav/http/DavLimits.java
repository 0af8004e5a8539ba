package org.kalends.caldav.http;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Positive;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/** The limits of CalDAV alone. Sizes are in octets; docs/limits.md explains each. */
@Validated
@ConfigurationProperties("kalends.limits")
public record DavLimits(
        @DefaultValue("4000000") @Positive @Max(100_000_000) int maxSizeXml,
        @DefaultValue("32") @Min(16) @Max(128) int maxXmlDepth) {}
