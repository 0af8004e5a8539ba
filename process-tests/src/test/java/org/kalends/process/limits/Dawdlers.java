package org.kalends.process.limits;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.kalends.json.Json;
import org.kalends.process.cluster.Cluster;
import org.kalends.system.harness.User;

/** Clients that take their time, all begun at once. Each gives what the gateway said before the connection ended. */
final class Dawdlers {
    private static final String LONG = "Content-Length: 30000";
    private static final String CHUNKED = "Transfer-Encoding: chunked";

    /** They get as far as a body that the gateway wants. */
    final Map<String, Future<String>> awaited = new LinkedHashMap<>();

    /** They are refused at once, and go on sending. */
    final Map<String, Future<String>> refused = new LinkedHashMap<>();

    final Future<String> slowHeaders;
    final Future<String> neverReading;
    final Future<String> honestUpload;

    private final URI gateway;

    Dawdlers(Cluster cluster) {
        gateway = cluster.url();
        User user = cluster.newUser();
        String own = user.authorization();
        String upload = "/jmap/upload/" + user.id();
        String admin = "Bearer " + cluster.adminToken();
        awaited.put("API", drip(RawClient.head(LimitFixture.API, own, LONG), " "));
        awaited.put("API, silent", drip(RawClient.head(LimitFixture.API, own, LONG), ""));
        awaited.put("API, in chunks", drip(RawClient.head(LimitFixture.API, own, CHUNKED), "1\r\n \r\n"));
        awaited.put("API, in a chunk's extension", drip(RawClient.head(LimitFixture.API, own, CHUNKED) + "1;x", "x"));
        awaited.put("upload", drip(RawClient.head(upload, own, LONG), "x"));
        awaited.put("admin", drip(RawClient.head("/admin/principals", admin, LONG), " "));
        awaited.put("RSVP", drip(RawClient.head("/rsvp/token", "", LONG), "x"));
        refused.put("401", drip(RawClient.head(LimitFixture.API, "", LONG), " "));
        refused.put("404", drip(RawClient.head("/nothing", "", CHUNKED), "1\r\n \r\n"));
        refused.put("400", drip(RawClient.head(LimitFixture.API, own, "Content-Length: 1000000000000"), " "));
        slowHeaders = drip("POST /jmap/api HTTP/1.1\r\nHost: kalends.example\r\nX-Slow: ", "x");
        neverReading = LimitFixture.inBackground(() -> neverRead(own));
        honestUpload = LimitFixture.inBackground(() -> uploadSlowly(upload, own));
    }

    private Future<String> drip(String start, String drop) {
        return LimitFixture.inBackground(() -> {
            try (RawClient client = new RawClient(gateway)) {
                return client.send(start).dripUntilClosed(drop);
            }
        });
    }

    private String neverRead(String authorization) throws IOException, InterruptedException {
        String body = LimitFixture.request("Core/echo", Json.object().put("a", "x".repeat(9_000_000)));
        try (RawClient client = new RawClient(gateway)) {
            String head = client.send(
                            RawClient.head(LimitFixture.API, authorization, "Content-Length: " + body.length()) + body)
                    .readHead();
            client.writeUntilClosed("\n", Duration.ofMillis(500));
            return head;
        }
    }

    /** A kilobyte a second, for twice as long as the gateway's patience. */
    private String uploadSlowly(String path, String authorization) throws IOException, InterruptedException {
        try (RawClient client = new RawClient(gateway)) {
            client.send(RawClient.head(path, authorization, "Content-Length: 40000"));
            for (int second = 0; second < 40; second++) {
                TimeUnit.SECONDS.sleep(1);
                client.send("x".repeat(1000));
            }
            return client.readHead();
        }
    }
}
