package org.kalends.system.push;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.EventSource;
import org.kalends.system.harness.GatewayReplica;
import org.kalends.system.harness.JmapSocket;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

/** Streams are on a second gateway with tight limits, and writes go through the first. */
class ReplicaTest extends Pushing {
    private static GatewayReplica replica;

    private final User user = SYSTEM.newUser();
    private final User there = user.through(replica.url());

    @BeforeAll
    static void startReplica() {
        replica = SYSTEM.startGateway(Map.of(
                "kalends.streams.max-per-user", "2",
                "kalends.streams.min-interval", "300ms",
                "kalends.streams.stall-timeout", "2s",
                "kalends.limits.max-concurrent-requests", "2",
                "kalends.cors.allowed-origins", "*"));
    }

    @AfterAll
    static void stopReplica() {
        replica.close();
    }

    @Test
    void anIdFromOneGatewayResumesOnAnother() {
        String id;
        try (EventSource first = EventSource.of(user, "*");
                EventSource witness = EventSource.of(there, EVENT)) {
            String state = addEvent(user);
            id = first.awaitState(user.id(), EVENT, state).id();
            witness.awaitState(user.id(), EVENT, state);
        }
        user.create("Calendar", "{'name': 'Missed'}");

        try (EventSource second =
                new EventSource(there.http(EventSource.path("*", "no", 0)).header("Last-Event-ID", id))) {
            assertThat(second.next().data().path("changed"))
                    .isEqualTo(changed(user, "Calendar", state(user, user.id(), "Calendar")));
            second.awaitState(user.id(), EVENT, addEvent(user));
        }
    }

    @Test
    void sharingChangingAndUnsharingReachTheSharee() {
        User owner = SYSTEM.newUser();
        String calendar = owner.defaultCalendarId();
        String other = owner.create("Calendar", "{'name': 'Other'}");
        String share = "{'update': {'%s': {'shareWith': {'%s': {'mayReadItems': true}}}}}";
        try (EventSource notices = EventSource.of(there, "ShareNotification");
                EventSource events = EventSource.of(there, EVENT)) {
            owner.call("Calendar/set", share, other, user.id());
            notices.awaitState(user.id(), "ShareNotification", state(there, user.id(), "ShareNotification"));
            there.call(
                    "Calendar/set", "{'accountId': '%s', 'update': {'%s': {'isSubscribed': true}}}", owner.id(), other);
            assertThat(there.session().path("accounts").has(owner.id())).isTrue();

            owner.call("Calendar/set", share, calendar, user.id());
            events.awaitState(owner.id(), EVENT, state(there, owner.id(), EVENT));
            addEvent(owner);
            events.awaitState(owner.id(), EVENT, state(there, owner.id(), EVENT));
            owner.call("Calendar/set", "{'update': {'%s': {'shareWith': null}}}", calendar);
            events.awaitState(owner.id(), EVENT, state(there, owner.id(), EVENT));

            owner.call("Calendar/set", "{'update': {'%s': {'shareWith': null}}}", other);
            notices.awaitState(user.id(), "ShareNotification", state(there, user.id(), "ShareNotification"));
            await().until(() -> !there.session().path("accounts").has(owner.id()));
        }
    }

    @Test
    void aBurstIsMergedAndEndsWithTheLastState() {
        String call =
                "['CalendarEvent/set', {'create': {'e': {'calendarIds': {'%s': true}, 'start': '2027-03-01T09:00:00'}}}, 'c']"
                        .formatted(user.defaultCalendarId());
        try (EventSource stream = EventSource.of(there, EVENT)) {
            user.request("[" + String.join(",", Collections.nCopies(40, call)) + "]");

            String last = state(user, user.id(), EVENT);
            int events = 1;
            while (!stream.next().state(user.id(), EVENT).equals(last)) {
                events++;
            }
            assertThat(events).isLessThan(30);
        }
    }

