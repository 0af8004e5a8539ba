package org.kalends.gateway.signin;

import java.net.URI;
import java.net.URISyntaxException;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * @param issuer the provider, exactly as tokens name it in {@code iss}; OpenID Connect is off while this is empty
 * @param audience what a token's {@code aud} must include
 * @param jwksUrl the provider's keys; if it is empty, the issuer's discovery document says
 * @param provision whether an unknown verified email becomes a new person
 */
@ConfigurationProperties("kalends.oidc")
record OidcSettings(
        @DefaultValue("") String issuer,
        @DefaultValue("") String audience,
        @DefaultValue("") String jwksUrl,
        @DefaultValue("false") boolean provision) {
    OidcSettings {
        if (issuer.isEmpty() && (provision || !audience.isEmpty() || !jwksUrl.isEmpty())) {
            throw new IllegalArgumentException("KALENDS_OIDC_ISSUER is needed beside any other KALENDS_OIDC setting");
        }
        if (!issuer.isEmpty() && !isUrl(issuer)) {
            throw new IllegalArgumentException("KALENDS_OIDC_ISSUER must be an http or https URL");
        }
        if (!issuer.isEmpty() && audience.isBlank()) {
            throw new IllegalArgumentException(
                    "KALENDS_OIDC_AUDIENCE is needed, or tokens for any other application would sign in");
        }
        if (!jwksUrl.isEmpty() && !isUrl(jwksUrl)) {
            throw new IllegalArgumentException("KALENDS_OIDC_JWKS_URL must be an http or https URL");
        }
    }

    boolean isOn() {
        return !issuer.isEmpty();
    }

    /** OpenID Connect Discovery section 4.1. */
    String discoveryUrl() {
        return issuer.replaceFirst("/$", "") + "/.well-known/openid-configuration";
    }

    /** Keys never come by a weaker way than the document that names them. */
    boolean mayDiscover(String keysUrl) {
        return isUrl(keysUrl) && (keysUrl.startsWith("https:") || issuer.startsWith("http:"));
    }

    private static boolean isUrl(String text) {
        try {
            return text.matches("https?://[^/?#].*") && new URI(text).isAbsolute();
        } catch (URISyntaxException e) {
            return false;
        }
    }
}
