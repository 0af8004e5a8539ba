package org.kalends.system.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.gateway.Gateway.SESSION;
import static org.kalends.system.gateway.Gateway.problem;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.kalends.system.gateway.LocalIssuer.SigningKey;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

/** The keys' URL is given, for an issuer that has no discovery document. */
class OidcWithoutProvisioningTest {
    private static final TestSystem SYSTEM = TestSystem.shared();
    private static final SigningKey KEY = SigningKey.generate();

    @AfterAll
    static void restore() {
        SYSTEM.restore();
    }

    @Test
    void onlyThoseWhomAnAdminHasAddedSignInAndOnlyOnceItIsConfigured() throws IOException {
        try (LocalIssuer provider = new LocalIssuer()) {
            provider.published = List.of(KEY);
            provider.down = false;
            String issuer = provider.url() + "/undiscoverable";
            User user = SYSTEM.newUser();
            problem(session(issuer, user.email()), 401);

            SYSTEM.restart(
                    Service.API_GATEWAY,
                    Map.of(
                            "kalends.oidc.issuer",
                            issuer,
                            "kalends.oidc.audience",
                            "kalends",
                            "kalends.oidc.jwks-url",
                            provider.url() + "/keys"));

            assertThat(session(issuer, user.email())
                            .expect(200)
                            .json()
                            .path("accounts")
                            .has(user.id()))
                    .isTrue();
            problem(session(issuer, "unknown-" + user.email()), 401);
        }
    }

    private static Http.Reply session(String issuer, String email) {
        JsonNode claims = Terse.json(
                "{'iss': '%s', 'aud': 'kalends', 'sub': '%2$s', 'email': '%2$s', 'email_verified': true, 'exp': %3$d}",
                issuer, email, SYSTEM.clock().instant().getEpochSecond() + 600);
        return SYSTEM.http(SESSION).bearer(KEY.sign(claims)).get();
    }
}
