package org.kalends.system.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.gateway.Gateway.API;
import static org.kalends.system.gateway.Gateway.SESSION;
import static org.kalends.system.gateway.Gateway.assertLimit;
import static org.kalends.system.gateway.Gateway.newAppPassword;
import static org.kalends.system.gateway.Gateway.problem;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.Service;
import org.kalends.json.Json;
import org.kalends.system.gateway.LocalIssuer.SigningKey;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.PushEndpoint;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Sign-in with a local provider's tokens, with provisioning on. Each test comes from an address of its own. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OidcTest {
    private static final TestSystem SYSTEM = TestSystem.shared();
    private static final SigningKey KEY = SigningKey.generate();
    private static final AtomicInteger ADDRESSES = new AtomicInteger();
    private static LocalIssuer issuer;

    private final String address = "192.0.2." + ADDRESSES.incrementAndGet();
    private final String subject = UUID.randomUUID().toString();
    private final String email = "k" + subject + "@example.com";

    @BeforeAll
    static void startTheGatewayWhileTheProviderIsDown() throws IOException {
        issuer = new LocalIssuer();
        SYSTEM.restart(
                Service.API_GATEWAY,
                Map.of(
                        "kalends.oidc.issuer", issuer.url(),
                        "kalends.oidc.audience", "kalends",
                        "kalends.oidc.provision", "true",
                        "kalends.trusted-proxies", "127.0.0.0/8"));
    }

    @AfterAll
    static void restore() {
        issuer.close();
        SYSTEM.restore();
    }

    @BeforeEach
    void bringTheProviderUp() {
        issuer.published = List.of(KEY);
        issuer.down = false;
        SYSTEM.clock().reset();
    }

    @Test
    @Order(1)
    void aProviderThatHasNeverAnsweredIs503AndPasswordsStillWork() {
        issuer.down = true;

        problem(session(token("")), 503);
        SYSTEM.newUser().session();

        issuer.down = false;
        session(token("")).expect(200);
    }

    @Test
    void aVerifiedEmailSignsInAsItsPersonInAnyCase() {
        String id = add("individual");

        assertThat(signedInAs(
                        token("'email': '%s', 'aud': ['other', 'kalends']".formatted(email.toUpperCase(Locale.ROOT)))))
                .isEqualTo(id);
        assertThat(signedInAs(KEY.sign("RS256", "at+jwt", claims("'email_verified': 'true'"))))
                .isEqualTo(id);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'iss': 'https://other.example.com' | another issuer
            'iss': null                        | another issuer
            'aud': 'other'                     | another audience
            'aud': null                        | another audience
            'exp': 1000                        | expired
            'exp': null                        | no expiry
            'exp': 'never'                     | malformed
            'nbf': 99999999999                 | not valid yet
            'sub': null                        | no subject
            'email_verified': false            | no verified email
            'email_verified': null             | no verified email
            'email': null                      | no verified email
            'email': ['a@example.com']         | no verified email
            'email': 'no address'              | no enabled person
            """)
    void aBadClaimIsRefusedByNameAndProvisionsNobody(String claim, String cause) {
        Http.Reply reply = session(token(claim));

        assertThat(problem(reply, 401).path("detail").asString()).contains(cause);
        assertThat(principalsWith(email)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"none, JWT", "HS256, JWT", "RS256, logout+jwt"})
    void anotherAlgorithmOrTypeIsRefused(String algorithm, String type) {
        problem(session(KEY.sign(algorithm, type, claims(""))), 401);
    }

    @Test
    void aSignatureByAnotherKeyOrNoneAtAllIsRefused() {
        problem(session(new SigningKey(KEY.id(), SigningKey.generate().pair()).sign(claims(""))), 401);
        problem(session("not.a.token"), 401);
    }

    @Test
    void aTokenThatHasJustWorkedEndsAtItsExpiry() {
        Instant expiry = Instant.ofEpochSecond(SYSTEM.clock().instant().getEpochSecond() + 120);
        String token = token("'exp': " + expiry.getEpochSecond());
        session(token).expect(200);

        SYSTEM.clock().set(expiry.plusMillis(1));

        problem(session(token), 401);
    }

    @Test
    void aNewKeyWorksAtOnceAndAWithdrawnOneEndsWithinFiveMinutes() {
        SigningKey next = SigningKey.generate();
        String old = token("");
        String id = signedInAs(old);
        problem(session(next.sign(claims("'jti': 'early'"))), 401);

        issuer.published = List.of(KEY, next);
        assertThat(signedInAs(next.sign(claims("")))).isEqualTo(id);
        session(old).expect(200);

        issuer.published = List.of(next);
        SYSTEM.clock().advance(Duration.ofMinutes(5));
        problem(session(old), 401);
        session(next.sign(claims(""))).expect(200);
    }

    @Test
    void knownKeysOutlastAnOutageOfUpToAnHour() {
        String token = token("");
        session(token).expect(200);
        issuer.down = true;

        SYSTEM.clock().advance(Duration.ofMinutes(50));
        session(token).expect(200);
        problem(session(new SigningKey("new", KEY.pair()).sign(claims(""))), 503);

        SYSTEM.clock().advance(Duration.ofMinutes(11));
        problem(session(token), 503);
    }

    @Test
    void aKnownKeyIsNotFetchedAgain() {
        session(token("")).expect(200);
        int before = issuer.fetches.get();

        for (int i = 0; i < 5; i++) {
            session(token("'jti': '" + i + "'")).expect(200);
        }

        assertThat(issuer.fetches).hasValue(before);
    }

    @Test
    void aNewcomerGetsAnAccountThatWorksAtOnceAndIsAudited() {
        String token = token("'name': 'Kim Lee'");

        String id = signedInAs(token);

        JsonNode responses =
                SYSTEM.http(API).bearer(token).json("""
                        {'using': ['urn:ietf:params:jmap:calendars'], 'methodCalls': [
                          ['Calendar/get', {'accountId': '%1$s'}, '0'], ['CalendarEvent/get', {'accountId': '%1$s'}, '1']]}""", id).post().json().path("methodResponses");
        assertThat(responses.at("/0/1/list/0/isDefault").asBoolean()).isTrue();
        assertThat(responses.at("/1/0").asString()).isEqualTo("CalendarEvent/get");
        assertThat(principalsWith(email).at("/0/name").asString()).isEqualTo("Kim Lee");
        assertThat(audited(id)).containsExactly("oidcSubjectBound", "principalAdded");
    }

    @Test
    void aNameThatIsUnfitGivesWayToTheEmail() {
        session(token("'name': 'a\\u0000b'")).expect(200);

        assertThat(principalsWith(email).at("/0/name").asString()).isEqualTo(email);
    }

    @Test
    void simultaneousFirstTokensMakeOnePerson() {
        ExecutorService threads = Executors.newCachedThreadPool();
        List<CompletableFuture<String>> ids = IntStream.range(0, 6)
                .mapToObj(n -> CompletableFuture.supplyAsync(
                        () -> signedInAs(SYSTEM.http(SESSION)
                                .header("X-Forwarded-For", "198.51.100." + n)
                                .bearer(token("'jti': '" + n + "'"))
                                .get()),
                        threads))
                .toList();
        threads.shutdown();

        assertThat(ids.stream().map(CompletableFuture::join).distinct()).hasSize(1);
    }

    @Test
    void aReassignedEmailOpensTheAccountOnlyOnceAnAdminHasUnboundIt() {
        String id = signedInAs(token(""));
        String successor = token("'sub': 'after-" + subject + "'");
        problem(session(successor), 401);

        SYSTEM.admin("/admin/principals/" + id + "/oidc-subject").delete().expect(204);
        SYSTEM.admin("/admin/principals/" + id + "/oidc-subject").delete().expect(404);

        assertThat(signedInAs(successor)).isEqualTo(id);
        problem(session(token("")), 401);
        assertThat(audited(id)).startsWith("oidcSubjectBound", "oidcSubjectUnbound");
    }

    @Test
    void aChangedEmailKeepsItsOwnAccount() {
        String id = signedInAs(token(""));

        assertThat(signedInAs(token("'email': '" + SYSTEM.newUser().email() + "'")))
                .isEqualTo(id);
    }

    @ParameterizedTest
    @ValueSource(strings = {"group", "location", "resource", "other"})
    void onlyAPersonSignsIn(String type) {
        add(type);

        problem(session(token("")), 401);
    }

    @Test
    void anAliasDoesNotSignIn() {
        SYSTEM.newUser("{'aliases': ['" + email + "']}");

        problem(session(token("")), 401);
    }

    @Test
    void anAddressThatOnlyUnicodeFoldsToTheEmailDoesNotTakeTheAccount() {
        String id = add("individual");

        assertThat(session(token("'email': '\\u212a" + email.substring(1) + "'"))
                        .text())
                .doesNotContain(id);
        assertThat(signedInAs(token("'sub': 'real-" + subject + "'"))).isEqualTo(id);
    }

    @Test
    void aDisabledPersonIsLockedOutUntilEnabled() {
        String token = token("");
        String path = "/admin/principals/" + signedInAs(token);

        SYSTEM.admin(path).json("{'disabled': true}").patch().expect(200);
        problem(session(token), 401);

        SYSTEM.admin(path).json("{'disabled': false}").patch().expect(200);
        session(token).expect(200);
    }

    @Test
    void aDeletedPersonIsNotProvisionedAgainButCanBeAdded() {
        String token = token("");

        SYSTEM.admin("/admin/principals/" + signedInAs(token)).delete().expect(204);
        problem(session(token), 401);

        String added = add("individual");
        assertThat(signedInAs(token)).isEqualTo(added);
    }

    @Test
    void oneSubjectsFailuresAreThrottledAndShutOutNobodyElse() {
        for (int i = 0; i < 10; i++) {
            problem(session(token("'exp': " + (1000 + i))), 401);
        }

        assertLimit(session(token("'exp': 2000")), 429, "failedSignInsPerMinute");
        session(token("'sub': 'other-" + subject + "'")).expect(200);
    }

    @Test
    void forgeriesAreThrottledTogetherAndShutOutNeitherTokensNorAppPasswords() {
        session(token("")).expect(200);
        for (int i = 0; i < 10; i++) {
            problem(session(KEY.sign("HS256", "JWT", claims("'sub': '" + i + "'"))), 401);
        }

        assertLimit(session(KEY.sign("HS256", "JWT", claims(""))), 429, "failedSignInsPerMinute");
        session(token("'jti': 'fresh'")).expect(200);
        session(newAppPassword(SYSTEM, SYSTEM.newUser()).path("secret").asString())
                .expect(200);
    }

    @Test
    void aTokenIsNeitherAnAdminTokenNorAPassword() {
        String token = token("");
        session(token).expect(200);

        SYSTEM.admin("/admin/principals")
                .header("X-Forwarded-For", address)
                .bearer(token)
                .get()
                .expect(401);
        SYSTEM.http(SESSION).basic(email, token).get().expect(401);
    }

    private String token(String changes) {
        return KEY.sign(claims(changes));
    }

    @Test
    void aPushSubscriptionEndsWithTheTokenThatLastUpdatedIt() {
        try (PushEndpoint endpoint = new PushEndpoint()) {
            JsonNode created = pushSubscriptions(
                            "set", "{'create': {'kept': %1$s, 'left': %1$s}}", endpoint.subscription("{}"))
                    .required("created");
            String kept = created.at("/kept/id").asString();
            assertThat(created.at("/kept/expires").isNull()).isTrue();

            SYSTEM.clock().advance(Duration.ofMinutes(90));
            assertThat(pushSubscriptions("get", "{}").path("list")).hasSize(2);
            pushSubscriptions("set", "{'update': {'%s': {}}}", kept);

            SYSTEM.clock().advance(Duration.ofMinutes(90));
            assertThat(pushSubscriptions("get", "{}").findValuesAsString("id")).containsExactly(kept);

            SYSTEM.clock().advance(Duration.ofMinutes(31));
            assertThat(pushSubscriptions("get", "{}").required("list")).isEmpty();
        }
    }

    /** With a fresh token, which is good for two hours. */
    private JsonNode pushSubscriptions(String verb, String arguments, Object... values) {
        return SYSTEM.http(API)
                .bearer(token(""))
                .json(
                        "{'using': ['urn:ietf:params:jmap:core'], 'methodCalls': [['PushSubscription/%s', %s, '0']]}",
                        verb, Terse.json(arguments, values))
                .post()
                .expect(200)
                .json()
                .at("/methodResponses/0/1");
    }

    private ObjectNode claims(String changes) {
        return Json.object()
                .put("iss", issuer.url())
                .put("aud", "kalends")
                .put("sub", subject)
                .put("email", email)
                .put("email_verified", true)
                .put("exp", SYSTEM.clock().instant().plus(Duration.ofHours(2)).getEpochSecond())
                .setAll((ObjectNode) Terse.json("{" + changes + "}"))
                .removeNulls();
    }

    private Http.Reply session(String token) {
        return SYSTEM.http(SESSION)
                .header("X-Forwarded-For", address)
                .bearer(token)
                .get();
    }

    private String signedInAs(String token) {
        return signedInAs(session(token));
    }

    private static String signedInAs(Http.Reply session) {
        return session.expect(200)
                .json()
                .requiredAt("/primaryAccounts/urn:ietf:params:jmap:calendars")
                .asString();
    }

    private String add(String type) {
        return SYSTEM.admin("/admin/principals")
                .json("{'type': '%s', 'name': 'Kim', 'email': '%s'}", type, email)
                .post()
                .expect(201)
                .json()
                .path("id")
                .asString();
    }

    private static JsonNode principalsWith(String email) {
        return SYSTEM.admin("/admin/principals?email=" + email)
                .get()
                .expect(200)
                .json();
    }

    /** Newest first. */
    private static List<String> audited(String principalId) {
        return SYSTEM.admin("/admin/audit?principal=" + principalId)
                .get()
                .expect(200)
                .json()
                .path("entries")
                .valueStream()
                .map(entry -> entry.path("action").asString())
                .toList();
    }
}
