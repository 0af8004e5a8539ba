package org.kalends.system.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.kalends.json.Json;
import org.kalends.system.harness.Kind;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A fresh user for each test, and shorthand for their calendars or task lists. */
abstract class CalendarAccount {
    static final String EVENT = "{'calendarIds': {'%s': true}, 'title': 'Lunch', 'start': '2027-03-01T12:00:00'}";

    final TestSystem system = TestSystem.shared();
    final User user = system.newUser();
    final Kind kind;

    CalendarAccount() {
        this(Kind.EVENTS);
    }

    CalendarAccount(Kind kind) {
        this.kind = kind;
    }

    String newCalendar() {
        return user.create(kind.collection(), "{'name': 'Work'}");
    }

    JsonNode calendar(String id) {
        return user.call(kind.collection() + "/get", "{'ids': ['%s']}", id).requiredAt("/list/0");
    }

    List<String> ids(String type) {
        return user.call(type + "/get", "{'properties': []}").required("list").findValuesAsString("id");
    }

    String state() {
        return user.call(kind.collection() + "/get", "{'ids': []}")
                .required("state")
                .asString();
    }

    JsonNode changes(String since) {
        return user.call(kind.collection() + "/changes", "{'sinceState': '%s'}", since);
    }

    JsonNode set(String arguments, Object... values) {
        return user.call(kind.collection() + "/set", arguments, values);
    }

    /** The {@code create} argument for so many calendars. */
    static ObjectNode creations(int count) {
        ObjectNode create = Json.object();
        IntStream.range(0, count).forEach(n -> create.putObject("c" + n).put("name", "Calendar " + n));
        return create;
    }

    static String type(JsonNode error) {
        return error.path("type").asString();
    }

    static List<String> strings(JsonNode array) {
        return array.valueStream().map(JsonNode::asString).toList();
    }

    static List<String> invalidProperties(JsonNode error) {
        assertThat(type(error)).isEqualTo("invalidProperties");
        return strings(error.path("properties"));
    }
}
