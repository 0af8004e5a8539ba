package org.kalends.standalone.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodyHandlers;
import java.net.http.HttpResponse.BodySubscribers;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.calls.Export;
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
        HttpRequest.Builder request = request();
        if (body == null) {
            request.method(method, BodyPublishers.noBody());
        } else {
            request.header("Content-Type", method.equals("PATCH") ? "application/merge-patch+json" : "application/json")
                    .method(method, BodyPublishers.ofByteArray(Json.bytes(body)));
        }
        return read(follow(request, url, BodyHandlers.ofByteArray()));
    }

    JsonNode upload(URI url, byte[] content) {
        HttpRequest.Builder request =
                request().header("Content-Type", "application/octet-stream").POST(BodyPublishers.ofByteArray(content));
        return read(follow(request, url, BodyHandlers.ofByteArray()));
    }

    /** Returns only if the whole body is in the file. */
    void download(URI url, Path file) {
        check(follow(
                request().timeout(Export.PATIENCE),
                url,
                answer -> answer.statusCode() / 100 == 2
                        ? BodySubscribers.mapping(BodySubscribers.ofFile(file), path -> new byte[0])
                        : BodySubscribers.ofByteArray()));
    }

    private HttpRequest.Builder request() {
        return HttpRequest.newBuilder().timeout(ANSWER_TIMEOUT).header("Authorization", authorization);
    }

    private HttpResponse<byte[]> follow(HttpRequest.Builder request, URI url, BodyHandler<byte[]> handler) {
        HttpResponse<byte[]> response = exchange(request, url, handler);
        boolean isGet = response.request().method().equals("GET");
        for (int i = 0; i < MAX_REDIRECTS && isGet && response.statusCode() / 100 == 3; i++) {
            response = exchange(request, redirect(response), handler);
        }
        // A request that was turned away for its rate did nothing. Before sign-in, it is wrong passwords that are
        // limited.
        for (int tries = 1;
                tries < MAX_TRIES && response.statusCode() == 429 && (signedIn || pause(response, 0) <= 1);
                tries++) {
            sleep(pause(response, tries - 1));
            response = exchange(request, response.uri(), handler);
        }
        return response;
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

    private HttpResponse<byte[]> exchange(HttpRequest.Builder request, URI url, BodyHandler<byte[]> handler) {
        try {
            return http.send(request.uri(url).build(), handler);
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

    private void check(HttpResponse<byte[]> response) {
        int status = response.statusCode();
        if (status == 401) {
            throw new ClientException(server + " did not accept " + credentials);
        }

        if (status / 100 != 2) {
            throw new ClientException(parse(response.body())
                    .flatMap(problem -> problem.path("detail").stringValueOpt())
                    .orElse(response.uri() + " answered with HTTP status " + status));
        }
        signedIn = true;
    }

    private JsonNode read(HttpResponse<byte[]> response) {
        check(response);
        return parse(response.body())
                .orElseThrow(() ->
                        new ClientException(response.uri() + " did not answer with JSON; is it a Kalends server?"));
    }

    private static Optional<JsonNode> parse(byte[] body) {
        try {
            return Optional.of(Json.MAPPER.readTree(body));
        } catch (JacksonException e) {
            return Optional.empty();
        }
    }
}
