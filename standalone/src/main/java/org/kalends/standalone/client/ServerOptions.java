package org.kalends.standalone.client;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Json;
import picocli.CommandLine.Option;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Which server to talk to. */
final class ServerOptions {
    private static final URI DEFAULT_URL = URI.create("http://127.0.0.1:8080");

    @Option(
            names = "--url",
            paramLabel = "URL",
            description =
                    "The server (KALENDS_URL). Default: the one that runs on the data folder, else http://127.0.0.1:8080.")
    private @Nullable String url;

    @Option(
            names = "--data",
            paramLabel = "FOLDER",
            description = "The data folder of a server on this machine. Default: ./data.")
    private Path data = Path.of("data");

    /** The option's value, or else the environment variable's. */
    static Optional<String> setting(@Nullable String option, String variable) {
        return Optional.ofNullable(option)
                .or(() -> Optional.ofNullable(System.getenv(variable)).filter(value -> !value.isEmpty()));
    }

    URI url() {
        return setting(url, "KALENDS_URL")
                .map(ServerOptions::parse)
                .or(this::folderServer)
                .orElse(DEFAULT_URL);
    }

    Path data() {
        return data;
    }

    /** A secret from the data folder. It is for that folder's own server, so for any other there is none. */
    Optional<String> secret(String file) {
        return folderServer().filter(own -> Connection.sameOrigin(own, url())).flatMap(own -> read(file));
    }

    /** After a crash the file is stale, and its port may be someone else's. */
    private Optional<URI> folderServer() {
        return read("run/services.json")
                .map(text -> parseJson(text, "run/services.json").path("api-gateway"))
                .filter(gateway -> gateway.has("url")
                        && ProcessHandle.of(gateway.path("pid").asLong(0)).isPresent())
                .map(gateway -> parse(gateway.path("url").asString("")));
    }

    JsonNode parseJson(String text, String file) {
        try {
            return Json.MAPPER.readTree(text);
        } catch (JacksonException e) {
            throw new ClientException(data.resolve(file) + " is not JSON", e);
        }
    }

    private Optional<String> read(String name) {
        Path file = data.resolve(name);
        try {
            return Files.exists(file) ? Optional.of(Files.readString(file).strip()) : Optional.empty();
        } catch (IOException e) {
            throw ClientException.unreadable(file, e);
        }
    }

    static URI parse(String text) {
        String complaint = "the server's URL must look like http://HOST:PORT or https://HOST, without a user name";
        try {
            URI uri = new URI(text);
            if (uri.getHost() == null
                    || uri.getUserInfo() != null
                    || uri.getPort() > 65_535
                    || !Set.of("http", "https").contains(String.valueOf(uri.getScheme()))) {
                throw new ClientException(complaint);
            }
            return uri;
        } catch (URISyntaxException e) {
            throw new ClientException(complaint, e);
        }
    }
}
