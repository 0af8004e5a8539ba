package org.kalends.standalone.demo;

import java.net.URI;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Collectors;
import org.kalends.json.Json;
import org.kalends.standalone.client.Account;
import org.kalends.standalone.client.Connection;
import org.kalends.standalone.host.DataFolder;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Fills a running server with a small team's calendars, through the public API. What is there already stays as it is. */
public final class Demo {
    private static final String TIME_ZONE = "Europe/Berlin";
    private static final int PASSWORD_LENGTH = 16;

    private record Principal(String type, String name, String email) {}

    private static final Principal FIRST = new Principal("individual", "Ada Okafor", "ada@example.com");
    private static final Principal SECOND = new Principal("individual", "Ben Lindqvist", "ben@example.com");
    private static final List<Principal> PEOPLE =
            List.of(FIRST, SECOND, new Principal("individual", "Chiyo Tanaka", "chiyo@example.com"));
    private static final Principal ROOM = new Principal("location", "Observatory", "observatory@example.com");

    private static final String MONTH_REQUEST = """
            {"using": ["urn:ietf:params:jmap:core", "urn:ietf:params:jmap:calendars"],
             "methodCalls": [
               ["CalendarEvent/query",
                {"accountId": "%1$s", "filter": {"after": "%2$s-01T00:00:00", "before": "%3$s-01T00:00:00"},
                 "timeZone": "%4$s", "expandRecurrences": true, "sort": [{"property": "start"}]},
                "q"],
               ["CalendarEvent/get",
                {"accountId": "%1$s", "#ids": {"resultOf": "q", "name": "CalendarEvent/query", "path": "/ids"},
                 "properties": ["title", "start", "duration", "timeZone"]},
                "g"]]}
            """;

    private final DataFolder data;
    private final URI server;
    private final Connection admin;
    private final String password;
    private final LocalDate today = LocalDate.now(ZoneId.of(TIME_ZONE));

    public Demo(DataFolder data, URI server, String adminToken) {
        this.data = data;
        this.server = server;
        this.admin = Connection.bearer(server, adminToken, "the admin token");
        String secret = data.secret("secrets/demo");
        this.password = secret.substring(0, Math.min(secret.length(), PASSWORD_LENGTH));
    }

    /** Adds what is missing, and returns the lines that tell the operator how to look at it. */
    public List<String> install() {
        addIfMissing(ROOM, Json.object());
        PEOPLE.forEach(person -> addIfMissing(person, Json.object().put("password", password)));
        PEOPLE.forEach(person -> DemoEvents.addMissing(Account.discover(signIn(person)), person.email(), today));
        DemoSharing.addMissing(Account.discover(signIn(SECOND)), Account.discover(signIn(FIRST)), SECOND.name());
        data.write(
                "run/demo.json",
                Json.text(Json.object().put("user", FIRST.email()).put("password", password)) + "\n");
        return List.of(
                "",
                "Sign in as " + PEOPLE.stream().map(Principal::email).collect(Collectors.joining(", "))
                        + ", with password " + password,
                "This month's events of " + FIRST.email() + ":",
                "",
                curlLine());
    }

    private void addIfMissing(Principal principal, ObjectNode extras) {
        if (admin.send("GET", admin.url("admin/principals?email=" + principal.email()), null)
                .isEmpty()) {
            extras.put("type", principal.type())
                    .put("name", principal.name())
                    .put("email", principal.email())
                    .put("timeZone", TIME_ZONE);
            admin.send("POST", admin.url("admin/principals"), extras);
        }
    }

    private Connection signIn(Principal person) {
        return Connection.basic(server, person.email(), password);
    }

    private String curlLine() {
        Connection first = signIn(FIRST);
        JsonNode session = first.send("GET", first.url(".well-known/jmap"), null);
        String accountId = session.requiredAt("/primaryAccounts/urn:ietf:params:jmap:calendars")
                .asString();
        YearMonth month = YearMonth.from(today);
        JsonNode request = Json.parseObject(MONTH_REQUEST.formatted(accountId, month, month.plusMonths(1), TIME_ZONE));
        return "curl -sS -w '\\n' -u %s:%s -H 'Content-Type: application/json' -d '%s' '%s'"
                .formatted(
                        FIRST.email(),
                        password,
                        Json.text(request),
                        session.required("apiUrl").asString());
    }
}
