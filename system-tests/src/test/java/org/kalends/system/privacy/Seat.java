package org.kalends.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.kalends.contracts.directory.Right;
import org.kalends.contracts.directory.Rights;
import org.kalends.json.Json;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One user at work in one account. JSON is written as for {@link Terse}, without the outer braces. */
public record Seat(User user, String accountId) {
    public static Seat own(User user) {
        return new Seat(user, user.id());
    }

    public JsonNode call(String method, String arguments, Object... values) {
        return user.call(method, inAccount(arguments, values));
    }

    /** The response's arguments, whether it is an error or not. */
    public JsonNode attempt(String method, String arguments, Object... values) {
        return user.request("[['%s', %s, '0']]", method, inAccount(arguments, values))
                .at("/methodResponses/0/1");
    }

    private ObjectNode inAccount(String arguments, Object... values) {
        return ((ObjectNode) Terse.json("{" + arguments + "}", values)).put("accountId", accountId);
    }

    public String newCalendar() {
        return call("Calendar/set", "'create': {'k': {'name': 'Shared'}}")
                .requiredAt("/created/k/id")
                .asString();
    }

    public void updateCalendar(String calendarId, String patch) {
        JsonNode response = call("Calendar/set", "'update': {'%s': {%s}}", calendarId, patch);
        assertThat(response.path("updated").has(calendarId)).as("%s", response).isTrue();
    }

    /** Shares the calendar with these principals and nobody else. */
    public void share(String calendarId, Map<String, Set<Right>> grants) {
        ObjectNode shareWith = Json.object();
        grants.forEach((id, rights) -> {
            if (!rights.isEmpty()) {
                shareWith.set(id, new Rights(rights).toJson());
            }
        });
        updateCalendar(calendarId, "'shareWith': " + Json.orNull(shareWith));
    }

    public JsonNode tryCreate(String calendarId, String members) {
        ObjectNode event = (ObjectNode) Terse.json(
                "{'calendarIds': {'%s': true}, 'start': '2027-03-01T09:00:00', 'duration': 'PT1H'}", calendarId);
        event.setAll((ObjectNode) Terse.json("{" + members + "}"));
        return attempt("CalendarEvent/set", "'create': {'k': %s}", event);
    }

    /** An event on Monday 1 March 2027, unless the members say otherwise. */
    public String create(String calendarId, String members) {
        JsonNode response = tryCreate(calendarId, members);
        assertThat(outcome(response)).as("%s", response).isEqualTo("ok");
        return response.at("/created/k/id").asString();
    }

    public JsonNode tryUpdate(String id, String patch) {
        return attempt("CalendarEvent/set", "'update': {'%s': {%s}}", id, patch);
    }

    /** What the server changed besides. */
    public JsonNode update(String id, String patch) {
        JsonNode response = tryUpdate(id, patch);
        assertThat(outcome(response)).as("%s", response).isEqualTo("ok");
        return response.path("updated").path(id);
    }

    public JsonNode tryDestroy(String id) {
        return attempt("CalendarEvent/set", "'destroy': ['%s']", id);
    }

    /** Missing if it is not found. */
    public JsonNode get(String id) {
        return call("CalendarEvent/get", "'ids': ['%s']", id).at("/list/0");
    }

    public List<String> query(String filter) {
        return texts(call("CalendarEvent/query", "'filter': {%s}", filter).path("ids"));
    }

    public String state() {
        return call("CalendarEvent/get", "'ids': []").path("state").asString();
    }

    public JsonNode changes(String since) {
        return call("CalendarEvent/changes", "'sinceState': '%s'", since);
    }

    /** Oldest first. */
    public List<JsonNode> notifications() {
        JsonNode ids = call("CalendarEventNotification/query", "'sort': [{'property': 'created'}]")
                .path("ids");
        List<String> order = texts(ids);
        return call("CalendarEventNotification/get", "'ids': %s", ids)
                .path("list")
                .valueStream()
                .sorted(Comparator.comparing(
                        each -> order.indexOf(each.path("id").asString())))
                .toList();
    }

    public Http.Reply download(String blobId) {
        return user.http(user.downloadUrl(accountId, blobId, "text/plain", "blob"))
                .get();
    }

    /** "ok", or the type of the method's error or of its one SetError. */
    public static String outcome(JsonNode response) {
        return Stream.concat(
                        Stream.of(response),
                        Stream.of("notCreated", "notUpdated", "notDestroyed")
                                .flatMap(name -> response.path(name).valueStream()))
                .flatMap(each -> each.path("type").stringValueOpt().stream())
                .findFirst()
                .orElse("ok");
    }

    public static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asString).toList();
    }
}
