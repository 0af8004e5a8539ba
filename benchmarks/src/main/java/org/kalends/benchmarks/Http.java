package org.kalends.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.io.support.ClassicRequestBuilder;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import org.kalends.json.Json;
import org.kalends.kit.http.HttpCalls;
import tools.jackson.databind.JsonNode;

/**
 * Blocking requests on kept connections, with no thread between the caller and the socket to add to a time. Nothing is
 * compressed, and any status but 2xx is thrown.
 */
final class Http {
    private static final int CONNECTIONS = 64;
    private static final CloseableHttpClient CLIENT = HttpCalls.plainClient()
            .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                    .setMaxConnPerRoute(CONNECTIONS)
                    .setMaxConnTotal(4 * CONNECTIONS)
                    .setDefaultConnectionConfig(HttpCalls.keptConnections()
                            .setSocketTimeout(Timeout.ofMinutes(5))
                            // A check takes a millisecond, which would be counted in a time.
                            .setValidateAfterInactivity(TimeValue.ofSeconds(2))
                            .build())
                    .build())
            .build();

    /** An answer, and the time from sending the request until its last octet. */
    record Timed(String body, long nanos) {}

    private interface Reader {
        byte[] read(InputStream answer) throws IOException;
    }

    private Http() {}

    static String get(URI url) {
        return send(ClassicRequestBuilder.get(url).build()).body();
    }

    static JsonNode post(URI url, String token, JsonNode body) {
        return Json.parseObject(send(json(url, bearer(token), body)).body());
    }

    /** Reads all of the answer, and keeps only its start, so that the client takes little from the server's cores. */
    static String postAndSkim(URI url, String token, JsonNode body) {
        return send(json(url, bearer(token), body), answer -> {
                    byte[] start = answer.readNBytes(300);
                    answer.transferTo(OutputStream.nullOutputStream());
                    return start;
                })
                .body();
    }

    static String bearer(String token) {
        return "Bearer " + token;
    }

    static ClassicHttpRequest json(URI url, String authorization, JsonNode body) {
        return ClassicRequestBuilder.post(url)
                .addHeader("Authorization", authorization)
                .setEntity(Json.bytes(body), ContentType.create("application/json"))
                .build();
    }

    /** A WebDAV REPORT on a collection and its members. */
    static Timed report(URI collection, String authorization, String body) {
        return send(ClassicRequestBuilder.create("REPORT")
                .setUri(collection)
                .addHeader("Authorization", authorization)
                .addHeader("Depth", "1")
                .setEntity(body, ContentType.create("application/xml"))
                .build());
    }

    static Timed send(ClassicHttpRequest request) {
        return send(request, InputStream::readAllBytes);
    }

    private static Timed send(ClassicHttpRequest request, Reader reader) {
        // Each user keeps to connections of their own. A process of Cyrus's serves one, and remembers who signed in on
        // it.
        HttpClientContext user = HttpClientContext.create();
        user.setUserToken(String.valueOf(request.getFirstHeader("Authorization")));
        long sent = System.nanoTime();
        try {
            return CLIENT.execute(request, user, response -> {
                byte[] octets = reader.read(response.getEntity().getContent());
                long nanos = System.nanoTime() - sent;
                String body = new String(octets, UTF_8);
                if (response.getCode() / 100 != 2) {
                    throw new IOException(request + " answered " + response.getCode() + ": " + body);
                }
                return new Timed(body, nanos);
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
