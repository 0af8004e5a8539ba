package org.kalends.standalone.client;

import java.io.Console;
import java.io.PrintWriter;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tools.jackson.databind.JsonNode;

/** Whom a command acts as. */
final class SignInOptions {
    private static final String DEMO_FILE = "run/demo.json";

    @Mixin
    private ServerOptions server = new ServerOptions();

    @Option(
            names = "--user",
            paramLabel = "EMAIL",
            description = "Who signs in (KALENDS_USER). Default: the user of a --demo server.")
    private @Nullable String user;

    @Option(
            names = "--password",
            paramLabel = "PASSWORD",
            description = "Their password (KALENDS_PASSWORD). Default: ask for it.")
    private @Nullable String password;

    @Option(
            names = "--token",
            paramLabel = "TOKEN",
            description = "An app password, instead of user and password (KALENDS_TOKEN).")
    private @Nullable String token;

    Account signIn(PrintWriter err) {
        return Account.discover(connect(err));
    }

    private Connection connect(PrintWriter err) {
        if (token != null && (user != null || password != null)) {
            throw new ClientException("give either --token, or --user and --password");
        }
        // What is typed goes before what the environment holds.
        Optional<String> bearer =
                user != null || password != null ? Optional.empty() : ServerOptions.setting(token, "KALENDS_TOKEN");
        if (bearer.isPresent()) {
            return Connection.bearer(server.url(), bearer.get(), "the token");
        }
        Optional<String> name = ServerOptions.setting(user, "KALENDS_USER");
        Optional<String> secret = ServerOptions.setting(password, "KALENDS_PASSWORD");
        if (name.isPresent()) {
            return Connection.basic(server.url(), name.get(), secret.orElseGet(() -> ask(name.get())));
        }
        JsonNode demo = server.secret(DEMO_FILE)
                .filter(text -> secret.isEmpty())
                .map(text -> server.parseJson(text, DEMO_FILE))
                .orElseThrow(() -> new ClientException("give --user or --token to sign in at " + server.url()
                        + ", or run 'kalends start --demo' on " + server.data()));
        String demoUser = demo.path("user").asString("");
        err.println("Acting as the demo user " + Terminal.harmless(demoUser) + ".");
        err.flush();
        return Connection.basic(server.url(), demoUser, demo.path("password").asString(""));
    }

    private static String ask(String name) {
        return Optional.ofNullable(System.console())
                .map((Console console) -> console.readPassword("Password for %s: ", Terminal.harmless(name)))
                .map(String::new)
                .orElseThrow(() ->
                        new ClientException("no password for " + name + "; give --password or set KALENDS_PASSWORD"));
    }
}
