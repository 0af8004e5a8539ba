package org.kalends.gateway.rsvp;

import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/**
 * The RSVP page needs no sign-in, so it is counted apart from all that users do.
 *
 * @param rsvpRequestsPerSecond for each address, whether its links work or not; 0 is no limit
 * @param maxConcurrentRsvp for all guests together
 */
@Validated
@ConfigurationProperties("kalends.limits")
record RsvpLimits(
        @DefaultValue("100") @PositiveOrZero int rsvpRequestsPerSecond,
        @DefaultValue("100") @Positive int maxConcurrentRsvp) {}
