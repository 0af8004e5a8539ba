package org.kalends.gateway.signin;

import jakarta.servlet.http.HttpServletRequest;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.kalends.contracts.Service;
import org.kalends.contracts.calls.CredentialCheck;
import org.kalends.contracts.calls.SignIn;
import org.kalends.json.Id;
import org.kalends.kit.Pages;
import org.kalends.kit.internal.InternalClient;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;

/** Makes sign-ins last, and finds those that have lapsed. */
@Component
public final class LastingSignIns {
    private static final int CREDENTIALS_A_CALL = 2000;

    private final UserVerifier verifier;
    private final InternalClient client;

    LastingSignIns(UserVerifier verifier, InternalClient client) {
        this.verifier = verifier;
        this.client = client;
    }

    /** For a request that has been let in as this user. */
    public LastingSignIn of(SignIn user, HttpServletRequest request) {
        Credentials credentials =
                Credentials.parse(request.getHeader(HttpHeaders.AUTHORIZATION)).orElseThrow();
        return new LastingSignIn(verifier, credentials, user);
    }

    /** Those that would be refused now. Throws {@link InternalCallException} if there is no telling. */
    public Set<Id> lapsed(List<Id> credentialIds) {
        Set<Id> lapsed = new HashSet<>();
        for (List<Id> page : Pages.of(credentialIds, CREDENTIALS_A_CALL)) {
            var some = new CredentialCheck(Set.copyOf(page));
            lapsed.addAll(
                    client.post(Service.CALENDAR_SERVICE, CredentialCheck.PATH, some, CredentialCheck.Answer.class)
                            .revoked());
        }
        // A client that comes straight back must not be let in on what is remembered.
        lapsed.forEach(verifier.signIns()::directoryChanged);
        return lapsed;
    }

    /** Whether a sign-in that was last known to hold at that time may no longer be trusted. */
    public static boolean isPastGrace(Instant confirmed, Instant now) {
        return now.isAfter(confirmed.plus(SignIns.GRACE));
    }
}
