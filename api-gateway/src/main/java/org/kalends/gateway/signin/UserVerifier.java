package org.kalends.gateway.signin;

import java.util.Optional;
import org.kalends.contracts.calls.SignIn;
import org.springframework.stereotype.Component;

/** Takes passwords, app passwords and the OpenID Connect provider's tokens. */
@Component
record UserVerifier(SignIns signIns, OidcTokens tokens) implements Verifier<SignIn> {
    @Override
    public Optional<SignIn> verify(Credentials credentials, String fingerprint) {
        return tokens.takes(credentials)
                ? tokens.verify(credentials.secret())
                        .flatMap(token -> signIns.verify(SignIn.Attempt.of(token.claims()), fingerprint)
                                .map(signIn -> signIn.until(token.expires())))
                : signIns.verify(credentials, fingerprint);
    }

    /** Tokens expire all the time, so each subject's failures count apart, and shut out no neighbour. */
    @Override
    public String name(Credentials credentials) {
        return tokens.takes(credentials) ? "subject " + tokens.subject(credentials.secret()) : credentials.name();
    }

    @Override
    public String whyRefused(Credentials credentials) {
        return tokens.takes(credentials)
                ? tokens.whyRefused(credentials.secret())
                : Verifier.super.whyRefused(credentials);
    }
}