    @Test
    void aUsersStreamsAreLimitedAndOneThatIsClosedMakesRoom() {
        try (JmapSocket socket = JmapSocket.of(there)) {
            EventSource second = EventSource.of(there, "*");

            assertThat(there.http(EventSource.path("*", "no", 0))
                            .get()
                            .expect(429)
                            .json()
                            .path("limit")
                            .asString())
                    .isEqualTo("maxStreams");
            assertThat(WebSocketTest.refusal(
                            JmapSocket.url(there), Map.of("Authorization", user.authorization()), "jmap"))
                    .isEqualTo(429);

            second.close();
            await().untilAsserted(() -> EventSource.of(there, "*").close());
            socket.sync();
        }
    }

    @Test
    void allowingEveryOriginOpensNoWebSocketToOtherPages() {
        assertThat(WebSocketTest.refusal(
                        JmapSocket.url(there),
                        Map.of("Authorization", user.authorization(), "Origin", "https://other.example.com"),
                        "jmap"))
                .isEqualTo(403);
    }

    @Test
    void aRevokedCredentialAndADisabledUserLoseTheirStreams() {
        JsonNode password = appPassword(user, "");
        User phone = there.withPassword(password.path("secret").asString());
        User leaver = SYSTEM.newUser().through(replica.url());
        try (EventSource revoked = EventSource.of(phone, EVENT);
                EventSource kept = EventSource.of(there, EVENT);
                JmapSocket disabled = JmapSocket.of(leaver)) {
            SYSTEM.admin("/admin/principals/" + user.id() + "/app-passwords/"
                            + password.path("id").asString())
                    .delete()
                    .expect(204);
            administer(leaver.id(), "{'disabled': true}");

            assertThat(revoked.awaitEnd()).isEmpty();
            assertThat(disabled.awaitClose()).isEqualTo(1008);
            phone.http(EventSource.path("*", "no", 0)).get().expect(401);
            kept.awaitState(user.id(), EVENT, addEvent(user));
        }
    }

    @Test
    void aClientThatDoesNotReadHoldsUpNobodyAndIsCutOff() throws Exception {
        try (Socket slow = new Socket();
                EventSource quick = EventSource.of(there, "CalendarAlert")) {
            slow.setReceiveBufferSize(4096);
            slow.connect(
                    new InetSocketAddress(replica.url().getHost(), replica.url().getPort()));
            slow.getOutputStream()
                    .write("GET /jmap/events HTTP/1.1\r\nHost: localhost\r\nAuthorization: %s\r\n\r\n"
                            .formatted(user.authorization())
                            .getBytes(UTF_8));
            assertThat(new String(slow.getInputStream().readNBytes(12), UTF_8)).isEqualTo("HTTP/1.1 200");

            for (int batch = 0; batch < 10; batch++) {
                fire(IntStream.range(0, 400)
                        .mapToObj(i -> firing(user, "x".repeat(2000)))
                        .toList());
            }

            IntStream.range(0, 4000).forEach(i -> quick.next());
            await().atMost(Duration.ofSeconds(30))
                    .until(() ->
                            metric(replica.managementUrl(), "kalends_streams_closed_total", "event_source", "stalled")
                                    == 1);
            assertThat(metric(replica.managementUrl(), "kalends_streams_deliveries_total", "event_source", "dropped"))
                    .isPositive();
        }
    }

    @Test
    void answersThatAreNotReadCountAsRequestsUntilTheSocketIsCutOff() {
        String request =
                "{'@type': 'Request', 'using': ['urn:ietf:params:jmap:core'], 'methodCalls': [['Core/echo', {'a': '%s'}, 'c']]}";
        Supplier<Integer> overHttp = () -> there.http("/jmap/api")
                .json("{'using': [], 'methodCalls': []}")
                .post()
                .status();
        try (JmapSocket socket = JmapSocket.of(there)) {
            socket.stopReading();
            socket.send(request, "x".repeat(9_000_000));

            await().atMost(Duration.ofSeconds(30)).until(() -> {
                socket.send(request, "x".repeat(200_000));
                return overHttp.get() == 429;
            });
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> metric(replica.managementUrl(), "kalends_streams_closed_total", "websocket", "stalled")
                            == 1);
            await().until(() -> overHttp.get() == 200);
        }
    }
}
