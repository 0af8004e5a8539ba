package org.kalends.system.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import org.kalends.system.harness.Kind;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A fresh user for each test, and short ways to work with their events or tasks. */
abstract class EventFixture {
    /** Mondays at 09:00 in Berlin, where the clocks change on 28 March 2027. */
    static final String WEEKLY = """
            'title': 'Stand-up', 'start': '2027-03-01T09:00:00', 'timeZone': 'Europe/Berlin', 'duration': 'PT30M',
            'recurrenceRule': {'frequency': 'weekly'}""";

    static final String SINGLE = "'title': 'Lunch', 'start': '2027-03-02T12:00:00', 'duration': 'PT1H'";

    final TestSystem system = TestSystem.shared();
    final User user = system.newUser();
    final Kind kind;
    private volatile String firstCollection;

    EventFixture() {
        this(Kind.EVENTS);
    }

    EventFixture(Kind kind) {
        this.kind = kind;
    }

    static JsonNode json(String text) {
        return Terse.json(text);
    }

    static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asString).toList();
    }

    static List<String> each(List<JsonNode> records, String property) {
        return records.stream().map(record -> record.path(property).asString()).toList();
    }

    /** An event in the default calendar, unless the members name others. */
    ObjectNode event(String members) {
        if (firstCollection == null) {
            firstCollection = kind.firstCollection(user);
        }
        ObjectNode event = (ObjectNode) json("{" + kind.filedIn(List.of(firstCollection)) + "}");
        return event.setAll((ObjectNode) json("{" + members + "}"));
    }

    JsonNode set(String arguments) {
        return user.call(kind.item() + "/set", arguments);
    }

    JsonNode tryCreate(String members) {
        return set("{'create': {'k': " + event(members) + "}}");
    }

    /** What the server set. */
    JsonNode created(String members) {
        JsonNode response = tryCreate(members);
        assertThat(response.path("created").has("k")).as(response.toString()).isTrue();
        return response.at("/created/k");
    }

    String create(String members) {
        return created(members).path("id").stringValue();
    }

    JsonNode tryUpdate(String id, String members) {
        return set("{'update': {'" + id + "': {" + members + "}}}");
    }

    /** What the server changed besides. */
    JsonNode update(String id, String members) {
        JsonNode response = tryUpdate(id, members);
        assertThat(response.path("updated").has(id)).as(response.toString()).isTrue();
        return response.path("updated").path(id);
    }

    void destroy(String id) {
        assertThat(texts(set("{'destroy': ['" + id + "']}").path("destroyed"))).containsExactly(id);
    }

    static void assertInvalid(JsonNode setError, String... properties) {
        assertThat(setError.path("type").asString()).as(setError.toString()).isEqualTo("invalidProperties");
        assertThat(texts(setError.path("properties"))).containsExactlyInAnyOrder(properties);
    }

    JsonNode get(String id) {
        return get(id, "");
    }

    /** Missing if it is not found. */
    JsonNode get(String id, String arguments) {
        String more = arguments.isEmpty() ? "" : ", " + arguments;
        return user.call(kind.item() + "/get", "{'ids': ['" + id + "']" + more + "}")
                .at("/list/0");
    }

    String state() {
        return user.call(kind.item() + "/get", "{'ids': []}").path("state").stringValue();
    }

    List<String> query(String arguments) {
        return texts(user.call(kind.item() + "/query", "{" + arguments + "}").path("ids"));
    }

    String queryError(String arguments) {
        return user.error(kind.item() + "/query", "{" + arguments + "}")
                .path("type")
                .stringValue();
    }

    static String window(String fromDate, String toDate) {
        return "'expandRecurrences': true, 'filter': {'after': '%sT00:00:00', 'before': '%sT00:00:00'}"
                .formatted(fromDate, toDate);
    }

    /** The occurrences from one midnight in UTC to another, in order. */
    List<JsonNode> occurrences(String fromDate, String toDate) {
        String ids = query(window(fromDate, toDate)).stream()
                .map(id -> "'" + id + "'")
                .collect(Collectors.joining(","));
        return user.call(
                        kind.item() + "/get",
                        "{'ids': [" + ids + "], 'properties': ['title', 'start', 'utcStart', '" + kind.utcEnd()
                                + "', 'recurrenceId']}")
                .path("list")
                .valueStream()
                .toList();
    }

    String occurrenceOn(String date) {
        List<String> ids = query(window(date, LocalDate.parse(date).plusDays(1).toString()));
        assertThat(ids).hasSize(1);
        return ids.get(0);
    }

    /** Runs a statement in event-service's schema, with this user's account id as its one parameter. */
    void sql(String statement) throws SQLException {
        try (Connection connection = system.database();
                PreparedStatement prepared = connection.prepareStatement(statement)) {
            connection.setSchema("event_service");
            prepared.setString(1, user.id());
            prepared.execute();
        }
    }

    /** The same for a query of one number. */
    long number(String query) throws SQLException {
        try (Connection connection = system.database();
                PreparedStatement prepared = connection.prepareStatement(query)) {
            connection.setSchema("event_service");
            prepared.setString(1, user.id());
            try (ResultSet row = prepared.executeQuery()) {
                assertThat(row.next()).isTrue();
                return row.getLong(1);
            }
        }
    }
}
