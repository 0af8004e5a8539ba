package org.kalends.system.push;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.net.URI;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.messages.FiredAlerts;
import org.kalends.json.Json;
import org.kalends.system.harness.EventSource;
import org.kalends.system.harness.JmapSocket;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

class WebSocketTest extends Pushing {
    private static final String ECHO =
            "{'@type': 'Request', 'id': '%s', 'using': ['urn:ietf:params:jmap:core'], 'methodCalls': [['Core/echo', {'text': '%s'}, 'c']]}";

    private final User user = SYSTEM.newUser();

    @Test
    void theSessionNamesItBehindAProxy() {
        assertThat(user.http("/.well-known/jmap")
                        .header("X-Forwarded-Proto", "https")
                        .header("X-Forwarded-Host", "cal.example.com")
                        .get()
                        .json()
                        .path("capabilities")
                        .path(JmapSocket.CAPABILITY))
                .isEqualTo(Terse.json("{'url': 'wss://cal.example.com/jmap/ws', 'supportsPush': true}"));
    }

    @Test
    void aRequestIsAnsweredAsOverHttp() {
        JsonNode request = Terse.json(
                "{'using': ['urn:ietf:params:jmap:calendars'], 'createdIds': {}, 'methodCalls': [['Calendar/get', {'accountId': '%s'}, 'a'], ['Nothing/get', {}, 'b']]}",
                user.id());
        try (JmapSocket socket = JmapSocket.of(user)) {
            JsonNode response = socket.exchange(
                    "%s", request.deepCopy().asObject().put("@type", "Request").put("id", "R1"));

            assertThat(socket.raw().getSubprotocol()).isEqualTo("jmap");
            assertThat(response)
                    .isEqualTo(user.request(request)
                            .asObject()
                            .put("@type", "Response")
                            .put("requestId", "R1"));
        }
    }

    @Test
    void aLongMessageInFragmentsIsPutTogether() {
        String text = "a😀é".repeat(100_000);
        String request = Json.text(Terse.json(ECHO, "long", text));
        try (JmapSocket socket = JmapSocket.of(user)) {
            socket.raw().sendText(request.substring(0, 20), false).join();
            socket.raw().sendText(request.substring(20), true).join();

            assertThat(socket.next().at("/methodResponses/0/1/text").asString()).isEqualTo(text);
        }
    }

    @Test
    void eachFaultIsARequestErrorAndTheSocketGoesOn() {
        String calls = String.join(",", Collections.nCopies(65, "[\"Core/echo\",{},\"c\"]"));
        Map<String, String> expected = Map.of(
                "The quick brown fox",
                "notJSON null",
                "{\"id\":\"r\",\"a\":1,\"a\":2}",
                "notJSON r",
                "[]",
                "notRequest null",
                "{\"id\":\"r\",\"using\":[],\"methodCalls\":[]}",
                "notRequest r",
                "{\"@type\":\"Request\",\"id\":5,\"using\":[],\"methodCalls\":[]}",
                "notRequest null",
                "{\"@type\":\"Request\",\"id\":\"r\",\"using\":[\"urn:x\"],\"methodCalls\":[]}",
                "unknownCapability r",
                "{\"@type\":\"Request\",\"using\":[],\"methodCalls\":[" + calls + "],\"id\":\"r\"}",
                "limit r",
                "{\"@type\":\"Request\",\"id\":\"r\",\"x\":\"" + "é".repeat(5_000_000) + "\"}",
                "limit r",
                "{\"@type\":\"WebSocketPushEnable\",\"dataTypes\":\"*\"}",
                "notRequest null");
        try (JmapSocket socket = JmapSocket.of(user)) {
            expected.forEach((message, outcome) -> {
                socket.raw().sendText(message, true).join();

                JsonNode error = socket.next();
                assertThat(error.path("@type").asString()).isEqualTo("RequestError");
                assertThat(error.path("status").asInt()).isEqualTo(400);
                assertThat(error.path("type").asString() + " "
                                + error.required("requestId").stringValue("null"))
                        .isEqualTo("urn:ietf:params:jmap:error:" + outcome);
            });
            socket.sync();
        }
    }

