package org.kalends.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.WebSocket;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;

/** An open JMAP WebSocket. Its methods wait for what they ask for, and fail the test if it does not come. */
public final class JmapSocket implements AutoCloseable {
    public static final String CAPABILITY = "urn:ietf:params:jmap:websocket";

    private final BlockingQueue<JsonNode> messages = new LinkedBlockingQueue<>();
    private final CompletableFuture<Integer> closed = new CompletableFuture<>();
    private final WebSocket socket;
    private volatile boolean reading = true;

    /** A refused handshake throws, with a {@link java.net.http.WebSocketHandshakeException} as the cause. */
    public JmapSocket(URI url, Map<String, String> headers, String subprotocol) {
        WebSocket.Builder builder = Http.STREAMS.newWebSocketBuilder().subprotocols(subprotocol);
        headers.forEach(builder::header);
        socket = builder.buildAsync(url, new Listener()).join();
    }

    public static JmapSocket of(User user) {
        return new JmapSocket(url(user), Map.of("Authorization", user.authorization()), "jmap");
    }

    public static URI url(User user) {
        return URI.create(user.session()
                .path("capabilities")
                .path(CAPABILITY)
                .required("url")
                .asString());
    }

    public WebSocket raw() {
        return socket;
    }

    /** JSON, written as for {@link Terse}. */
    public void send(String json, Object... values) {
        socket.sendText(Json.text(Terse.json(json, values)), true).join();
    }

    public JsonNode next() {
        return EventSource.take(messages);
    }

    public JsonNode exchange(String json, Object... values) {
        send(json, values);
        return next();
    }

    /** Returns once the gateway has acted on all that was sent, and fails if anything else came meanwhile. */
    public void sync() {
        assertThat(exchange("{'@type': 'Request', 'id': 'sync', 'using': [], 'methodCalls': []}")
                        .path("requestId")
                        .asString(""))
                .isEqualTo("sync");
    }

    /** Takes at most one more part of a message. */
    public void stopReading() {
        reading = false;
    }

    /** The status code of the gateway's close frame. */
    public int awaitClose() {
        return closed.orTimeout(EventSource.PATIENCE_SECONDS, TimeUnit.SECONDS).join();
    }

    @Override
    public void close() {
        socket.abort();
    }

    private final class Listener implements WebSocket.Listener {
        private final StringBuilder message = new StringBuilder();

        @Override
        public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            message.append(part);
            if (last) {
                messages.add(Json.parseObject(message.toString()));
                message.setLength(0);
            }
            if (reading) {
                from.request(1);
            }
            return null;
        }

        @Override
        public @Nullable CompletionStage<?> onClose(WebSocket from, int status, String reason) {
            closed.complete(status);
            return null;
        }

        @Override
        public void onError(WebSocket from, Throwable failure) {
            closed.completeExceptionally(failure);
        }
    }
}
