package org.kalends.process.limits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.kit.Digests;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.JmapSocket;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The limits that the gateway enforces. */
abstract class RequestLimits extends LimitFixture {
    @Test
    void aRequestOfTenMegabytesWithAThousandEventsIsStoredWhole() {
        ObjectNode guests = dense(9700);
        ObjectNode event = event(user, "{}").set("example.com:guests", guests);
        String body = request("CalendarEvent/set", creating(1000, i -> event).put("accountId", user.id()));
        assertThat(body.length()).isBetween(9_500_000, 10_000_000);

        JsonNode created = post(user, body + " ".repeat(10_000_000 - body.length()))
                .expect(200)
                .json()
                .at("/methodResponses/0/1");

        assertThat(created.path("created").size())
                .as(() -> created.path("description").toString())
                .isEqualTo(1000);
        assertThat(eventIds()).hasSize(1000);
        assertThat(read(created.at("/created/k999/id").asString()).path("example.com:guests"))
                .isEqualTo(guests);
    }

    @Test
    void aRequestFarPastTenMegabytesIsRefused() {
        String body = request("CalendarEvent/set", creating(event(user, "{}")).put("accountId", user.id()));

        assertLimit(post(user, body + " ".repeat(60_000_000)), 400, "maxSizeRequest");
        assertThat(eventIds()).isEmpty();
    }

    @Test
    void anUploadOfFiftyMegabytesComesBackWhole() {
        byte[] file = new byte[50_000_000];
        new Random(1).nextBytes(file);

        byte[] back = user.download(user.upload("application/octet-stream", file))
                .expect(200)
                .bytes();

        assertThat(Digests.sha256().digest(back)).isEqualTo(Digests.sha256().digest(file));
    }

    @Test
    void anUploadOfATerabyteIsRefusedBeforeItIsSent() throws Exception {
        try (RawClient client = new RawClient(cluster.url())) {
            client.send(RawClient.head(
                    "/jmap/upload/" + user.id(),
                    user.authorization(),
                    "Content-Length: 1000000000000\r\nExpect: 100-continue"));

            assertThat(client.dripUntilClosed("")).startsWith("HTTP/1.1 413").contains("maxSizeUpload");
        }
        assertThat(number("select count(*) from event_service.blob where account_id = '" + user.id() + "'"))
                .isZero();
    }

    @Test
    void sixtyFourCallsAreAnsweredAndFiftyThousandAreRefused() {
        String call = "['CalendarEvent/set', " + creating(event(user, "{}")).put("accountId", user.id()) + ", 'c']";
        String many = "{'using': [], 'methodCalls': [" + call + ",['Core/echo', {}, 'c']".repeat(50_000) + "]}";

        assertLimit(user.http(API).json(many).post(), 400, "maxCallsInRequest");
        assertThat(eventIds()).isEmpty();

        user.request("[" + String.join(",", Collections.nCopies(64, call)) + "]");
        assertThat(eventIds()).hasSize(64);
    }

    @Test
    void aDepthOfSixtyFourIsEchoedAndOneOfHalfAMillionIsRefused() {
        // The request, its calls, the call and its arguments are four levels.
        String deepest = "{\"a\":" + "[".repeat(60) + "]".repeat(60) + "}";
        assertThat(post(user, request("Core/echo", deepest)).expect(200).text()).contains(deepest);

        JsonNode problem = post(user, request("Core/echo", "{\"a\":" + "[".repeat(500_000) + "]".repeat(500_000) + "}"))
                .expect(400)
                .json();

        assertThat(problem.path("type").asString()).endsWith("notJSON");
        assertThat(problem.path("detail").asString()).contains("depth", "64");
    }

    @Test
    void sixteenRequestsRunAtOnceAndFurtherOnesAreRefused() throws Exception {
        String body = request("Core/echo", "{}");
        List<RawClient> running = new ArrayList<>();
        for (int i = 0; i < 16; i++) {
            running.add(new RawClient(cluster.url())
                    .send(RawClient.head(
                            API,
                            user.authorization(),
                            "Content-Length: " + body.length() + "\r\nExpect: 100-continue")));
            assertThat(running.get(i).readHead()).startsWith("HTTP/1.1 100");
        }

        results(atOnce(100, () -> post(user, body))).forEach(reply -> assertLimit(reply, 429, "maxConcurrentRequests"));

        for (RawClient client : running) {
            try (client) {
                assertThat(client.send(body).readHead()).startsWith("HTTP/1.1 200");
            }
        }
    }

    @Test
    void aBurstOfTwoHundredRequestsIsAnsweredAndOneOfThousandsIsNot() {
        for (int i = 0; i < 200; i++) {
            post(user, request("Core/echo", "{}")).expect(200);
        }

        // On a WebSocket, since a busy machine would not get so many through in a second by HTTP.
        try (JmapSocket socket = JmapSocket.of(newUser())) {
            IntStream.range(0, 2000).forEach(i -> socket.send("{'@type': 'Unknown'}"));

            List<String> limits = Stream.generate(socket::next)
                    .limit(2000)
                    .map(error -> error.path("limit").asString(""))
                    .toList();

            // Opening the socket took a few of the 200.
            assertThat(limits.indexOf("requestsPerSecond")).isGreaterThanOrEqualTo(190);
        }
    }

    @Test
    void nineFailedSignInsLeaveTheTenthTryAndAHundredAreThrottled() {
        IntStream.range(0, 9)
                .forEach(i -> user.withPassword("wrong" + i)
                        .http("/.well-known/jmap")
                        .get()
                        .expect(401));
        user.session();

        User guessed = newUser();
        List<Http.Reply> replies = IntStream.range(0, 100)
                .mapToObj(i -> guessed.withPassword("wrong" + i)
                        .http("/.well-known/jmap")
                        .get())
                .toList();

        replies.subList(0, 10).forEach(reply -> reply.expect(401));
        replies.subList(10, 100).forEach(reply -> assertLimit(reply, 429, "failedSignInsPerMinute"));
    }
}
