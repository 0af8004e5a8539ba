package org.kalends.standalone.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Json;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** JSON over HTTP, with one set of credentials. */
public final class Connection {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration ANSWER_TIMEOUT = Duration.ofMinutes(5);
    private static final int MAX_TRIES = 10;
    private static final long MAX_PAUSE_SECONDS = 60;
    private static final int MAX_REDIRECTS = 5;

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT_TIMEOUT)
            .build();
    private final URI server;
    private final String authorization;
    private final String credentials;
    private boolean signedIn;

    private Connection(URI server, String authorization, String credentials) {
        this.server = server;
        this.authorization = authorization;
        this.credentials = credentials;
    }

    public static Connection basic(URI server, String user, String password) {
        String pair = Base64.getEncoder().encodeToString((user + ':' + password).getBytes(UTF_8));
        return new Connection(server, "Basic " + pair, "the password of " + user);
    }

    /** @param name what messages call the token */
    public static Connection bearer(URI server, String token, String name) {
        if (!token.strip().matches("[!-~]+")) {
            throw new ClientException(name + " must be printable ASCII without spaces");
        }
        return new Connection(server, "Bearer " + token.strip(), name);
    }

    static boolean sameOrigin(URI a, URI b) {
        return origin(a).equalsIgnoreCase(origin(b));
    }

    private static String origin(URI uri) {
        return uri.getScheme() + "://" + uri.getHost() + ':' + uri.getPort();
    }

    /** The address of a path on the server, which may itself lie under a path. */
    public URI url(String path) {
        return URI.create(server.resolve(server.getRawPath().replaceFirst("/*$", "/")) + path);
    }

    JsonNode get(URI url) {
        return send("GET", url, null);
    }

    public JsonNode send(String method, URI url, @Nullable JsonNode body) {
        HttpResponse<byte[]> response = exchange(method, url, body);
        for (int i = 0; i < MAX_REDIRECTS && method.equals("GET") && response.statusCode() / 100 == 3; i++) {
            response = exchange(method, redirect(response), null);
        }
        // A request that was turned away for its rate did nothing. Before sign-in, it is wrong passwords that are
        // limited.
        for (int tries = 1;
                tries < MAX_TRIES && response.statusCode() == 429 && (signedIn || pause(response, 0) <= 1);
                tries++) {
            sleep(pause(response, tries - 1));
            response = exchange(method, response.uri(), body);
        }
        return read(response);
    }

    private URI redirect(HttpResponse<byte[]> response) {
        String location = response.headers().firstValue("Location").orElse("");
        URI target = location.startsWith("/") && !location.startsWith("//")
                ? ServerOptions.parse(server.resolve("/") + location.substring(1))
                : ServerOptions.parse(location);
        if (!sameOrigin(server, target)) {
            throw new ClientException(
                    server + " redirects to " + target + "; if you trust that server, name it with --url");
        }
        return target;
    }

    private static long pause(HttpResponse<byte[]> response, int earlierPauses) {
        long asked = response.headers()
                .firstValue("Retry-After")
                .filter(text -> text.matches("\\d{1,9}"))
                .map(Long::parseLong)
                .orElse(1L << earlierPauses);
        return Math.min(asked, MAX_PAUSE_SECONDS);
    }

    private static void sleep(long seconds) {
        try {
            TimeUnit.SECONDS.sleep(seconds);
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    private static ClientException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new ClientException("interrupted", cause);
    }

    private HttpResponse<byte[]> exchange(String method, URI url, @Nullable JsonNode body) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(url).timeout(ANSWER_TIMEOUT).header("Authorization", authorization);
        if (body == null) {
            request.method(method, HttpRequest.BodyPublishers.noBody());
        } else {
            request.header("Content-Type", method.equals("PATCH") ? "application/merge-patch+json" : "application/json")
                    .method(method, HttpRequest.BodyPublishers.ofByteArray(Json.bytes(body)));
        }
        try {
            return http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        } catch (ConnectException e) {
            boolean unknown = Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .anyMatch(UnresolvedAddressException.class::isInstance);
            throw new ClientException(
                    "cannot connect to " + url.resolve("/") + (unknown ? ": no such host" : "; is the server running?"),
                    e);
        } catch (HttpTimeoutException e) {
            throw new ClientException(server + " did not answer in time", e);
        } catch (IOException e) {
            throw new ClientException(
                    "the connection to " + server + " failed: "
                            + Objects.requireNonNullElse(e.getMessage(), "it was closed"),
                    e);
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    private JsonNode read(HttpResponse<byte[]> response) {
        int status = response.statusCode();
        if (status == 401) {
            throw new ClientException(server + " did not accept " + credentials);
        }
        Optional<JsonNode> json = parse(response.body());
        if (status / 100 != 2) {
            throw new ClientException(
                    json.flatMap(problem -> problem.path("detail").stringValueOpt())
                            .orElse(response.uri() + " answered with HTTP status " + status));
        }
        signedIn = true;
        return json.orElseThrow(
                () -> new ClientException(response.uri() + " did not answer with JSON; is it a Kalends server?"));
    }

    private static Optional<JsonNode> parse(byte[] body) {
        try {
            return Optional.of(Json.MAPPER.readTree(body));
        } catch (JacksonException e) {
            return Optional.empty();
        }
    }
}
