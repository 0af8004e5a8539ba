package org.kalends.standalone.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tools.jackson.databind.JsonNode;

/** The admin API, and how to get in. */
final class AdminOptions {
    private static final String PRINCIPALS = "admin/principals";

    @Mixin
    private ServerOptions server = new ServerOptions();

    @Option(
            names = "--admin-token",
            paramLabel = "TOKEN",
            description =
                    "The admin token (KALENDS_ADMIN_TOKEN). Default: the one in the data folder of a running server.")
    private @Nullable String token;

    private @Nullable Connection connection;

    /** @param path what follows /admin/principals */
    JsonNode send(String method, String path, @Nullable JsonNode body) {
        return call(method, PRINCIPALS + path, body);
    }

    /** @param path from the server's root, without the first slash */
    JsonNode call(String method, String path, @Nullable JsonNode body) {
        if (connection == null) {
            String secret = ServerOptions.setting(token, "KALENDS_ADMIN_TOKEN")
                    .or(() -> server.secret("admin-token"))
                    .orElseThrow(
                            () -> new ClientException("no admin token for " + server.url() + "; start the server on "
                                    + server.data() + ", name its folder with --data, or give --admin-token"));
            connection = Connection.bearer(server.url(), secret, "the admin token");
        }
        return connection.send(method, connection.url(path), body);
    }

    /** The path of the principal who has this address. */
    String pathOf(String email) {
        return '/'
                + encode(send("GET", "?email=" + encode(email), null)
                        .at("/0/id")
                        .stringValueOpt()
                        .orElseThrow(() -> new ClientException("there is no user " + email)));
    }

    /** The id of an account that is given by its id or its principal's address. */
    String accountId(String idOrEmail) {
        return idOrEmail.contains("@") ? pathOf(idOrEmail).substring(1) : encode(idOrEmail);
    }

    static String encode(String text) {
        return URLEncoder.encode(text, UTF_8);
    }
}
