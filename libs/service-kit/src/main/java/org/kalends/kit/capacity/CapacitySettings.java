package org.kalends.kit.capacity;

import jakarta.validation.constraints.PositiveOrZero;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/** @param maxSizeInMemory the octets of heap that all of a service's work in progress may take; 0 follows the heap */
@Validated
@ConfigurationProperties("kalends.limits")
record CapacitySettings(@DefaultValue("0") @PositiveOrZero long maxSizeInMemory) {}
