package org.kalends.system.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.kalends.system.admin.Admin.faults;
import static org.kalends.system.admin.Admin.freshEmail;
import static org.kalends.system.admin.Admin.patch;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class CredentialsTest {
    private static final String SESSION = "/.well-known/jmap";

    private final TestSystem system = TestSystem.shared();
    private final User user = system.newUser();

    @Test
    void theEmailSignsInInAnyCase() {
        assertThat(basic(user.email().toUpperCase(Locale.ROOT), user.password()))
                .isEqualTo(200);
    }

    @Test
    void anAliasDoesNotSignIn() {
        String alias = freshEmail();
        patch(user.id(), "{'aliases': ['%s']}", alias).expect(200);

        assertThat(basic(alias, user.password())).isEqualTo(401);
    }

    @Test
    void thePasswordIsNoBearerToken() {
        assertThat(bearer(user.password())).isEqualTo(401);
    }

    @Test
    void junkCredentialsAreRefused() {
        assertThat(List.of(
                        basic(user.email() + "\0", user.password()),
                        basic(user.email(), user.password() + "\0"),
                        basic(user.email(), ""),
                        basic(user.email(), "é".repeat(500)),
                        basic(freshEmail(), user.password())))
                .containsOnly(401);
    }

    @Test
    void aPasswordOver72OctetsIsRefusedByName() {
        Http.Reply reply = patch(user.id(), "{'password': '%s'}", "é".repeat(36) + "x");

        assertThat(faults(reply, 400)).containsExactly("password");
        assertThat(reply.json().path("detail").asString()).contains("72 octets");
    }

    @Test
    void everyOctetOfTheLongestPasswordCounts() {
        String password = "é".repeat(36);
        patch(user.id(), "{'password': '%s'}", password).expect(200);

        assertThat(basic(user.email(), password)).isEqualTo(200);
        assertThat(basic(user.email(), password + "x")).isEqualTo(401);
    }

    @Test
    void aChangedPasswordReplacesTheOldOne() {
        assertThat(basic(user.email(), user.password())).isEqualTo(200);

        patch(user.id(), "{'password': 'another'}").expect(200);

        await().until(() -> basic(user.email(), user.password()) == 401);
        assertThat(basic(user.email(), "another")).isEqualTo(200);
    }

    @Test
    void aRemovedPasswordStopsWorking() {
        assertThat(basic(user.email(), user.password())).isEqualTo(200);

        patch(user.id(), "{'password': null}").expect(200);

        await().until(() -> basic(user.email(), user.password()) == 401);
    }

    @Test
    void aChangedEmailReplacesTheOldOneAsTheName() {
        String email = freshEmail();
        assertThat(basic(user.email(), user.password())).isEqualTo(200);

        patch(user.id(), "{'email': '%s'}", email).expect(200);

        await().until(() -> basic(user.email(), user.password()) == 401);
        assertThat(basic(email, user.password())).isEqualTo(200);
    }

    @Test
    void aDisabledPrincipalIsLockedOutUntilEnabled() {
        String secret = appPassword().required("secret").asString();
        assertThat(List.of(basic(user.email(), user.password()), bearer(secret)))
                .containsOnly(200);

        patch(user.id(), "{'disabled': true}").expect(200);
        await().until(() -> basic(user.email(), user.password()) == 401 && bearer(secret) == 401);

        patch(user.id(), "{'disabled': false}").expect(200);
        assertThat(List.of(basic(user.email(), user.password()), bearer(secret)))
                .containsOnly(200);
    }

    @Test
    void aDeletedPrincipalIsLockedOut() {
        assertThat(basic(user.email(), user.password())).isEqualTo(200);

        Admin.principal(user.id()).delete().expect(204);

        await().until(() -> basic(user.email(), user.password()) == 401);
    }

    @Test
    void anAppPasswordWorksAsBearerAndAsItsOwnPrincipalsPassword() {
        String secret = appPassword().required("secret").asString();

        assertThat(bearer(secret)).isEqualTo(200);
        assertThat(basic(user.email(), secret)).isEqualTo(200);
        assertThat(basic(system.newUser().email(), secret)).isEqualTo(401);
    }

    @Test
    void theListOfAppPasswordsHasNoSecrets() {
        ObjectNode created = appPassword();

        assertThat(Admin.appPasswords(user.id()).get().expect(200).json()).containsExactly(created.without("secret"));
    }

    @Test
    void revokingAnAppPasswordLeavesTheOthers() {
        JsonNode revoked = appPassword();
        String secret = revoked.required("secret").asString();
        String kept = appPassword().required("secret").asString();
        assertThat(bearer(secret)).isEqualTo(200);

        revoke(user, revoked).expect(204);

        await().until(() -> bearer(secret) == 401);
        assertThat(bearer(kept)).isEqualTo(200);
        revoke(user, revoked).expect(404);
    }

    @Test
    void anAppPasswordIsRevokedOnlyUnderItsOwnPrincipal() {
        JsonNode created = appPassword();

        revoke(system.newUser(), created).expect(404);

        assertThat(bearer(created.required("secret").asString())).isEqualTo(200);
    }

    @Test
    void optionsWithUnknownValuesAreRefused() {
        Http.Reply reply = Admin.appPasswords(user.id())
                .json("{'name': 'Old client', 'lenient': 'yes', 'jscalendarVersion': '3.0'}")
                .post();

        assertThat(faults(reply, 400)).containsExactlyInAnyOrder("lenient", "jscalendarVersion");
    }

    private ObjectNode appPassword() {
        return (ObjectNode) Admin.appPasswords(user.id())
                .json("{'name': 'Phone', 'lenient': false, 'jscalendarVersion': '2.0'}")
                .post()
                .expect(201)
                .json();
    }

    private static Http.Reply revoke(User owner, JsonNode appPassword) {
        return Admin.principal(owner.id() + "/app-passwords/"
                        + appPassword.required("id").asString())
                .delete();
    }

    private int basic(String name, String password) {
        return system.http(SESSION).basic(name, password).get().status();
    }

    private int bearer(String token) {
        return system.http(SESSION).bearer(token).get().status();
    }
}
