package org.kalends.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;

/** Blocking requests on kept connections, with no thread between the caller and the socket to add to a time. */
final class Http {
    private Http() {}

    static String get(URI url) {
        try {
            return answer(open(url));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static JsonNode post(URI url, String token, JsonNode body) {
        try {
            return Json.parseObject(answer(send(url, token, body)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads all of the answer, and keeps only its start, so that the client takes little from the server's cores. */
    static String postAndSkim(URI url, String token, JsonNode body) {
        try (InputStream answer = send(url, token, body).getInputStream()) {
            String start = new String(answer.readNBytes(300), UTF_8);
            answer.transferTo(OutputStream.nullOutputStream());
            return start;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static HttpURLConnection send(URI url, String token, JsonNode body) throws IOException {
        HttpURLConnection connection = open(url);
        connection.setRequestProperty("Authorization", "Bearer " + token);
        connection.setRequestProperty("Content-Type", "application/json");
        connection.setDoOutput(true);
        connection.getOutputStream().write(Json.bytes(body));
        return connection;
    }

    private static HttpURLConnection open(URI url) throws IOException {
        HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection(Proxy.NO_PROXY);
        connection.setReadTimeout(120_000);
        return connection;
    }

    private static String answer(HttpURLConnection connection) throws IOException {
        try (InputStream body = connection.getInputStream()) {
            return new String(body.readAllBytes(), UTF_8);
        }
    }
}
