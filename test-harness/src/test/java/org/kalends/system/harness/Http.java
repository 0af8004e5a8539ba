package org.kalends.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Json;
import org.kalends.kit.http.HttpCalls;
import org.springframework.http.HttpHeaders;
import tools.jackson.databind.JsonNode;

/**
 * One HTTP request, sent just as it is written. Redirects are not followed, and nothing is sent twice.
 *
 * <p>Only streams use the JDK's client. On a connection from its pool it can lose an answer (JDK-8338569), and on JDK 17
 * it keeps one for longer than the server does.
 */
public final class Http {
    static final HttpClient STREAMS = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private static final int CONNECTIONS = 2000;
    private static final CloseableHttpClient CLIENT =
            HttpClients.createMinimal(PoolingHttpClientConnectionManagerBuilder.create()
                    .setMaxConnPerRoute(CONNECTIONS)
                    .setMaxConnTotal(CONNECTIONS * 10)
                    .setDefaultConnectionConfig(HttpCalls.keptConnections().build())
                    .build());

    private final URI url;
    private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private Duration patience = Duration.ofMinutes(2);
    private @Nullable HttpEntity body;

    private Http(URI url) {
        this.url = url;
    }

    public static Http to(URI url) {
        return new Http(url);
    }

    /** How long the server may stay silent, instead of two minutes. */
    public Http timeout(Duration patience) {
        this.patience = patience;
        return this;
    }

    /** Replaces any earlier value of the header. */
    public Http header(String name, String value) {
        headers.put(name, value);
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
        body = new ByteArrayEntity(bytes, null);
        return header("Content-Type", type);
    }

    /** A body whose length is not told in advance. */
    public Http inChunks(String type, byte[] bytes) {
        body = new ByteArrayEntity(bytes, null, true);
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
        HttpUriRequestBase request = new HttpUriRequestBase(method, url);
        request.setConfig(
                RequestConfig.custom().setResponseTimeout(Timeout.of(patience)).build());
        headers.forEach(request::setHeader);
        if (body != null) {
            HttpCalls.setBody(request, body, patience);
        }
        try {
            return CLIENT.execute(request, response -> {
                HttpEntity entity = response.getEntity();
                return new Reply(
                        method,
                        url,
                        response.getCode(),
                        HttpCalls.headers(response),
                        entity == null ? new byte[0] : entity.getContent().readAllBytes());
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A GET whose answer the handler takes as it comes. */
    void stream(HttpResponse.BodyHandler<?> handler) {
        HttpRequest.Builder request = HttpRequest.newBuilder(url).timeout(patience);
        headers.forEach(request::setHeader);
        var unused = STREAMS.sendAsync(request.build(), handler);
    }

    /** The whole answer, and what was asked. */
    @SuppressWarnings("ArrayRecordComponent") // Replies are never compared.
    public record Reply(String method, URI url, int status, HttpHeaders headers, byte[] bytes) {

        /** Null if it is absent. */
        public @Nullable String header(String name) {
            return headers.getFirst(name);
        }

        /** What was asked, for a failure's message. */
        public String request() {
            return method + " " + url;
        }

        public String text() {
            return new String(bytes(), UTF_8);
        }

        public JsonNode json() {
            return Json.MAPPER.readTree(bytes());
        }

        /** Fails the test, showing the body, on any other status. */
        public Reply expect(int status) {
            assertThat(status()).as(() -> request() + " answered " + text()).isEqualTo(status);
            return this;
        }
    }
}
