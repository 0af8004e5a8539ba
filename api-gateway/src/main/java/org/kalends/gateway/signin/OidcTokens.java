package org.kalends.gateway.signin;

import static java.util.Objects.requireNonNull;

import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.proc.DefaultJOSEObjectTypeVerifier;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.kalends.contracts.calls.SignIn;
import org.kalends.gateway.problem.Refusal;
import org.springframework.security.oauth2.core.OAuth2TokenValidatorResult;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtException;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.stereotype.Component;

/** Checks the provider's JWTs. Each request's token is checked anew, so none is good past its expiry. */
@Component
final class OidcTokens {
    /** With a shared-secret algorithm, whoever knows the public key could sign. */
    private static final Set<JWSAlgorithm> ALGORITHMS = Set.of(
            JWSAlgorithm.RS256,
            JWSAlgorithm.RS384,
            JWSAlgorithm.RS512,
            JWSAlgorithm.PS256,
            JWSAlgorithm.PS384,
            JWSAlgorithm.PS512,
            JWSAlgorithm.ES256,
            JWSAlgorithm.ES384,
            JWSAlgorithm.ES512);

    /** How far the provider's clock may be ahead. */
    private static final Duration SKEW = Duration.ofMinutes(1);

    /** Our app passwords have no dots. */
    private static final Pattern SHAPE = Pattern.compile("[\\w-]++\\.[\\w-]++\\.[\\w-]*+");

    private final OidcSettings settings;
    private final Clock clock;
    private final JwtDecoder withCurrentKeys;
    private final JwtDecoder withKnownKeys;

    OidcTokens(OidcSettings settings, ProviderKeys keys, Clock clock) {
        this.settings = settings;
        this.clock = clock;
        this.withCurrentKeys = signatureCheck((wanted, context) -> keys.current(wanted));
        this.withKnownKeys = signatureCheck((wanted, context) -> keys.known(wanted));
    }

    private static JwtDecoder signatureCheck(JWKSource<SecurityContext> keys) {
        DefaultJWTProcessor<SecurityContext> processor = new DefaultJWTProcessor<>();
        processor.setJWSKeySelector(new JWSVerificationKeySelector<>(ALGORITHMS, keys));
        // RFC 9068 types access tokens. Other types, such as logout tokens, are no credentials.
        processor.setJWSTypeVerifier(new DefaultJOSEObjectTypeVerifier<>(
                JOSEObjectType.JWT, new JOSEObjectType("at+jwt"), new JOSEObjectType("application/at+jwt"), null));
        processor.setJWTClaimsSetVerifier((claims, context) -> {});
        NimbusJwtDecoder decoder = new NimbusJwtDecoder(processor);
        decoder.setJwtValidator(jwt -> OAuth2TokenValidatorResult.success());
        return decoder;
    }

    boolean takes(Credentials credentials) {
        return settings.isOn()
                && credentials.username() == null
                && SHAPE.matcher(credentials.secret()).matches();
    }

    record Token(SignIn.Claims claims, Instant expires) {}

    /** Empty if the token is not good. Throws a 503 if there is no telling. */
    Optional<Token> verify(String token) {
        return signed(withCurrentKeys, token)
                .filter(jwt -> fault(jwt).isEmpty())
                .map(jwt -> new Token(
                        new SignIn.Claims(
                                settings.issuer(),
                                text(jwt, "sub"),
                                text(jwt, "email"),
                                text(jwt, "name"),
                                settings.provision()),
                        requireNonNull(jwt.getExpiresAt())));
    }

    /** Whom the provider issued it to, good or not. Empty text if no key that is already here signed it. */
    String subject(String token) {
        return signed(withKnownKeys, token).map(jwt -> text(jwt, "sub")).orElse("");
    }

    /** For a token that did not sign in. */
    String whyRefused(String token) {
        return signed(withKnownKeys, token)
                .map(
                        jwt -> fault(jwt)
                                .orElse(
                                        "The token is good, but no enabled person is bound to its subject or free to be bound by its email"))
                .orElse("The token is malformed, or not signed with one of the provider's public keys");
    }

    private static Optional<Jwt> signed(JwtDecoder decoder, String token) {
        try {
            return Optional.of(decoder.decode(token));
        } catch (JwtException e) {
            if (e.getCause() instanceof KeySourceException) {
                throw Refusal.unavailable(
                        "The token cannot be checked now, because the OpenID Connect provider's keys cannot be fetched");
            }
            return Optional.empty();
        }
    }

    private Optional<String> fault(Jwt jwt) {
        Instant now = clock.instant();
        List<String> audience = jwt.getAudience();
        Instant expires = jwt.getExpiresAt();
        Instant notBefore = jwt.getNotBefore();
        if (!settings.issuer().equals(text(jwt, "iss"))) {
            return Optional.of("The token is from another issuer");
        }
        if (audience == null || !audience.contains(settings.audience())) {
            return Optional.of("The token is for another audience");
        }
        if (expires == null || !now.isBefore(expires)) {
            return Optional.of("The token has expired, or has no expiry");
        }
        if (notBefore != null && now.plus(SKEW).isBefore(notBefore)) {
            return Optional.of("The token is not valid yet");
        }
        if (text(jwt, "sub").isEmpty()) {
            return Optional.of("The token has no subject");
        }
        // Some providers write the flag as a string.
        if (text(jwt, "email").isEmpty()
                || !"true".equals(String.valueOf(jwt.getClaims().get("email_verified")))) {
            return Optional.of("The token has no verified email");
        }
        return Optional.empty();
    }

    private static String text(Jwt jwt, String claim) {
        return jwt.getClaims().get(claim) instanceof String text ? text : "";
    }
}
