package org.kalends.system.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.gateway.Gateway.problem;

import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.Service;
import org.kalends.contracts.calls.JmapBatch;
import org.kalends.jmap.Request;
import org.kalends.jmap.call.Caller;
import org.kalends.jmap.call.ClientOptions;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.Digests;
import org.kalends.kit.internal.Signatures;
import org.kalends.system.harness.GatewayReplica;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;

class IsolationTest {
    private static final TestSystem SYSTEM = TestSystem.shared();
    private static final User OWNER = SYSTEM.newUser();
    private static final User STRANGER = SYSTEM.newUser();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Calendar/get",
                "Calendar/set",
                "ParticipantIdentity/get",
                "CalendarEvent/get",
                "CalendarEvent/query",
                "CalendarEvent/set"
            })
    void anotherUsersAccountIsNotFound(String method) {
        assertThat(STRANGER.error(method, "{'accountId': '%s'}", OWNER.id())
                        .path("type")
                        .asString())
                .isEqualTo("accountNotFound");
    }

    @Test
    void anotherUsersBlobIsNotFoundInEitherAccount() {
        String blobId = OWNER.upload("text/plain", "private".getBytes(UTF_8));

        problem(STRANGER.download(blobId), 404);
        problem(
                STRANGER.http(OWNER.downloadUrl(OWNER.id(), blobId, "text/plain", "a"))
                        .get(),
                404);
        problem(
                SYSTEM.http(OWNER.downloadUrl(OWNER.id(), blobId, "text/plain", "a"))
                        .get(),
                401);
    }

    @Test
    void anotherUsersAccountTakesNoUpload() {
        problem(
                STRANGER.http(OWNER.uploadUrl(OWNER.id()))
                        .body("text/plain", "a")
                        .post(),
                404);
    }

    @ParameterizedTest
    @EnumSource(names = "API_GATEWAY", mode = EnumSource.Mode.EXCLUDE)
    void aServiceAnswersOnlyCallsSignedForItWithTheSecret(Service service) {
        byte[] batch = batch(OWNER);
        Supplier<Http> call =
                () -> Http.to(SYSTEM.url(service).resolve(JmapBatch.PATH)).body("application/json", batch);
        String secret = SYSTEM.internalSecret();

        call.get()
                .header(Signatures.HEADER, sign(secret, service, batch))
                .post()
                .expect(200);
        problem(call.get().post(), 401);
        problem(call.get().basic(OWNER.email(), OWNER.password()).post(), 401);
        for (String signature : List.of(
                sign("x".repeat(40), service, batch),
                sign(secret, Service.API_GATEWAY, batch),
                sign(secret, service, batch(STRANGER)))) {
            problem(call.get().header(Signatures.HEADER, signature).post(), 401);
        }
    }

    @Test
    void gatewaysWithTheOldAndTheNewSecretWorkSideBySide() {
        try (GatewayReplica rotated = SYSTEM.startGateway(Map.of("kalends.internal.secret", TestSystem.NEXT_SECRET))) {
            String id = OWNER.through(rotated.url()).create("Calendar", "{'name': 'Rotated'}");

            assertThat(OWNER.call("Calendar/get", "{'ids': ['%s']}", id).path("list"))
                    .hasSize(1);
        }
    }

    @Test
    void internalPathsAreNotOnThePublicPort() {
        problem(
                OWNER.http(JmapBatch.PATH)
                        .body("application/json", batch(OWNER))
                        .post(),
                404);
    }

    private static byte[] batch(User caller) {
        return Json.bytes(new JmapBatch(
                new Caller(new Id(caller.id()), ClientOptions.CONFORMING), new Request(Set.of(), List.of(), null)));
    }

    private static String sign(String secret, Service audience, byte[] body) {
        return new Signatures(secret, Clock.systemUTC())
                .sign(audience, "POST", JmapBatch.PATH, Digests.sha256().digest(body));
    }
}
