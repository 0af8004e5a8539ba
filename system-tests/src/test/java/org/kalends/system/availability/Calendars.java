package org.kalends.system.availability;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.kalends.json.Json;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Two fresh people for each test, and shorthand for their time in the week of Monday, 1 March 2027. */
abstract class Calendars {
    static final String GET = "Principal/getAvailability";
    static final String FIND = "Principal/findTimes";
    static final String WEEK = "'utcStart': '2027-03-01T00:00:00Z', 'utcEnd': '2027-03-08T00:00:00Z'";
    static final String DAILY = "'recurrenceRule': {'frequency': 'daily', 'count': 4}";
    static final String READ = "{'mayReadItems': true, 'mayReadFreeBusy': true, 'mayUpdatePrivate': true}";
    static final String FREE_BUSY = "{'mayReadFreeBusy': true}";

    final TestSystem system = TestSystem.shared();
    final User ann = system.newUser();
    final User bob = system.newUser();

    /** An hour in UTC in the default calendar, unless the properties say otherwise. {@code start} is like 01T09:00. */
    static String event(User owner, String start, String properties, Object... values) {
        return eventIn(owner, owner.defaultCalendarId(), start, properties, values);
    }

    static String event(User owner, String start) {
        return event(owner, start, "");
    }

    static String eventIn(User owner, String calendarId, String start, String properties, Object... values) {
        ObjectNode event = Terse.json(
                        "{'calendarIds': {'%s': true}, 'start': '2027-03-%s:00', 'duration': 'PT1H', 'timeZone': 'Etc/UTC'}",
                        calendarId, start)
                .asObject();
        event.setAll(Terse.json("{" + properties + "}", values).asObject());
        return owner.create("CalendarEvent", "%s", event);
    }

    /** The properties of a meeting that someone outside has invited the user to, as the participant "me". */
    static String invited(User user, String answer) {
        return """
                'organizerCalendarAddress': 'mailto:host@example.org', 'participants': {
                    'host': {'calendarAddress': 'mailto:host@example.org', 'roles': {'owner': true}, 'participationStatus': 'accepted'},
                    'me': {'calendarAddress': 'mailto:%s', 'participationStatus': '%s'}}""".formatted(user.email(), answer);
    }

    static void update(User user, User owner, String type, String id, String patch, Object... values) {
        JsonNode response = user.call(
                type + "/set", "{'accountId': '%s', 'update': {'%s': %s}}", owner.id(), id, Terse.json(patch, values));
        assertThat(response.path("updated").has(id)).as("%s", response).isTrue();
    }

    static void updateCalendar(User owner, String patch, Object... values) {
        update(owner, owner, "Calendar", owner.defaultCalendarId(), patch, values);
    }

    static void share(User owner, User sharee, String rights) {
        updateCalendar(owner, "{'shareWith': {'%s': %s}}", sharee.id(), rights);
    }

    static void include(User sharee, User owner, String include) {
        update(
                sharee,
                owner,
                "Calendar",
                owner.defaultCalendarId(),
                "{'isSubscribed': true, 'includeInAvailability': '%s'}",
                include);
    }

    String principal(String body, Object... values) {
        return system.admin("/admin/principals")
                .json(body, values)
                .post()
                .expect(201)
                .json()
                .required("id")
                .asString();
    }

    String group(String... memberIds) {
        return principal("{'type': 'group', 'name': 'Team', 'members': %s}", Json.text(memberIds));
    }

    void administer(String principalId, String patch, Object... values) {
        system.admin("/admin/principals/" + principalId)
                .json(patch, values)
                .patch()
                .expect(200);
    }

    /** Each period of the week, like "01T09:00 01T10:00 confirmed". */
    static List<String> busy(User caller, User principal) {
        return periods(caller.call(GET, "{'id': '%s', 'showDetails': false, %s}", principal.id(), WEEK)
                .required("list"));
    }

    static JsonNode details(User caller, User principal, String eventProperties) {
        return caller.call(
                        GET,
                        "{'id': '%s', 'showDetails': true, 'eventProperties': %s, %s}",
                        principal.id(),
                        eventProperties,
                        WEEK)
                .required("list");
    }

    static List<String> periods(JsonNode list) {
        return list.valueStream()
                .map(period -> time(period, "utcStart") + " " + time(period, "utcEnd") + " "
                        + period.required("busyStatus").asString())
                .toList();
    }

    static String time(JsonNode period, String name) {
        return period.required(name).asString().substring(8, 16);
    }

    static String type(JsonNode error) {
        return error.required("type").asString();
    }

    static List<String> strings(JsonNode array) {
        return array.valueStream().map(JsonNode::asString).toList();
    }
}
