package org.kalends.scheduling.rsvp;

import java.time.Duration;
import org.hibernate.validator.constraints.time.DurationMin;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/** How long an RSVP link still works after its event. */
@Validated
@ConfigurationProperties("kalends.rsvp")
record RsvpSettings(
        @DefaultValue("30d") @DurationMin(days = 1) Duration linkGrace) {}
