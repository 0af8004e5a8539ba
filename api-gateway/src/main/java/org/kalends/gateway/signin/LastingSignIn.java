package org.kalends.gateway.signin;

import java.time.Instant;
import java.util.Optional;
import org.kalends.contracts.calls.SignIn;
import org.kalends.gateway.problem.Refusal;

/** The sign-in of a request, for use after the request has been let in: on a stream, for hours. */
public final class LastingSignIn {
    private final UserVerifier verifier;
    private final Credentials credentials;
    private final SignIn first;

    LastingSignIn(UserVerifier verifier, Credentials credentials, SignIn first) {
        this.verifier = verifier;
        this.credentials = credentials;
        this.first = first;
    }

    /** As it was when the request came. */
    public SignIn first() {
        return first;
    }

    /** The question to calendar-service what it is now. */
    public SignIn.Renewal renewal() {
        return new SignIn.Renewal(first.principalId(), first.credentialId(), credentials.username());
    }

    /** Only an OpenID Connect token does that. */
    public boolean hasExpired(Instant now) {
        return first.expires() != null && !now.isBefore(first.expires());
    }

    /** As a new request would find it. Empty if it is revoked. Throws a 503 if there is no telling. */
    public Optional<SignIn> current() {
        return verifier.verify(credentials, credentials.fingerprint())
                .filter(signIn -> signIn.principalId().equals(first.principalId()));
    }

    /** The same after a call that may have changed the directory. Empty if that cannot be had. */
    public Optional<SignIn> afterChange() {
        verifier.signIns().directoryChanged();
        try {
            return current();
        } catch (Refusal unavailable) {
            return Optional.empty();
        }
    }
}
