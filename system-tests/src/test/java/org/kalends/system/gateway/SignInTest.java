package org.kalends.system.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.gateway.Gateway.SESSION;
import static org.kalends.system.gateway.Gateway.assertLimit;
import static org.kalends.system.gateway.Gateway.newAppPassword;
import static org.kalends.system.gateway.Gateway.problem;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.Service;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

class SignInTest {
    private static final TestSystem SYSTEM = TestSystem.shared();

    @Test
    void aRequestWithoutCredentialsGetsBothChallenges() {
        Http.Reply reply = SYSTEM.http(SESSION).get();

        problem(reply, 401);
        assertThat(reply.headers().get("WWW-Authenticate"))
                .containsExactly("Basic realm=\"Kalends\", charset=\"UTF-8\"", "Bearer realm=\"Kalends\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Basic !!!", "Basic YWJj", "Basic YQA6Yg==", "Basic YTo=", "Bearer", "Bearer x", "Digest x"})
    void badCredentialsAreUnauthorized(String header) {
        problem(SYSTEM.http(SESSION).header("Authorization", header).get(), 401);
    }

    @Test
    void aPasswordMayHoldColonsAndAnyLetters() {
        SYSTEM.newUser("{'password': 'pässwörd: 合言葉 🔑'}").http(SESSION).get().expect(200);
    }

    @Test
    void anAppPasswordWorksAsBasicAndAsBearerUntilItIsRevoked() {
        User user = SYSTEM.newUser();
        JsonNode appPassword = newAppPassword(SYSTEM, user);
        String secret = appPassword.path("secret").asString();
        List<Http> requests = List.of(
                SYSTEM.http(SESSION).bearer(secret), SYSTEM.http(SESSION).basic(user.email(), secret));
        requests.forEach(request -> request.get().expect(200));

        SYSTEM.admin("/admin/principals/" + user.id() + "/app-passwords/"
                        + appPassword.path("id").asString())
                .delete()
                .expect(204);

        requests.forEach(request -> problem(request.get(), 401));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'disabled': true}", "{'password': 'another long password'}"})
    void anAdminsChangeEndsACachedSignInAtOnce(String patch) {
        User user = SYSTEM.newUser();
        user.session();

        SYSTEM.admin("/admin/principals/" + user.id()).json(patch).patch().expect(200);

        problem(user.http(SESSION).get(), 401);
    }

    @Test
    void guessingIsThrottledWithoutLockingOutTheSignedInUser() {
        User user = SYSTEM.newUser();
        user.session();
        for (int guess = 0; guess < 10; guess++) {
            SYSTEM.http(SESSION).basic(user.email(), "guess" + guess).get().expect(401);
        }

        assertLimit(SYSTEM.http(SESSION).basic(user.email(), "again").get(), 429, "failedSignInsPerMinute");
        assertLimit(
                SYSTEM.http(SESSION)
                        .basic(user.email(), "disguised")
                        .header("X-Forwarded-For", "192.0.2.1")
                        .get(),
                429,
                "failedSignInsPerMinute");
        user.http(SESSION).get().expect(200);
    }

    @Test
    void noUserIsAdminAndTheAdminIsNoUser() {
        User user = SYSTEM.newUser();
        String token = newAppPassword(SYSTEM, user).path("secret").asString();

        problem(user.http("/admin/principals").get(), 401);
        problem(SYSTEM.http("/admin/principals").bearer(token).get(), 401);
        problem(SYSTEM.http("/admin/principals").get(), 401);
        problem(SYSTEM.admin(SESSION).get(), 401);
    }

    @Test
    void outcomesAndRefusalsAreCountedOnTheManagementPortAlone() {
        String metrics = Http.to(SYSTEM.managementUrl(Service.API_GATEWAY).resolve("/actuator/prometheus"))
                .get()
                .expect(200)
                .text();

        assertThat(metrics)
                .contains(
                        "kalends_sign_ins_total{outcome=\"throttled\",realm=\"admin\"",
                        "kalends_limit_refusals_total{limit=\"maxSizeUpload\"");
        problem(SYSTEM.admin("/actuator/prometheus").get(), 404);
    }
}
