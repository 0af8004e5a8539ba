package org.kalends.alert.push;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Pattern;
import java.time.Duration;
import java.util.List;
import org.hibernate.validator.constraints.time.DurationMax;
import org.hibernate.validator.constraints.time.DurationMin;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/**
 * @param allowedHosts exempt from the rule "https, public addresses only"
 * @param contact tells push services whom to ask about this server; empty for none
 * @param maxLifetime of a subscription made with a password or an app password
 * @param oidcRefreshLifetime how long a subscription outlasts the token that made it or last updated it
 * @param keyTransition how long subscriptions outlast a change of the VAPID key
 * @param ttl how long a message is tried, and then kept by the push service, in all
 * @param stateInterval the least time between two StateChange pushes to one subscription
 * @param timeout for a whole request
 * @param connections requests that a replica has open at once
 */
@Validated
@ConfigurationProperties("kalends.push")
record PushSettings(
        @DefaultValue List<String> allowedHosts,

        @DefaultValue("")
        @Pattern(regexp = "|mailto:[!-~]{3,200}|https://[!-~]{1,200}", message = "must be a mailto: or https: URI")
        String contact,

        @DefaultValue("7d") @DurationMin(hours = 48) @DurationMax(days = 3650)
        Duration maxLifetime,

        @DefaultValue("0s") @DurationMin @DurationMax(days = 3650)
        Duration oidcRefreshLifetime,

        @DefaultValue("7d") @DurationMin @DurationMax(days = 3650)
        Duration keyTransition,

        @DefaultValue("1d") @DurationMin(minutes = 1) @DurationMax(days = 28)
        Duration ttl,

        @DefaultValue("1s") @DurationMin @DurationMax(hours = 1)
        Duration stateInterval,

        @DefaultValue("10s") @DurationMin(seconds = 1) @DurationMax(minutes = 5)
        Duration timeout,

        @DefaultValue("512") @Min(8) @Max(10_000) int connections) {}
