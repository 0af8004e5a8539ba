package org.kalends.system.event;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class EventGetTest extends EventFixture {
    @Test
    void aRequestedPropertyThatIsAbsentHasItsDefault() {
        String id = create("'start': '2027-03-02T12:00:00'");
        assertThat(
                        get(
                                id,
                                "'properties': ['title', 'duration', 'privacy', 'useDefaultAlerts', 'timeZone', 'baseEventId']"))
                .isEqualTo(json("{'id': '" + id + "', 'title': '', 'duration': 'PT0S', 'privacy': 'public',"
                        + " 'useDefaultAlerts': false, 'timeZone': null, 'baseEventId': null}"));
    }

    @Test
    void theICalendarPropertyIsShownOnlyOnRequestAndUnderEitherName() {
        String id = create(SINGLE + ", 'iCalComponent': {'name': 'vevent'}");
        assertThat(get(id).propertyNames()).doesNotContain("iCalendar", "iCalComponent", "utcStart", "utcEnd");
        JsonNode asked = get(id, "'properties': ['iCalendar', 'iCalComponent']");
        assertThat(asked.path("iCalendar"))
                .isEqualTo(asked.path("iCalComponent"))
                .isEqualTo(json("{'name': 'vevent'}"));
    }

    @Test
    void floatingTimeIsReadInTheGivenZone() {
        assertThat(get(create(SINGLE), "'properties': ['utcStart'], 'timeZone': 'Asia/Tokyo'")
                        .path("utcStart")
                        .stringValue())
                .isEqualTo("2027-03-02T03:00:00Z");
    }

    @Test
    void overridesAreLimitedByTheirRecurrenceIdInUtc() {
        String id = create(WEEKLY + """
                , 'recurrenceOverrides': {'2027-03-08T09:00:00': {}, '2027-03-15T09:00:00': {}, '2027-03-22T09:00:00': {}}""");
        JsonNode event = get(
                id,
                "'recurrenceOverridesAfter': '2027-03-15T08:00:00Z', 'recurrenceOverridesBefore': '2027-03-22T08:00:00Z'");
        assertThat(event.path("recurrenceOverrides").propertyNames()).containsExactly("2027-03-15T09:00:00");
    }

    @Test
    void reduceParticipantsKeepsOwnersAndOneselfInOverridesToo() {
        String id =
                create(WEEKLY + ", 'participants': {'me': {'calendarAddress': 'MAILTO:" + user.email() + "'}," + """
                  'boss': {'calendarAddress': 'mailto:boss@example.org', 'roles': {'owner': true}},
                  'guest': {'calendarAddress': 'mailto:guest@example.org', 'roles': {'optional': true}}},
                'recurrenceOverrides': {
                  '2027-03-08T09:00:00': {'participants/guest/name': 'G', 'participants/me/name': 'M', 'participants/new': {'name': 'N'}},
                  '2027-03-15T09:00:00': {'participants/guest/roles/owner': true, 'participants/boss': null}}""");
        JsonNode event = get(id, "'reduceParticipants': true");
        assertThat(event.path("participants").propertyNames()).containsExactly("me", "boss");
        assertThat(event.path("recurrenceOverrides")).isEqualTo(json("""
                {'2027-03-08T09:00:00': {'participants/me/name': 'M'},
                 '2027-03-15T09:00:00': {'participants/boss': null,
                   'participants/guest': {'calendarAddress': 'mailto:guest@example.org', 'roles': {'optional': true, 'owner': true}}}}"""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'ids': 'e1'",
                "'ids': ['a b']",
                "'properties': ['Title']",
                "'timeZone': 'Mars/Olympus'",
                "'colour': 1"
            })
    void aBadArgumentIsNamed(String argument) {
        JsonNode error = user.error("CalendarEvent/get", "{" + argument + "}");
        assertThat(error.path("type").stringValue()).isEqualTo("invalidArguments");
        assertThat(error.path("description").stringValue()).contains(argument.split("'", -1)[1]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"get", "changes", "set", "query", "queryChanges", "parse"})
    void anotherUsersAccountIsNotFound(String method) {
        JsonNode error = system.newUser().error("CalendarEvent/" + method, "{'accountId': '%s'}", user.id());
        assertThat(error.path("type").stringValue()).isEqualTo("accountNotFound");
    }

    @Test
    void anotherUsersEventIsNotFoundInOnesOwnAccount() {
        String id = create(SINGLE);
        assertThat(texts(system.newUser()
                        .call("CalendarEvent/get", "{'ids': ['%s']}", id)
                        .path("notFound")))
                .containsExactly(id);
    }

    @Test
    void aResponseTooLargeToHoldIsRefused() {
        create("'start': '2027-03-01T09:00:00', 'recurrenceRule': {'frequency': 'daily'}, 'description': '"
                + "x".repeat(900_000) + "'");
        ObjectNode ids = Json.object().putPOJO("ids", query(window("2027-03-01", "2027-06-01")));
        assertThat(user.error("CalendarEvent/get", ids.toString())
                        .path("description")
                        .stringValue())
                .contains("maxSizeResponse");
    }
}
