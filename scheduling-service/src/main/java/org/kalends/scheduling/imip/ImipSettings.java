package org.kalends.scheduling.imip;

import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Positive;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import org.hibernate.validator.constraints.time.DurationMin;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/**
 * @param port on which the site's mail server hands over mail; without one, none is taken
 * @param maxSize octets in a mail
 * @param timeout how long a connection may last
 * @param trustedSenders From addresses of calendar providers, which speak for any organizer or guest
 */
@Validated
@ConfigurationProperties("kalends.imip")
record ImipSettings(
        @Min(1) @Max(65535) @Nullable Integer port,
        @DefaultValue("127.0.0.1") InetAddress bind,

        @DefaultValue("25000000") @Positive @Max(100_000_000)
        int maxSize,

        @DefaultValue("20") @Positive int maxConnections,
        @DefaultValue("5m") @DurationMin(seconds = 1) Duration timeout,

        @DefaultValue({"calendar-notification@google.com", "noreply@email.apple.com"})
        List<@Email String> trustedSenders) {}
