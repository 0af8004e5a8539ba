package org.kalends.process.limits;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

/** Slow and endless requests end, and keep nobody out meanwhile. */
abstract class SlowClients extends LimitFixture {
    private final Dawdlers dawdlers;

    SlowClients(Dawdlers dawdlers) {
        this.dawdlers = dawdlers;
    }

    private static String heard(Future<String> client) throws Exception {
        return results(List.of(client)).get(0);
    }

    @Test
    void aTrickledBodyIsEndedByName() throws Exception {
        for (Map.Entry<String, Future<String>> client : dawdlers.awaited.entrySet()) {
            assertThat(heard(client.getValue()))
                    .as(client.getKey())
                    .startsWith("HTTP/1.1 408")
                    .contains("minClientRate");
        }
    }

    @Test
    void theTrickledRestOfARefusedBodyIsCutOff() throws Exception {
        for (Map.Entry<String, Future<String>> client : dawdlers.refused.entrySet()) {
            assertThat(heard(client.getValue())).startsWith("HTTP/1.1 " + client.getKey());
        }
    }

    @Test
    void trickledHeadersAreCutOff() throws Exception {
        assertThat(heard(dawdlers.slowHeaders)).doesNotContain("HTTP/1.1 2");
    }

    @Test
    void aClientThatNeverReadsIsCutOff() throws Exception {
        assertThat(heard(dawdlers.neverReading)).startsWith("HTTP/1.1 200");
    }

    @Test
    void aSlowButSteadyUploadSucceeds() throws Exception {
        assertThat(heard(dawdlers.honestUpload)).startsWith("HTTP/1.1 201");
    }

    @Test
    void aBodyWithoutEndIsRefusedAndThenCutOff() throws Exception {
        String chunked = "Transfer-Encoding: chunked";
        Map<String, String> statuses = Map.of(
                RawClient.head(API, user.authorization(), chunked), "400",
                RawClient.head(API, "", chunked), "401",
                RawClient.head("/jmap/upload/" + user.id(), user.authorization(), chunked), "413",
                RawClient.head("/admin/principals", "Bearer " + cluster.adminToken(), chunked), "400",
                RawClient.head("/rsvp/token", "", chunked), "404");
        for (Map.Entry<String, String> each : statuses.entrySet()) {
            try (RawClient client = new RawClient(cluster.url()).send(each.getKey())) {
                Future<String> head = inBackground(client::readHead);

                client.writeUntilClosed("100000\r\n" + " ".repeat(0x100000) + "\r\n", Duration.ZERO);

                assertThat(heard(head)).startsWith("HTTP/1.1 " + each.getValue());
            }
        }
    }

    /** More than the gateway has threads, and with more in their buffers than it has heap. */
    @Test
    void thousandsOfUnfinishedRequestsKeepNobodyOut() throws Exception {
        // It would displace those whose end the other tests await.
        results(List.of(dawdlers.honestUpload, dawdlers.neverReading));
        List<RawClient> crowd = new ArrayList<>();
        try {
            for (int i = 0; i < 4000; i++) {
                crowd.add(new RawClient(cluster.url())
                        .send(
                                switch (i < 3600 ? i % 8 : 8) {
                                    case 0 -> "";
                                    // The last fill every place, with more credit than a new request has.
                                    case 8 -> RawClient.head(API, "", "Content-Length: 30000") + " ".repeat(20_000);
                                    case 1, 2, 3 -> RawClient.head(API, "", "Content-Length: 30000");
                                    default -> "POST /jmap/api HTTP/1.1\r\nX-Slow: ";
                                }));
                if (i % 80 == 0) {
                    // Also keeps the crowd from outrunning the queue of connections that are yet to be accepted.
                    user.session();
                }
            }

            assertServed(user);
            String echo = "{\"using\": [], \"methodCalls\": []}";
            try (RawClient hesitant = new RawClient(cluster.url())) {
                hesitant.send(RawClient.head(
                        API, user.authorization(), "Expect: 100-continue\r\nContent-Length: " + echo.length()));
                assertThat(hesitant.readHead()).startsWith("HTTP/1.1 100");
                assertThat(hesitant.send(echo).readHead()).startsWith("HTTP/1.1 200");
            }
        } finally {
            for (RawClient client : crowd) {
                client.close();
            }
        }
    }
}
