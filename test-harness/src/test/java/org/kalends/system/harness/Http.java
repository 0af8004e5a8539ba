package org.kalends.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Base64;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;

/** One HTTP request, sent just as it is written. Redirects are not followed. */
public final class Http {
    static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final HttpRequest.Builder request;
    private BodyPublisher body = BodyPublishers.noBody();

    private Http(URI url) {
        request = HttpRequest.newBuilder(url).timeout(Duration.ofMinutes(2));
    }

    public static Http to(URI url) {
        return new Http(url);
    }

    /** For the answer's headers to arrive, instead of two minutes. */
    public Http timeout(Duration patience) {
        request.timeout(patience);
        return this;
    }

    /** Replaces any earlier value of the header. */
    public Http header(String name, String value) {
        request.setHeader(name, value);
        return this;
    }

    public Http basic(String user, String password) {
        return header("Authorization", basicValue(user, password));
    }

    static String basicValue(String user, String password) {
        return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
    }

    public Http bearer(String token) {
        return header("Authorization", "Bearer " + token);
    }

    /** A JSON body, written as for {@link Terse}. */
    public Http json(String text, Object... values) {
        return json(Terse.json(text, values));
    }

    public Http json(JsonNode value) {
        return body("application/json", Json.bytes(value));
    }

    /** A body that goes out unparsed. */
    public Http body(String type, String text) {
        return body(type, text.getBytes(UTF_8));
    }

    public Http body(String type, byte[] bytes) {
        return body(type, BodyPublishers.ofByteArray(bytes));
    }

    public Http body(String type, BodyPublisher publisher) {
        body = publisher;
        return header("Content-Type", type);
    }

    public Reply get() {
        return send("GET");
    }

    public Reply post() {
        return send("POST");
    }

    public Reply patch() {
        return send("PATCH");
    }

    public Reply delete() {
        return send("DELETE");
    }

    public Reply send(String method) {
        try {
            return new Reply(CLIENT.send(request.method(method, body).build(), BodyHandlers.ofByteArray()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** A GET whose answer the handler takes as it comes. */
    void stream(HttpResponse.BodyHandler<?> handler) {
        var unused = CLIENT.sendAsync(request.build(), handler);
    }

    /** The whole answer. */
    public record Reply(HttpResponse<byte[]> response) {
        public int status() {
            return response.statusCode();
        }

        /** Null if it is absent. */
        public @Nullable String header(String name) {
            return response.headers().firstValue(name).orElse(null);
        }

        public byte[] bytes() {
            return response.body();
        }

        public String text() {
            return new String(bytes(), UTF_8);
        }

        public JsonNode json() {
            return Json.MAPPER.readTree(bytes());
        }

        /** Fails the test, showing the body, on any other status. */
        public Reply expect(int status) {
            assertThat(status())
                    .as(() -> response.request() + " answered " + text())
                    .isEqualTo(status);
            return this;
        }
    }
}
