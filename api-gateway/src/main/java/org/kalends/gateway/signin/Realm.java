package org.kalends.gateway.signin;

import org.kalends.gateway.problem.Refusal;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;

/** The two kinds of caller, which share no credentials. */
enum Realm {
    USER(
            "Sign in with Basic (an email, and a password or app password) or Bearer (an app password, or an OpenID Connect token)",
            "Basic realm=\"Kalends\", charset=\"UTF-8\"\nBearer realm=\"Kalends\""),
    ADMIN("Send KALENDS_ADMIN_TOKEN as a Bearer token", "Bearer realm=\"Kalends admin\"");

    private final String advice;
    private final String challenges;

    Realm(String advice, String challenges) {
        this.advice = advice;
        this.challenges = challenges;
    }

    Refusal unauthorized(String cause) {
        Refusal refusal = new Refusal(HttpStatus.UNAUTHORIZED, cause + ". " + advice);
        challenges.lines().forEach(challenge -> refusal.header(HttpHeaders.WWW_AUTHENTICATE, challenge));
        return refusal;
    }
}
