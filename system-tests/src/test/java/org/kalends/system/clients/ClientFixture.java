package org.kalends.system.clients;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.json.Json;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One person with a conforming client, {@code user}, and whichever other client a test signs in. */
abstract class ClientFixture {
    static final String LENIENT = "'lenient': true";
    static final String VERSION_1 = "'jscalendarVersion': '1.0'";
    static final String START = "'start': '2027-03-01T09:00:00', 'timeZone': 'Europe/Berlin'";

    final TestSystem system = TestSystem.shared();
    final User user = system.newUser();

    static JsonNode json(String text) {
        return Terse.json(text);
    }

    User client(String... options) {
        String body = Stream.concat(Stream.of("'name': 'App'"), Stream.of(options))
                .collect(Collectors.joining(", ", "{", "}"));
        JsonNode created = system.admin("/admin/principals/" + user.id() + "/app-passwords")
                .json(body)
                .post()
                .expect(201)
                .json();
        return user.withPassword(created.path("secret").stringValue());
    }

    String event(String members) {
        return "{'calendarIds': {'" + user.defaultCalendarId() + "': true}, " + members + "}";
    }

    String create(User client, String members) {
        return client.create("CalendarEvent", event(members));
    }

    /** The properties that the create was refused for. */
    List<String> refused(User client, String members) {
        JsonNode error = client.call("CalendarEvent/set", "{'create': {'k': " + event(members) + "}}")
                .at("/notCreated/k");
        return error.path("properties").valueStream().map(JsonNode::stringValue).toList();
    }

    static JsonNode tryUpdate(User client, String type, String id, String patch) {
        return client.call(type + "/set", "{'update': {'" + id + "': " + patch + "}}");
    }

    /** What the server changed besides. */
    static JsonNode update(User client, String id, String patch) {
        JsonNode response = tryUpdate(client, "CalendarEvent", id, patch);
        assertThat(response.path("updated").has(id)).as(response.toString()).isTrue();
        return response.path("updated").path(id);
    }

    static JsonNode get(User client, String id, String... properties) {
        ObjectNode arguments = Json.object()
                .putPOJO("ids", List.of(id))
                .putPOJO("properties", properties.length == 0 ? null : properties);
        return client.call("CalendarEvent/get", arguments.toString()).at("/list/0");
    }

    static JsonNode query(User client, String arguments) {
        return client.call("CalendarEvent/query", arguments).path("ids");
    }
}
