package org.kalends.system.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.gateway.Gateway.API;
import static org.kalends.system.gateway.Gateway.EMPTY_REQUEST;
import static org.kalends.system.gateway.Gateway.SESSION;
import static org.kalends.system.gateway.Gateway.problem;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;

class CorsTest {
    private static final String ALLOW_ORIGIN = "Access-Control-Allow-Origin";
    private static final TestSystem SYSTEM = TestSystem.shared();
    private static final User USER = SYSTEM.newUser();

    @ParameterizedTest
    @ValueSource(strings = {SESSION, API, "/jmap/upload/a", "/jmap/download/a/b/c", "/jmap/events"})
    void aPreflightNeedsNoCredentials(String path) {
        Http.Reply reply = preflight(path).expect(204);

        assertThat(reply.header(ALLOW_ORIGIN)).isEqualTo(TestSystem.ALLOWED_ORIGIN);
        assertThat(reply.header("Access-Control-Allow-Headers")).contains("authorization");
        assertThat(reply.header("Access-Control-Allow-Methods")).contains("POST");
    }

    @Test
    void aPageCanReadAnswersAndErrorsAlike() {
        List<Http.Reply> replies = Stream.of(
                        USER.http(SESSION), SYSTEM.http(SESSION), USER.http(API), USER.http("/jmap/x"))
                .map(request ->
                        request.header("Origin", TestSystem.ALLOWED_ORIGIN).get())
                .toList();

        assertThat(replies).map(Http.Reply::status).containsExactly(200, 401, 405, 404);
        assertThat(replies).map(reply -> reply.header(ALLOW_ORIGIN)).containsOnly(TestSystem.ALLOWED_ORIGIN);
    }

    @Test
    void anotherPageCannotPostAFormWithTheBrowsersSignIn() {
        Http.Reply reply = USER.http(USER.uploadUrl(USER.id()))
                .header("Origin", "https://other.example.com")
                .body("text/plain", "x")
                .post();

        problem(reply, 403);
        assertThat(reply.header(ALLOW_ORIGIN)).isNull();
    }

    @Test
    void theServersOwnOriginNeedsNoSetting() {
        USER.http(API)
                .header("Origin", SYSTEM.url().toString())
                .json(EMPTY_REQUEST)
                .post()
                .expect(200);
    }

    @Test
    void theAdminApiIsClosedToPages() {
        assertThat(preflight("/admin/principals").header(ALLOW_ORIGIN)).isNull();
    }

    private static Http.Reply preflight(String path) {
        return SYSTEM.http(path)
                .header("Origin", TestSystem.ALLOWED_ORIGIN)
                .header("Access-Control-Request-Method", "POST")
                .header("Access-Control-Request-Headers", "authorization,content-type")
                .send("OPTIONS");
    }
}
