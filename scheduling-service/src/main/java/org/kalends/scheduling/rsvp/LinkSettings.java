package org.kalends.scheduling.rsvp;

import jakarta.validation.constraints.Pattern;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/** The gateway's address, as outside guests reach it. Without one, mails carry no links. */
@Validated
@ConfigurationProperties("kalends")
record LinkSettings(
        @DefaultValue("")
        @Pattern(regexp = "|(?i)https?://[^\\s?#]+", message = "must be an http or https URL without a query")
        String publicUrl) {}
