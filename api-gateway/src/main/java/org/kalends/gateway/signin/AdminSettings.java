package org.kalends.gateway.signin;

import java.security.MessageDigest;
import org.kalends.kit.Digests;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** @param token the Bearer token for /admin, which is off while this is empty */
@ConfigurationProperties("kalends.admin")
record AdminSettings(@DefaultValue("") String token) {
    AdminSettings {
        token = token.strip();
        // Not bean validation, whose report would print the value.
        if (!token.chars().allMatch(c -> c >= ' ' && c <= '~')) {
            throw new IllegalArgumentException("KALENDS_ADMIN_TOKEN must be printable ASCII, to fit in a header");
        }
    }

    /** Takes the same time wherever the texts differ, and whatever their lengths. */
    boolean accepts(Credentials credentials) {
        return !token.isEmpty()
                && credentials.username() == null
                && MessageDigest.isEqual(Digests.sha256(token), Digests.sha256(credentials.secret()));
    }

    @Override
    public String toString() {
        return "AdminSettings";
    }
}
