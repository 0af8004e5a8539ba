package org.kalends.standalone.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.calls.Export;
import org.kalends.json.Json;
import org.kalends.standalone.client.Exchange.Answer;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** JSON over HTTP, with one set of credentials. */
public final class Connection {

    private static final Duration ANSWER_TIMEOUT = Duration.ofMinutes(5);
    private static final int MAX_TRIES = 10;
    private static final long MAX_PAUSE_SECONDS = 60;
    private static final int MAX_REDIRECTS = 5;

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
        String type = method.equals("PATCH") ? "application/merge-patch+json" : "application/json";
        Exchange exchange = new Exchange(method, authorization, ANSWER_TIMEOUT);
        return read(follow(body == null ? exchange : exchange.sending(type, Json.bytes(body)), url));
    }

    JsonNode upload(URI url, byte[] content) {
        return read(follow(
                new Exchange("POST", authorization, ANSWER_TIMEOUT).sending("application/octet-stream", content), url));
    }

    /** Returns only if the whole body is in the file. */
    void download(URI url, Path file) {
        check(follow(new Exchange("GET", authorization, Export.PATIENCE).savingTo(file), url));
    }

    private Answer follow(Exchange exchange, URI url) {
        Answer response = exchange(exchange, url);
        for (int i = 0; i < MAX_REDIRECTS && exchange.isGet() && response.status() / 100 == 3; i++) {
            response = exchange(exchange, redirect(response));
        }
        // A request that was turned away for its rate did nothing. Before sign-in, it is wrong passwords that are
        // limited.
        for (int tries = 1;
                tries < MAX_TRIES && response.status() == 429 && (signedIn || pause(response, 0) <= 1);
                tries++) {
            sleep(pause(response, tries - 1));
            response = exchange(exchange, response.uri());
        }
        return response;
    }

    private URI redirect(Answer response) {
        String location = response.header("Location").orElse("");
        URI target = location.startsWith("/") && !location.startsWith("//")
                ? ServerOptions.parse(server.resolve("/") + location.substring(1))
                : ServerOptions.parse(location);
        if (!sameOrigin(server, target)) {
            throw new ClientException(
                    server + " redirects to " + target + "; if you trust that server, name it with --url");
        }
        return target;
    }

    private static long pause(Answer response, int earlierPauses) {
        long asked = response.header("Retry-After")
                .filter(text -> text.matches("\\d{1,9}"))
                .map(Long::parseLong)
                .orElse(1L << earlierPauses);
        return Math.min(asked, MAX_PAUSE_SECONDS);
    }

    private static void sleep(long seconds) {
        try {
            TimeUnit.SECONDS.sleep(seconds);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ClientException("interrupted", e);
        }
    }

    private Answer exchange(Exchange exchange, URI url) {
        try {
            return exchange.with(url);
        } catch (UnknownHostException e) {
            throw new ClientException("cannot connect to " + url.resolve("/") + ": no such host", e);
        } catch (ConnectException e) {
            throw new ClientException("cannot connect to " + url.resolve("/") + "; is the server running?", e);
        } catch (SocketTimeoutException e) {
            throw new ClientException(server + " did not answer in time", e);
        } catch (IOException e) {
            throw new ClientException(
                    "the connection to " + server + " failed: "
                            + Objects.requireNonNullElse(e.getMessage(), "it was closed"),
                    e);
        }
    }

    private void check(Answer response) {
        int status = response.status();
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

    private JsonNode read(Answer response) {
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
