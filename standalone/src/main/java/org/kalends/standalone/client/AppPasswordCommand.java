package org.kalends.standalone.client;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;
import org.kalends.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Manages app passwords through the admin API. */
@Command(
        name = "app-password",
        description = "Manages passwords that are for one app each, and also work as Bearer tokens.")
final class AppPasswordCommand {
    private static final String PATH = "/app-passwords";

    @ParentCommand
    private UserCommand parent = new UserCommand();

    @Command(name = "add", description = "Makes an app password, and prints it this once.")
    void add(
            @Parameters(paramLabel = "EMAIL", description = UserCommand.EMAIL_HELP) String email,
            @Parameters(paramLabel = "NAME", description = "What it is for, such as \"phone\".") String name,
            @Option(names = "--lenient", description = "Accept what this client sends against the standards.")
                    boolean lenient,
            @Option(
                            names = "--jscalendar-version",
                            paramLabel = "VERSION",
                            description = "1.0 answers in the spelling of RFC 8984; 2.0 does not.")
                    @Nullable
                    String version,
            @Mixin AdminOptions admin) {
        ObjectNode options = Json.object()
                .put("name", name)
                .put("jscalendarVersion", version)
                .removeNulls();
        JsonNode created =
                admin.send("POST", admin.pathOf(email) + PATH, lenient ? options.put("lenient", true) : options);
        parent.say("Added app password " + created.path("id").asString("") + " for " + email + ".");
        parent.say("Password: " + created.path("secret").asString(""));
    }

    @Command(name = "list", description = "Lists a user's app passwords.")
    void list(
            @Parameters(paramLabel = "EMAIL", description = UserCommand.EMAIL_HELP) String email,
            @Mixin AdminOptions admin) {
        List<List<String>> rows = admin.send("GET", admin.pathOf(email) + PATH, null)
                .valueStream()
                .map(password -> List.of(
                        password.path("id").asString(""), password.path("name").asString("")))
                .toList();
        Terminal.printTable(parent.out(), List.of("ID", "NAME"), rows);
    }

    @Command(name = "revoke", description = "Revokes an app password.")
    void revoke(
            @Parameters(paramLabel = "EMAIL", description = UserCommand.EMAIL_HELP) String email,
            @Parameters(paramLabel = "ID", description = "Its id, as 'list' shows it.") String id,
            @Mixin AdminOptions admin) {
        Id valid =
                Id.parse(id).orElseThrow(() -> new ClientException('"' + id + "\" is not the id of an app password"));
        admin.send("DELETE", admin.pathOf(email) + PATH + '/' + valid, null);
        parent.say("Revoked app password " + id + ".");
    }
}
