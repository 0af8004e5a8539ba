package org.kalends.contracts.calls;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kalends.jmap.call.Caller;
import org.kalends.jmap.call.ClientOptions;
import org.kalends.json.Id;

/**
 * Who a credential belongs to, with what their Session needs.
 *
 * @param credentialId names an app password, an OpenID Connect subject, or one value of the principal's own password
 * @param username the principal's email
 * @param accounts the user's own account first
 * @param expires of the token that signed in, which only the gateway knows; null for any other credential
 */
public record SignIn(
        Id principalId,
        Id credentialId,
        String username,
        List<Account> accounts,
        ClientOptions client,
        @Nullable Instant expires) {
    /** POST an {@link Attempt} to calendar-service for an {@link Answer}. It is slow, as it checks a password hash. */
    public static final String ATTEMPT_PATH = "/internal/v1/sign-ins";

    /** POST a {@link Renewal} to calendar-service for an {@link Answer}. It is quick. */
    public static final String RENEWAL_PATH = "/internal/v1/sign-ins/renewals";

    public SignIn(Id principalId, Id credentialId, String username, List<Account> accounts, ClientOptions client) {
        this(principalId, credentialId, username, accounts, client, null);
    }

    public SignIn until(Instant tokenExpires) {
        return new SignIn(principalId, credentialId, username, accounts, client, tokenExpires);
    }

    /** Who the method calls of a request with this sign-in are made as. */
    public Caller caller(String publicUrl) {
        return new Caller(principalId, client, publicUrl, new Caller.Credential(credentialId, expires));
    }

    public record Account(Id id, String name, boolean isPersonal, boolean isReadOnly, boolean mayCreateCalendar) {}

    /**
     * What an OpenID Connect token says, once the gateway has checked it.
     *
     * @param email verified by the provider
     * @param name empty if the token has none
     * @param provision whether an email that nobody has becomes a new person
     */
    public record Claims(String issuer, String subject, String email, String name, boolean provision) {}

    /** Basic credentials or, without a username, a Bearer token. Claims stand in place of a token of the provider's. */
    public record Attempt(
            @Nullable String username,
            String secret,
            @Nullable Claims claims) {
        public static Attempt of(Claims claims) {
            return new Attempt(null, "", claims);
        }

        @Override
        public String toString() {
            return "Attempt";
        }
    }

    /** Asks whether an earlier attempt, with this username, would still succeed. */
    public record Renewal(
            Id principalId, Id credentialId, @Nullable String username) {}

    /** {@code signIn} is null if the credential is refused. */
    public record Answer(@Nullable SignIn signIn) {}
}
