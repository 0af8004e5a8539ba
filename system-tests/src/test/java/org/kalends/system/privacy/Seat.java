package org.kalends.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.kalends.contracts.directory.Right;
import org.kalends.json.Json;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Kind;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One user at work in one account. JSON is written as for {@link Terse}, without the outer braces. */
public record Seat(User user, String accountId, Kind kind) {
    public Seat(User user, String accountId) {
        this(user, accountId, Kind.EVENTS);
    }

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
        return call(kind.collection() + "/set", "'create': {'k': {'name': 'Shared'}}")
                .requiredAt("/created/k/id")
                .asString();
    }

    public void updateCalendar(String calendarId, String patch) {
        JsonNode response = call(kind.collection() + "/set", "'update': {'%s': {%s}}", calendarId, patch);
        assertThat(response.path("updated").has(calendarId)).as("%s", response).isTrue();
    }

    /** Shares the calendar with these principals and nobody else. */
    public void share(String calendarId, Map<String, Set<Right>> grants) {
        ObjectNode shareWith = Json.object();
        grants.forEach((id, rights) -> {
            if (!rights.isEmpty()) {
                shareWith.set(id, kind.rights(rights));
            }
        });
        updateCalendar(calendarId, "'shareWith': " + Json.orNull(shareWith));
    }

    public JsonNode tryCreate(String calendarId, String members) {
        ObjectNode event = (ObjectNode) Terse.json(
                "{%s, %s}",
                kind.filedIn(List.of(calendarId)),
                kind.lasting(LocalDateTime.of(2027, 3, 1, 9, 0), Duration.ofHours(1)));
        event.setAll((ObjectNode) Terse.json("{" + members + "}"));
        return attempt(kind.item() + "/set", "'create': {'k': %s}", event);
    }

    /** An event on Monday 1 March 2027, unless the members say otherwise. */
    public String create(String calendarId, String members) {
        JsonNode response = tryCreate(calendarId, members);
        assertThat(outcome(response)).as("%s", response).isEqualTo("ok");
        return response.at("/created/k/id").asString();
    }

    public JsonNode tryUpdate(String id, String patch) {
        return attempt(kind.item() + "/set", "'update': {'%s': {%s}}", id, patch);
    }

    /** What the server changed besides. */
    public JsonNode update(String id, String patch) {
        JsonNode response = tryUpdate(id, patch);
        assertThat(outcome(response)).as("%s", response).isEqualTo("ok");
        return response.path("updated").path(id);
    }

    public JsonNode tryDestroy(String id) {
        return attempt(kind.item() + "/set", "'destroy': ['%s']", id);
    }

    /** Missing if it is not found. */
    public JsonNode get(String id) {
        return call(kind.item() + "/get", "'ids': ['%s']", id).at("/list/0");
    }

    public List<String> query(String filter) {
        return texts(call(kind.item() + "/query", "'filter': {%s}", filter).path("ids"));
    }

    public String state() {
        return call(kind.item() + "/get", "'ids': []").path("state").asString();
    }

    public JsonNode changes(String since) {
        return call(kind.item() + "/changes", "'sinceState': '%s'", since);
    }

    /** Oldest first. */
    public List<JsonNode> notifications() {
        JsonNode ids = call(kind.item() + "Notification/query", "'sort': [{'property': 'created'}]")
                .path("ids");
        List<String> order = texts(ids);
        return call(kind.item() + "Notification/get", "'ids': %s", ids)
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
