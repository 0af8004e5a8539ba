package org.kalends.kit.mail;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.time.Duration;
import org.hibernate.validator.constraints.time.DurationMin;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/**
 * @param folder if set, mails are written there and not relayed
 * @param maxSizeAttachments octets in one mail, before they are encoded
 * @param connections how many mails a replica hands over at once; each also takes a connection to the database
 */
@Validated
@ConfigurationProperties("kalends.mail")
public record MailSettings(
        @DefaultValue("") String folder,

        @DefaultValue("5000000") @PositiveOrZero @Max(50_000_000)
        long maxSizeAttachments,

        @DefaultValue("4d") @DurationMin(minutes = 1) Duration giveUpAfter,
        @DefaultValue("4") @Positive @Max(10) int connections) {}
