package org.kalends.system.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.kalends.system.gateway.Gateway.API;
import static org.kalends.system.gateway.Gateway.EMPTY_REQUEST;
import static org.kalends.system.gateway.Gateway.SESSION;
import static org.kalends.system.gateway.Gateway.assertLimit;
import static org.kalends.system.gateway.Gateway.outcomes;

import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.contracts.Service;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;

/** The gateway with small limits, behind a trusted proxy. */
class ConfiguredGatewayTest {
    private static final TestSystem SYSTEM = TestSystem.shared();
    private static final int MAX_SIZE_UPLOAD = 20_000_000;

    @BeforeAll
    static void configure() {
        SYSTEM.restart(
                Service.API_GATEWAY,
                Map.ofEntries(
                        Map.entry("kalends.limits.max-size-upload", String.valueOf(MAX_SIZE_UPLOAD)),
                        Map.entry("kalends.limits.max-size-response", "100"),
                        Map.entry("kalends.limits.max-concurrent-requests", "1"),
                        Map.entry("kalends.limits.max-concurrent-upload", "1"),
                        Map.entry("kalends.limits.max-concurrent-download", "1"),
                        Map.entry("kalends.limits.requests-per-second", "20"),
                        Map.entry("kalends.limits.failed-sign-ins-per-minute", "1"),
                        Map.entry("kalends.limits.feed-requests-per-second", "5"),
                        Map.entry("kalends.limits.max-concurrent-feed-total", "2"),
                        Map.entry("kalends.limits.max-concurrent-feed", "1"),
                        Map.entry("kalends.trusted-proxies", "127.0.0.0/8")));
    }

    @AfterAll
    static void restore() {
        SYSTEM.restore();
    }

    private final User user = SYSTEM.newUser();

    @ParameterizedTest
    @CsvSource({"/jmap/api, maxConcurrentRequests", "/jmap/upload/ACCOUNT, maxConcurrentUpload"})
    void anUnfinishedRequestHoldsOnlyItsOwnUsersSlot(String route, String limit) throws IOException {
        Function<User, Http.Reply> post = sender -> sender.http(route.replace("ACCOUNT", sender.id()))
                .json(EMPTY_REQUEST)
                .post();
        String head = Wire.head(
                user,
                "POST " + route.replace("ACCOUNT", user.id()),
                "Content-Type: application/json",
                "Content-Length: 9",
                "Expect: 100-continue");
        try (Wire unfinished = new Wire(SYSTEM.url(), head)) {
            assertThat(unfinished.readThrough("\r\n")).startsWith("HTTP/1.1 100");

            assertLimit(post.apply(user), 429, limit);
            assertThat(post.apply(SYSTEM.newUser()).status()).isBetween(200, 201);
        }
        await().until(() -> post.apply(user).status() / 100 == 2);
    }

    @Test
    void aSlowReaderHoldsADownloadSlotUntilItLeaves() throws IOException {
        String large = user.upload("image/png", new byte[MAX_SIZE_UPLOAD]);
        String small = user.upload("image/png", new byte[1]);
        try (Wire slow =
                new Wire(SYSTEM.url(), Wire.head(user, "GET /jmap/download/" + user.id() + "/" + large + "/a"))) {
            assertThat(slow.readThrough("\r\n")).startsWith("HTTP/1.1 200");

            assertLimit(user.download(small), 429, "maxConcurrentDownload");
        }
        await().until(() -> user.download(small).status() == 200);
    }

    @Test
    void aSlotIsFreeByTheTimeItsAnswerHasArrived() {
        String blobId = user.upload("image/png", new byte[1 << 16]);
        for (int i = 0; i < 6; i++) {
            user.download(blobId).expect(200);
            user.http(API).json(EMPTY_REQUEST).post().expect(200);
        }
    }

    @Test
    void aChunkedUploadStopsAtMaxSizeUpload() {
        Http.Reply reply = user.http(user.uploadUrl(user.id()))
                .inChunks("image/png", new byte[MAX_SIZE_UPLOAD + 1])
                .post();

        assertLimit(reply, 413, "maxSizeUpload");
    }

    @Test
    void callsAfterMaxSizeResponseAreRefused() {
        assertThat(outcomes(user.request("[['Calendar/get', {}, '0'], ['CalendarEvent/get', {}, '1']]")))
                .containsExactly("Calendar/get", "requestTooLarge");
    }

    @Test
    void aUsersRateIsBounded() {
        Http.Reply refused = Stream.generate(() -> user.http(SESSION).get())
                .limit(5000)
                .filter(reply -> reply.status() != 200)
                .findFirst()
                .orElseThrow();

        assertLimit(refused, 429, "requestsPerSecond");
        SYSTEM.newUser().http(SESSION).get().expect(200);
    }

    @Test
    void guessesAtTheAdminTokenAreThrottledByTheAddressThatTheProxyNames() {
        Function<String, Http> from =
                address -> SYSTEM.admin("/admin/principals/" + user.id()).header("X-Forwarded-For", address);
        from.apply("192.0.2.1").bearer("guess").get().expect(401);

        assertLimit(from.apply("192.0.2.1").get(), 429, "failedSignInsPerMinute");
        from.apply("192.0.2.2").get().expect(200);
    }

    @Test
    void guessesAtFeedsAreBoundedForEachAddress() {
        Function<String, Http.Reply> from = address -> SYSTEM.http("/feeds/" + user.id() + "/guess.ics")
                .header("X-Forwarded-For", address)
                .get();
        Http.Reply refused = Stream.generate(() -> from.apply("192.0.2.3"))
                .limit(5000)
                .filter(reply -> reply.status() != 404)
                .findFirst()
                .orElseThrow();

        assertLimit(refused, 429, "feedRequestsPerSecond");
        from.apply("192.0.2.4").expect(404);
    }

    @Test
    void aSlowReaderHoldsItsFeedsSlotAndItsAccountsUntilItLeaves() throws IOException {
        String calendar = user.defaultCalendarId();
        for (int i = 0; i < 12; i++) {
            user.create(
                    "CalendarEvent",
                    "{'calendarIds': {'%s': true}, 'start': '2027-03-01T09:00:00', 'description': '%s'}",
                    calendar,
                    "-".repeat(900_000));
        }
        String feed = newFeed(user);
        String sibling = newFeed(user);
        String anothers = newFeed(SYSTEM.newUser());

        try (Wire slow =
                new Wire(SYSTEM.url(), Wire.head(user, "GET " + URI.create(feed).getPath()))) {
            assertThat(slow.readThrough("\r\n")).startsWith("HTTP/1.1 200");
            assertLimit(SYSTEM.http(feed).get(), 429, "maxConcurrentFeed");
            assertLimit(SYSTEM.http(sibling).get(), 429, "maxConcurrentFeedInAccount");
            SYSTEM.http(anothers).get().expect(200);
        }
        await().until(() -> SYSTEM.http(feed).send("HEAD").status() == 200);
    }

    private static String newFeed(User owner) {
        return owner.request(
                        "[['CalendarFeed/set', {'create': {'k': {'calendarId': '%s'}}}, '0']]",
                        owner.defaultCalendarId())
                .at("/methodResponses/0/1/created/k/url")
                .asString();
    }
}
