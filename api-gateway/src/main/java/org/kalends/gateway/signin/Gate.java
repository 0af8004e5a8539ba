package org.kalends.gateway.signin;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.servlet.http.HttpServletRequest;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.gateway.edge.ClientAddress;
import org.kalends.gateway.problem.Refusal;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.web.authentication.AuthenticationConverter;
import org.springframework.security.web.authentication.preauth.PreAuthenticatedAuthenticationToken;

/** Turns a request's Authorization header into a principal of one realm, or throws the refusal. */
final class Gate<P> implements AuthenticationConverter, AuthenticationManager {
    private enum Outcome {
        ACCEPTED,
        REFUSED,
        THROTTLED,
        UNAVAILABLE
    }

    private final Map<Outcome, Counter> outcomes = new EnumMap<>(Outcome.class);
    private final Realm realm;
    private final Throttle throttle;
    private final ClientAddress addresses;
    private final Verifier<P> verifier;

    Gate(Realm realm, Throttle throttle, ClientAddress addresses, MeterRegistry meters, Verifier<P> verifier) {
        this.realm = realm;
        this.throttle = throttle;
        this.addresses = addresses;
        this.verifier = verifier;
        for (Outcome outcome : Outcome.values()) {
            outcomes.put(
                    outcome,
                    Counter.builder("kalends.sign.ins")
                            .description("Requests that carried credentials")
                            .tag("realm", realm.name().toLowerCase(Locale.ROOT))
                            .tag("outcome", outcome.name().toLowerCase(Locale.ROOT))
                            .register(meters));
        }
    }

    Realm realm() {
        return realm;
    }

    @Override
    public @Nullable Authentication convert(HttpServletRequest request) {
        String header = request.getHeader(HttpHeaders.AUTHORIZATION);
        if (header == null) {
            return null;
        }
        Credentials credentials = Credentials.parse(header)
                .orElseThrow(() -> refused("The Authorization header is malformed or of another scheme"));
        return new PreAuthenticatedAuthenticationToken(addresses.of(request), credentials);
    }

    @Override
    public Authentication authenticate(Authentication claim) {
        Credentials credentials = (Credentials) requireNonNull(claim.getCredentials());
        Optional<P> principal;
        try {
            principal = throttle.attempt(
                    credentials, claim.getName(), fingerprint -> verifier.verify(credentials, fingerprint));
        } catch (Refusal refusal) {
            count(refusal.status() == HttpStatus.TOO_MANY_REQUESTS.value() ? Outcome.THROTTLED : Outcome.UNAVAILABLE);
            throw refusal;
        }
        P known = principal.orElseThrow(() -> refused(verifier.whyRefused(credentials)));
        count(Outcome.ACCEPTED);
        return new PreAuthenticatedAuthenticationToken(known, null, AuthorityUtils.createAuthorityList(realm.name()));
    }

    private Refusal refused(String cause) {
        count(Outcome.REFUSED);
        return realm.unauthorized(cause);
    }

    private void count(Outcome outcome) {
        requireNonNull(outcomes.get(outcome)).increment();
    }
}
