package org.kalends.system.webpush;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.json.Json;
import org.kalends.system.harness.PushEndpoint;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class PushSubscriptionTest extends WebPushFixture {
    private static void assertInvalid(JsonNode error, String property) {
        assertThat(error.path("type").asString()).as("%s", error).isEqualTo("invalidProperties");
        assertThat(error.path("properties")).isEqualTo(Terse.json("['%s']", property));
    }

    private static void assertSevenDaysAhead(JsonNode expires) {
        Instant limit = SYSTEM.clock().instant().plus(Duration.ofDays(7));
        assertThat(Instant.parse(expires.asString())).isBetween(limit.minusSeconds(60), limit);
    }

    @Test
    void theExampleOfRfc8620Runs() {
        JsonNode set = create(endpoint.subscription("{'types': null}").without("keys"));
        JsonNode created = set.at("/created/new");
        String id = created.required("id").asString();
        assertThat(set.propertyNames()).doesNotContain("accountId", "oldState", "newState");
        assertThat(created.propertyNames()).containsExactlyInAnyOrder("id", "keys", "expires");
        assertSevenDaysAhead(created.path("expires"));

        PushEndpoint.Request push = endpoint.next();
        String code = push.json().required("verificationCode").asString();
        assertThat(push.header("Content-Encoding")).isNull();
        assertThat(push.json())
                .isEqualTo(Terse.json(
                        "{'@type': 'PushVerification', 'pushSubscriptionId': '%s', 'verificationCode': '%s'}",
                        id, code));
        assertThat(list(user).at("/0/verificationCode").isNull()).isTrue();

        assertThat(update(id, "{'verificationCode': '%s'}", code).path("updated"))
                .isEqualTo(Terse.json("{'%s': null}", id));
        assertThat(user.call("PushSubscription/get", "{'ids': null}"))
                .isEqualTo(Terse.json("""
                {'list': [{'id': '%s', 'deviceClientId': 'device', 'verificationCode': '%s', 'expires': %s, 'types': null}],
                 'notFound': []}""", id, code, created.path("expires")));

        SYSTEM.clock().advance(Duration.ofDays(2));
        assertSevenDaysAhead(update(id, "{'expires': '2999-01-01T00:00:00Z'}").at("/updated/" + id + "/expires"));
    }

    @Test
    void urlAndKeysAreNeverReturned() {
        assertThat(create(endpoint.subscription("{}")).at("/created/new").propertyNames())
                .containsExactlyInAnyOrder("id", "expires", "types");
        for (String property : List.of("url", "keys")) {
            assertThat(user.error("PushSubscription/get", "{'properties': ['id', '%s']}", property)
                            .path("type")
                            .asString())
                    .isEqualTo("forbidden");
        }
    }

    @Test
    void neitherAnAccountNorAStateIsTaken() {
        assertThat(Stream.of(
                                user.error("PushSubscription/get", "{'accountId': '%s'}", user.id()),
                                user.error("PushSubscription/set", "{'accountId': '%s'}", user.id()),
                                user.error("PushSubscription/set", "{'ifInState': 'a'}"))
                        .map(error -> error.path("type").asString()))
                .containsOnly("invalidArguments");
    }

    @Test
    void aLenientClientMayNameAnAccountOrNot() {
        User lenient =
                user.withPassword(makeAppPassword(true).required("secret").asString());
        endpoint.subscribe(lenient, "{}");

        assertThat(lenient.call("PushSubscription/get", "{'accountId': '%s'}", user.id())
                        .path("list"))
                .hasSize(1);
    }

    @Test
    void onlyTheCredentialThatMadeOneSeesOrChangesIt() {
        String id = endpoint.subscribe(user, "{}");

        for (User other : List.of(
                user.withPassword(makeAppPassword(false).required("secret").asString()), SYSTEM.newUser())) {
            assertThat(list(other)).isEmpty();
            assertThat(other.call("PushSubscription/get", "{'ids': ['%s']}", id).path("notFound"))
                    .hasSize(1);
            JsonNode set =
                    other.call("PushSubscription/set", "{'update': {'%1$s': {'types': []}}, 'destroy': ['%1$s']}", id);
            assertThat(set.at("/notUpdated/" + id + "/type").asString()).isEqualTo("notFound");
            assertThat(set.at("/notDestroyed/" + id + "/type").asString()).isEqualTo("notFound");
        }
        assertThat(list(user)).hasSize(1);
    }

    @Test
    void badPropertiesAreRefusedByName() {
        ObjectNode keys = endpoint.subscription("{}").withObjectProperty("keys");
        for (String bad : List.of(
                "{'id': 'mine'}",
                "{'deviceClientId': null}",
                "{'deviceClientId': 7}",
                "{'url': null}",
                "{'url': 7}",
                "{'url': 'http://localhost:%d/'}".formatted(endpoint.port()),
                "{'url': 'https://localhost:%d/'}".formatted(endpoint.port()),
                "{'keys': 'secret'}",
                "{'keys': {}}",
                "{'keys': %s}".formatted(keys.deepCopy().put("auth", "c2hvcnQ")),
                "{'keys': %s}".formatted(keys.deepCopy().put("p256dh", "B" + "A".repeat(86))),
                "{'keys': %s}".formatted(keys.deepCopy().putNull("p256dh")),
                "{'verificationCode': 'mine'}",
                "{'expires': 'tomorrow'}",
                "{'expires': '2001-01-01T00:00:00Z'}",
                "{'types': 'Calendar'}",
                "{'types': [null]}",
                "{'colour': 'red'}")) {
            assertInvalid(
                    create(endpoint.subscription(bad)).at("/notCreated/new"),
                    Terse.json(bad).propertyNames().iterator().next());
        }
        assertThat(list(user)).isEmpty();
    }

    @Test
    void aWrongCodeIsRefused() {
        String id = user.create("PushSubscription", "%s", endpoint.subscription("{}"));

        assertInvalid(update(id, "{'verificationCode': 'guess'}").at("/notUpdated/" + id), "verificationCode");
    }

    @Test
    void whatIsImmutableMayOnlyBeRepeated() {
        String id = endpoint.subscribe(user, "{}");

        assertThat(update(id, "%s", endpoint.subscription("{}")).path("updated"))
                .isEqualTo(Terse.json("{'%s': null}", id));
        assertInvalid(update(id, "{'url': '%s/other'}", endpoint.origin()).at("/notUpdated/" + id), "url");
        assertInvalid(update(id, "{'keys': null}").at("/notUpdated/" + id), "keys");
        assertInvalid(update(id, "{'deviceClientId': 'other'}").at("/notUpdated/" + id), "deviceClientId");
    }

    private JsonNode createMany(int count) {
        ObjectNode create = Json.object();
        IntStream.range(0, count).forEach(i -> create.set("s" + i, endpoint.subscription("{}")));
        return user.call("PushSubscription/set", "{'create': %s}", create);
    }

    @Test
    void aUserHasTwentyOverAllCredentials() {
        endpoint.subscribe(
                user.withPassword(makeAppPassword(false).required("secret").asString()), "{}");

        JsonNode set = createMany(20);

        assertThat(set.path("created")).hasSize(19);
        assertThat(set.at("/notCreated/s19/type").asString()).isEqualTo("overQuota");
    }

    @Test
    void destroyingDoesNotUndoTheRateOfCreation() {
        for (int round = 0; round < 3; round++) {
            user.call(
                    "PushSubscription/set",
                    "{'destroy': %s}",
                    Json.text(createMany(20).required("created").findValues("id")));
        }
        assertThat(createMany(1).at("/notCreated/s0/type").asString()).isEqualTo("rateLimit");

        SYSTEM.clock().advance(Duration.ofMinutes(61));
        assertThat(createMany(1).path("created")).hasSize(1);
    }
}