    @Test
    void aBinaryMessageClosesIt() {
        try (JmapSocket socket = JmapSocket.of(user)) {
            socket.raw().sendBinary(ByteBuffer.allocate(3), true).join();

            assertThat(socket.awaitClose()).isEqualTo(1003);
        }
    }

    @Test
    void anAppPasswordsOptionsApply() {
        String secret = appPassword(user, ", 'lenient': true").path("secret").asString();
        try (JmapSocket socket = JmapSocket.of(user.withPassword(secret))) {
            JsonNode response = socket.exchange(
                    "{'@type': 'Request', 'using': ['urn:ietf:params:jmap:mail'], 'methodCalls': [['Calendar/get', {}, 'a']]}");

            assertThat(response.at("/methodResponses/0/1/accountId").asString()).isEqualTo(user.id());
            assertThat(response.has("requestId")).isFalse();
        }
    }

    @Test
    void pushIsOnOnlyBetweenEnableAndDisable() {
        try (JmapSocket socket = JmapSocket.of(user);
                EventSource witness = EventSource.of(user, EVENT)) {
            witness.awaitState(user.id(), EVENT, addEvent(user));
            socket.send("{'@type': 'WebSocketPushEnable', 'dataTypes': ['CalendarEvent']}");
            socket.sync();

            String state = addEvent(user);
            JsonNode push = socket.next();
            assertThat(push.path("@type").asString()).isEqualTo("StateChange");
            assertThat(push.path("changed")).isEqualTo(changed(user, EVENT, state));

            socket.send("{'@type': 'WebSocketPushDisable'}");
            socket.sync();
            String missed = addEvent(user);
            witness.awaitState(user.id(), EVENT, missed);
            socket.sync();

            assertThat(socket.exchange(
                                    "{'@type': 'WebSocketPushEnable', 'dataTypes': ['CalendarEvent'], 'pushState': %s}",
                                    push.required("pushState"))
                            .path("changed"))
                    .isEqualTo(changed(user, EVENT, missed));
        }
    }

    @Test
    void alertsArePushedInOrder() throws Exception {
        List<FiredAlerts.Firing> firings =
                IntStream.range(0, 2000).mapToObj(i -> firing(user, "uid " + i)).toList();
        try (JmapSocket socket = JmapSocket.of(user)) {
            socket.send("{'@type': 'WebSocketPushEnable', 'dataTypes': ['CalendarAlert']}");
            socket.sync();
            fire(firings);

            firings.forEach(firing -> assertThat(socket.next()).isEqualTo(firing.toCalendarAlert()));
        }
    }

    @Test
    void theHandshakeNeedsCredentialsTheSubprotocolAndAnAllowedOrigin() {
        URI url = JmapSocket.url(user);
        String signIn = user.authorization();

        assertThat(refusal(url, Map.of(), "jmap")).isEqualTo(401);
        assertThat(refusal(url, Map.of("Authorization", signIn), "chat")).isEqualTo(400);
        assertThat(refusal(url, Map.of("Authorization", signIn, "Origin", "https://other.example.com"), "jmap"))
                .isEqualTo(403);
        user.http("/jmap/ws").get().expect(426);
        try (JmapSocket socket =
                new JmapSocket(url, Map.of("Authorization", signIn, "Origin", TestSystem.ALLOWED_ORIGIN), "jmap")) {
            socket.sync();
        }
    }

    static int refusal(URI url, Map<String, String> headers, String subprotocol) {
        Throwable failure = catchThrowable(() -> new JmapSocket(url, headers, subprotocol));
        return ((WebSocketHandshakeException) failure.getCause()).getResponse().statusCode();
    }
}
