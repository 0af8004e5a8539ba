package org.kalends.kit.internal;

import java.time.Duration;
import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * @param secret signs every call between services
 * @param acceptedSecrets are good on a call too, while the secret is being changed
 * @param timeout how long a service may stay silent before its answer counts as lost
 */
@ConfigurationProperties("kalends.internal")
record InternalSettings(
        @DefaultValue("") String secret,
        @DefaultValue List<String> acceptedSecrets,
        @DefaultValue("60s") Duration timeout) {
    private static final int MIN_SECRET_LENGTH = 32;

    InternalSettings {
        // Not bean validation, whose report would print the value.
        if (secret.length() < MIN_SECRET_LENGTH) {
            throw new IllegalArgumentException("Set KALENDS_INTERNAL_SECRET to the same " + MIN_SECRET_LENGTH
                    + " or more random characters on every service");
        }
        if (acceptedSecrets.stream().anyMatch(accepted -> accepted.length() < MIN_SECRET_LENGTH)) {
            throw new IllegalArgumentException("Each of KALENDS_INTERNAL_ACCEPTED_SECRETS must have "
                    + MIN_SECRET_LENGTH + " or more characters, and no comma");
        }
        if (timeout.toMillis() < 1) {
            throw new IllegalArgumentException("KALENDS_INTERNAL_TIMEOUT must be positive");
        }
    }

    @Override
    public String toString() {
        return "InternalSettings";
    }
}
