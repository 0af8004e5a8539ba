package org.kalends.gateway.signin;

import java.util.Optional;

/** Checks the credentials of one realm. */
@FunctionalInterface
interface Verifier<P> {
    /** Empty if they are wrong. Throws a 503 if there is no telling. */
    Optional<P> verify(Credentials credentials, String fingerprint);

    /** Under which their failures are counted. */
    default String name(Credentials credentials) {
        return credentials.name();
    }

    default String whyRefused(Credentials credentials) {
        return "The credentials are wrong or revoked";
    }
}
