package org.kalends.standalone.client;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.security.SecureRandom;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Manages users through the admin API. */
@Command(name = "user", description = "Adds and manages users.", subcommands = AppPasswordCommand.class)
public final class UserCommand {
    static final String EMAIL_HELP = "The user's mail address.";

    private static final String PASSWORD_HELP = "The password. Default: a random one, which is printed.";
    private static final SecureRandom RANDOM = new SecureRandom();

    @Spec
    private @Nullable CommandSpec spec;

    @Command(name = "add", description = "Adds a person, with a default calendar.")
    void add(
            @Parameters(paramLabel = "EMAIL", description = EMAIL_HELP) String email,
            @Option(
                            names = "--name",
                            paramLabel = "NAME",
                            description = "Default: the part of the address before the @.")
                    @Nullable
                    String name,
            @Option(names = "--time-zone", paramLabel = "ZONE", description = "Such as Europe/Berlin.") @Nullable
                    String timeZone,
            @Option(names = "--password", paramLabel = "PASSWORD", description = PASSWORD_HELP) @Nullable
                    String password,
            @Mixin AdminOptions admin) {
        String secret = password != null ? password : randomPassword();
        ObjectNode principal = Json.object()
                .put("type", "individual")
                .put("email", email)
                .put("password", secret)
                .put("name", name != null ? name : email.replaceFirst("(.)@[^@]*$", "$1"));
        if (timeZone != null) {
            principal.put("timeZone", timeZone);
        }
        JsonNode created = admin.send("POST", "", principal);
        say("Added " + created.path("email").asString(email) + " with id "
                + created.path("id").asString("") + ".");
        if (password == null) {
            say("Password: " + secret);
        }
    }

    @Command(name = "list", description = "Lists people, groups, rooms and resources.")
    void list(@Mixin AdminOptions admin) {
        List<List<String>> rows = admin.send("GET", "", null)
                .valueStream()
                .map(principal -> Stream.concat(
                                Stream.of("email", "name", "type", "timeZone", "id")
                                        .map(field -> principal.path(field).stringValue("")),
                                Stream.of(principal.path("disabled").asBoolean(false) ? "disabled" : "active"))
                        .toList())
                .sorted(Comparator.comparing(row -> row.get(0)))
                .toList();
        Terminal.printTable(out(), List.of("EMAIL", "NAME", "TYPE", "TIME ZONE", "ID", "STATUS"), rows);
    }

    @Command(name = "password", description = "Replaces a user's password.")
    void password(
            @Parameters(paramLabel = "EMAIL", description = EMAIL_HELP) String email,
            @Option(names = "--password", paramLabel = "PASSWORD", description = PASSWORD_HELP) @Nullable
                    String password,
            @Mixin AdminOptions admin) {
        String secret = password != null ? password : randomPassword();
        admin.send("PATCH", admin.pathOf(email), Json.object().put("password", secret));
        say("Changed the password of " + email + ".");
        if (password == null) {
            say("Password: " + secret);
        }
    }

    @Command(name = "disable", description = "Stops a user from signing in, and keeps their data.")
    void disable(@Parameters(paramLabel = "EMAIL", description = EMAIL_HELP) String email, @Mixin AdminOptions admin) {
        admin.send("PATCH", admin.pathOf(email), Json.object().put("disabled", true));
        say("Disabled " + email + ".");
    }

    @Command(name = "enable", description = "Lets a disabled user sign in again.")
    void enable(@Parameters(paramLabel = "EMAIL", description = EMAIL_HELP) String email, @Mixin AdminOptions admin) {
        admin.send("PATCH", admin.pathOf(email), Json.object().put("disabled", false));
        say("Enabled " + email + ".");
    }

    @Command(name = "remove", description = "Removes a user, with all their calendars and events, for good.")
    void remove(
            @Parameters(paramLabel = "EMAIL", description = EMAIL_HELP) String email,
            @Option(names = "--yes", description = "Confirms it.") boolean confirmed,
            @Mixin AdminOptions admin) {
        String path = admin.pathOf(email);
        if (!confirmed) {
            throw new ClientException(
                    "this removes " + email + " with all their calendars and events, for good; add --yes to do it");
        }
        admin.send("DELETE", path, null);
        say("Removed " + email + ".");
    }

    private static String randomPassword() {
        byte[] bytes = new byte[12];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    void say(String line) {
        out().println(Terminal.harmless(line));
    }

    PrintWriter out() {
        return requireNonNull(spec).commandLine().getOut();
    }
}
