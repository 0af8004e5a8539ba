package org.kalends.system.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.gateway.Gateway.API;
import static org.kalends.system.gateway.Gateway.assertLimit;
import static org.kalends.system.gateway.Gateway.problem;

import java.io.IOException;
import java.util.Collections;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;

class RequestErrorTest {
    private static final TestSystem SYSTEM = TestSystem.shared();
    private static final User USER = SYSTEM.newUser();
    private static final String VALID = "{\"using\":[],\"methodCalls\":[]}";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                                  | notJSON
            {                                                   | notJSON
            {} {}                                               | notJSON
            {"using":[],"using":[],"methodCalls":[]}            | notJSON
            {"using":[],"methodCalls":[],"x":"\\ud800"}         | notJSON
            []                                                  | notRequest
            {"methodCalls":[]}                                  | notRequest
            {"using":[],"methodCalls":[["Core/echo",{}]]}       | notRequest
            {"using":[],"methodCalls":[],"createdIds":{"a":1}}  | notRequest
            {"using":["urn:example:nothing"],"methodCalls":[]}  | unknownCapability
            """)
    void aBadRequestGetsItsProblemType(String body, String type) {
        assertType(USER.http(API).body("application/json", body).post(), type);
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/plain", "application/jsonx", "application/x-www-form-urlencoded", "multipart/x", ";"})
    void anotherContentTypeIsNotJson(String type) {
        assertType(USER.http(API).body(type, VALID).post(), "notJSON");
    }

    @Test
    void typeParametersAcceptHeadersAndUnknownPropertiesAreIgnored() {
        USER.http(API)
                .header("Accept", "text/html")
                .body("Application/JSON; charset=utf-8", "{\"using\":[],\"methodCalls\":[],\"later\":1}")
                .post()
                .expect(200);
    }

    @Test
    void nestingIsBounded() {
        assertType(
                USER.http(API)
                        .body("application/json", "[".repeat(65) + "]".repeat(65))
                        .post(),
                "notJSON");
    }

    @Test
    void maxCallsInRequestIsExact() {
        Function<Integer, Http.Reply> calls = count -> USER.http(API)
                .json("{'using': [], 'methodCalls': [%s]}", String.join(",", Collections.nCopies(count, "['a',{},'']")))
                .post();

        calls.apply(64).expect(200);
        assertLimit(calls.apply(65), 400, "maxCallsInRequest");
    }

    @Test
    void maxSizeRequestIsExactWithAndWithoutALength() {
        String largest = VALID + " ".repeat(10_000_000 - VALID.length());
        byte[] tooLarge = (largest + " ").getBytes(UTF_8);

        USER.http(API).body("application/json", largest).post().expect(200);
        assertLimit(USER.http(API).body("application/json", tooLarge).post(), 400, "maxSizeRequest");
        assertLimit(USER.http(API).inChunks("application/json", tooLarge).post(), 400, "maxSizeRequest");
    }

    @Test
    void aBodyThatNeverEndsIsRefusedAtTheLimit() throws IOException {
        String head = Wire.head(USER, "POST " + API, "Content-Type: application/json", "Transfer-Encoding: chunked");
        try (Wire wire = new Wire(SYSTEM.url(), head + "7fffffff\r\n" + " ".repeat(10_100_000))) {
            assertThat(wire.readThrough("}")).startsWith("HTTP/1.1 400").contains("maxSizeRequest");
        }
    }

    @Test
    void aDeclaredLengthIsRefusedBeforeTheBodyIsAskedFor() throws IOException {
        String head =
                Wire.head(USER, "POST /jmap/upload/" + USER.id(), "Content-Length: 50000001", "Expect: 100-continue");
        try (Wire wire = new Wire(SYSTEM.url(), head)) {
            assertThat(wire.readThrough("}")).startsWith("HTTP/1.1 413").contains("maxSizeUpload");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /                                | Accept: text/html          | 404
            GET /error                           | Accept: text/html          | 404
            GET /actuator/health                 | Accept: ;;                 | 404
            GET /jmap/api                        | Accept: text/html          | 405
            DELETE /.well-known/jmap             | A: b                       | 405
            BREW /jmap/api                       | A: b                       | 405
            TRACE /jmap/api                      | A: b                       | 405
            GET /%zz                             | A: b                       | 400
            GET /a%00                            | A: b                       | 400
            GET /../a                            | A: b                       | 400
            GET /{a}                             | A: b                       | 400
            GET /jmap/api;a=%zz                  | A: b                       | 400
            GET /jmap/download/a/b/c?type=%zz    | A: b                       | 400
            GET /.well-known/jmap                | no colon                   | 400
            GET /.well-known/jmap                | X-Forwarded-Proto: gopher  | 400
            POST /jmap/api                       | Content-Length: -1         | 400
            POST /jmap/api                       | Transfer-Encoding: rot13   | 501
            POST /jmap/api                       | Expect: wonders            | 417
            POST /jmap/upload/a                  | Transfer-Encoding: chunked | 400
            """)
    void whateverIsWrongWithTheHttpIsProblemDetails(String line, String header, int status) throws IOException {
        try (Wire wire = new Wire(SYSTEM.url(), Wire.head(USER, line, header) + "no chunk\r\n")) {
            assertThat(wire.readThrough("}"))
                    .startsWith("HTTP/1.1 " + status)
                    .contains("application/problem+json", "\"detail\":\"");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/admin", "/admin/nothing", "/admin/%2e%2e/sign-ins", "/admin/principals/nobody"})
    void theAdminTokenReachesOnlyTheAdminApi(String path) {
        problem(SYSTEM.admin(path).get(), 404);
    }

    @Test
    void theAdminApiTakesOnlyJson() {
        problem(SYSTEM.admin("/admin/principals").body("text/plain", "{}").post(), 415);
    }

    private static void assertType(Http.Reply reply, String type) {
        assertThat(problem(reply, 400).path("type").asString()).isEqualTo("urn:ietf:params:jmap:error:" + type);
    }
}
