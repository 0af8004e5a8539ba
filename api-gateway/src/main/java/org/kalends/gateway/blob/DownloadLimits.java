package org.kalends.gateway.blob;

import jakarta.validation.constraints.Positive;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/**
 * A download holds a connection to event-service for as long as its client takes to read.
 *
 * @param maxConcurrentDownload for each user
 * @param maxConcurrentDownloadTotal for all users together
 */
@Validated
@ConfigurationProperties("kalends.limits")
record DownloadLimits(
        @DefaultValue("8") @Positive int maxConcurrentDownload,
        @DefaultValue("100") @Positive int maxConcurrentDownloadTotal) {}
