package org.kalends.system.tasks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.kalends.json.Json;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.User;
import org.kalends.system.privacy.Seat;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One user at work in one task list. JSON is written as for {@link Terse}, without the outer braces. */
public record Desk(Seat seat, String listId) {
    public static final String WEEKLY = """
            'start': '2027-03-01T09:00:00', 'due': '2027-03-02T17:00:00', 'timeZone': 'Europe/Berlin',
            'recurrenceRule': {'frequency': 'weekly'}""";
    public static final String ON_SECOND = "_20270308T090000";
    public static final String ON_THIRD = "_20270315T090000";

    /** At the user's inbox. */
    public static Desk of(User user) {
        Seat seat = Seat.own(user);
        return new Desk(
                seat, seat.call("TaskList/get", "").requiredAt("/list/0/id").asString());
    }

    public Desk newList(String members) {
        return new Desk(
                seat,
                seat.call("TaskList/set", "'create': {'k': {%s}}", members)
                        .requiredAt("/created/k/id")
                        .asString());
    }

    /** Shares the list with this user alone, who subscribes, and gives their desk. They may always read. */
    public Desk shareWith(User sharee, String... rights) {
        ObjectNode granted = Json.object().put("mayReadItems", true);
        Stream.of(rights).forEach(right -> granted.put(right, true));
        updateList("'shareWith': {'" + sharee.id() + "': " + granted + "}");
        Desk theirs = new Desk(new Seat(sharee, seat.accountId()), listId);
        theirs.updateList("'isSubscribed': true");
        return theirs;
    }

    public void updateList(String patch) {
        succeeded(seat.call("TaskList/set", "'update': {'%s': {%s}}", listId, patch));
    }

    public String address() {
        return "mailto:" + seat.user().email();
    }

    public JsonNode tryCreate(String members) {
        ObjectNode task = Json.object().put("taskListId", listId).setAll((ObjectNode) Terse.json("{" + members + "}"));
        return set("'create': {'k': " + task + "}");
    }

    public String create(String members) {
        return succeeded(tryCreate(members)).at("/created/k/id").asString();
    }

    public JsonNode tryUpdate(String id, String patch) {
        return set("'update': {'" + id + "': {" + patch + "}}");
    }

    public void update(String id, String patch) {
        succeeded(tryUpdate(id, patch));
    }

    public void destroy(String id) {
        succeeded(set("'destroy': ['" + id + "']"));
    }

    private JsonNode set(String arguments) {
        return seat.attempt("Task/set", "'sendSchedulingMessages': true, " + arguments);
    }

    /** Missing if it is not found. Without properties, the default ones. */
    public JsonNode get(String id, String... properties) {
        return seat.call(
                        "Task/get",
                        "'ids': ['%s'], 'properties': %s",
                        id,
                        properties.length == 0 ? null : Json.MAPPER.valueToTree(properties))
                .at("/list/0");
    }

    public List<JsonNode> all() {
        return seat.call("Task/get", "").path("list").valueStream().toList();
    }

    public List<String> query(String arguments) {
        return Seat.texts(seat.call("Task/query", arguments).path("ids"));
    }

    public List<String> matching(String filter) {
        return query("'filter': {" + filter + "}");
    }

    public List<JsonNode> notifications() {
        return seat.call("TaskNotification/get", "").path("list").valueStream().toList();
    }

    /** The properties that the call's one SetError names. */
    public static List<String> refused(JsonNode response) {
        assertThat(Seat.outcome(response)).as("%s", response).isEqualTo("invalidProperties");
        return Seat.texts(response.findValue("properties"));
    }

    private static JsonNode succeeded(JsonNode response) {
        assertThat(Seat.outcome(response)).as("%s", response).isEqualTo("ok");
        return response;
    }
}
