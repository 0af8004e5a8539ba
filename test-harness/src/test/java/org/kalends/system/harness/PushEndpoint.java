package org.kalends.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.crypto.tink.apps.webpush.WebPushHybridDecrypt;
import com.google.crypto.tink.subtle.EllipticCurves;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.SecureRandom;
import java.security.interfaces.ECPrivateKey;
import java.security.interfaces.ECPublicKey;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import org.awaitility.Awaitility;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Json;
import org.kalends.standalone.host.Ports;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A push service on loopback with one device behind it, which decrypts with Tink. */
public final class PushEndpoint implements AutoCloseable {
    private final BlockingQueue<Request> requests = new LinkedBlockingQueue<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final byte[] auth = new byte[16];
    private final byte[] point;
    private final WebPushHybridDecrypt device;
    private final HttpServer server;
    private volatile Answer answer = new Answer(201, Map.of());
    private volatile CompletableFuture<Void> gate = CompletableFuture.completedFuture(null);

    private record Answer(int status, Map<String, String> headers) {}

    public PushEndpoint() {
        try {
            new SecureRandom().nextBytes(auth);
            KeyPair pair = EllipticCurves.generateKeyPair(EllipticCurves.CurveType.NIST_P256);
            point = EllipticCurves.pointEncode(
                    EllipticCurves.CurveType.NIST_P256,
                    EllipticCurves.PointFormatType.UNCOMPRESSED,
                    ((ECPublicKey) pair.getPublic()).getW());
            device = new WebPushHybridDecrypt.Builder()
                    .withAuthSecret(auth)
                    .withRecipientPublicKey(point)
                    .withRecipientPrivateKey((ECPrivateKey) pair.getPrivate())
                    .build();
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
        server.setExecutor(threads);
        server.createContext("/", this::receive);
        server.start();
    }

    private void receive(HttpExchange exchange) throws IOException {
        try (exchange) {
            // Read first, so that a test that has seen this request changes only the answers to later ones.
            Answer now = answer;
            CompletableFuture<Void> open = gate;
            requests.add(new Request(
                    exchange.getRequestHeaders(), exchange.getRequestBody().readAllBytes()));
            open.join();
            now.headers().forEach(exchange.getResponseHeaders()::add);
            exchange.sendResponseHeaders(now.status(), -1);
        }
    }

    public String origin() {
        return "http://" + Ports.LOOPBACK + ":" + port();
    }

    public int port() {
        return server.getAddress().getPort();
    }

    /** A PushSubscription to create, with keys, and with these properties on top. */
    public ObjectNode subscription(String properties, Object... values) {
        ObjectNode subscription = Json.object().put("deviceClientId", "device").put("url", origin() + "/push/secret");
        subscription.putObject("keys").put("p256dh", base64(point)).put("auth", base64(auth));
        return subscription.setAll(Terse.json(properties, values).asObject());
    }

    /** Creates and verifies a subscription, and returns its id. */
    public String subscribe(User user, String properties, Object... values) {
        String id = user.create("PushSubscription", "%s", subscription(properties, values));
        JsonNode result = user.call(
                "PushSubscription/set",
                "{'update': {'%s': {'verificationCode': %s}}}",
                id,
                next().json().required("verificationCode"));
        assertThat(result.path("updated").has(id)).as("verified by %s", result).isTrue();
        return id;
    }

    public void answerWith(int status) {
        answerWith(status, Map.of());
    }

    public void answerWith(int status, Map<String, String> headers) {
        answer = new Answer(status, headers);
    }

    /** Leaves requests unanswered until {@link #release()}. */
    public void hold() {
        gate = new CompletableFuture<>();
    }

    public void release() {
        gate.complete(null);
    }

    /** Waits for the next request. */
    public Request next() {
        return Awaitility.await("a push")
                .atMost(Duration.ofMinutes(1))
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(10))
                .until(requests::poll, Objects::nonNull);
    }

    /** How many requests {@link #next()} has yet to give. */
    public int unread() {
        return requests.size();
    }

    private static String base64(byte[] octets) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(octets);
    }

    @Override
    public void close() {
        release();
        server.stop(0);
        threads.shutdownNow();
    }

    /** A push, as the push service and as the device see it. */
    public final class Request {
        private final Headers headers;
        private final byte[] body;

        private Request(Headers headers, byte[] body) {
            this.headers = headers;
            this.body = body;
        }

        public @Nullable String header(String name) {
            return headers.getFirst(name);
        }

        public JsonNode json() {
            try {
                return Json.MAPPER.readTree(
                        headers.containsKey("Content-Encoding") ? device.decrypt(body, null) : body);
            } catch (GeneralSecurityException e) {
                throw new AssertionError("The push cannot be decrypted", e);
            }
        }
    }
}
