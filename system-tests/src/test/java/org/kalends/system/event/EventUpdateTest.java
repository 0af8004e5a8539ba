package org.kalends.system.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class EventUpdateTest extends EventFixture {
    private static final String GUEST_COPY = SINGLE + """
            , 'updated': '2001-01-01T00:00:00Z', 'organizerCalendarAddress': 'mailto:far@example.org',
            'participants': {'far': {'calendarAddress': 'mailto:far@example.org'}}""";

    @AfterEach
    void resetClock() {
        system.clock().reset();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'title': 'New'                                                      | 4
            'title': 'New', 'sequence': 2                                       | 4
            'title': 'New', 'sequence': 9                                       | 9
            'recurrenceOverrides': {'2027-03-08T09:00:00': {'excluded': true}}  | 4
            'recurrenceOverrides': {'2027-03-09T09:00:00': {'color': 'red'}}    | 4
            'recurrenceOverrides': {'2027-03-08T09:00:00': {'color': 'red'}}    | 3
            'color': 'red', 'keywords': {'a': true}, 'freeBusyStatus': 'free'   | 3
            'isDraft': false                                                    | 3
            'priority': 0                                                       | 3
            """)
    void sequenceRisesOnlyForSharedChanges(String patch, int sequence) {
        String id = create(WEEKLY + ", 'sequence': 3, 'isDraft': true");
        update(id, patch);
        assertThat(get(id).path("sequence").intValue()).isEqualTo(sequence);
    }

    @Test
    void whatTheServerChangedIsReported() {
        String id = create(SINGLE);
        system.clock().advance(Duration.ofMinutes(1));
        assertThat(update(id, "'title': 'New'").propertyNames()).containsExactlyInAnyOrder("sequence", "updated");
    }

    @Test
    void aPerUserChangeShowsInUpdated() {
        JsonNode created = created(SINGLE);
        system.clock().advance(Duration.ofMinutes(1));
        String updated = update(created.path("id").stringValue(), "'color': 'red'")
                .path("updated")
                .stringValue();
        assertThat(updated).isGreaterThan(created.path("updated").stringValue());
        assertThat(get(created.path("id").stringValue()).path("updated").stringValue())
                .isEqualTo(updated);
    }

    @Test
    void aGuestsCopyGetsNoSequenceAndNoTime() {
        assertThat(update(create(GUEST_COPY), "'title': 'New'").isNull()).isTrue();
    }

    @Test
    void aGuestsOwnUpdatedDoesNotBecomeTheEvents() throws SQLException {
        String id = create(GUEST_COPY);
        update(id, "'color': 'red', 'updated': '2002-01-01T00:00:00Z'");
        update(id, "'title': 'New'");
        assertThat(get(id).path("updated").stringValue()).isEqualTo("2002-01-01T00:00:00Z");
        assertThat(number("select left(document ->> 'updated', 4)::int from calendar_object where account_id = ?"))
                .isEqualTo(2001);
    }

    @Test
    void writingBackTheWholeObjectChangesNothing() {
        String id = create(WEEKLY + """
                , 'iCalendar': {'name': 'vevent'}, 'recurrenceOverrides': {'2027-03-08T09:00:00': {'iCalendar/properties': []}}""");
        String before = state();
        assertThat(set("{'update': {'" + id + "': " + get(id) + "}}")
                        .path("updated")
                        .has(id))
                .isTrue();
        assertThat(state()).isEqualTo(before);
    }

    @Test
    void leavingOutTheOrganizerDoesNotMakeAGuestTheOrigin() {
        String id = create(GUEST_COPY);
        update(id, "'organizerCalendarAddress': null");
        assertThat(get(id).path("isOrigin").booleanValue()).isFalse();
    }

    @Test
    void removingTheParticipantsDoesNotMakeAGuestTheOrigin() {
        String id = create(GUEST_COPY);
        assertInvalid(tryUpdate(id, "'participants': null").path("notUpdated").path(id), "organizerCalendarAddress");
    }

    @Test
    void instancesOfOneUidChangeTheirPrivacyTogetherOrNotAtAll() {
        String instance = SINGLE + ", 'uid': 'u', 'recurrenceId': '2027-03-0%dT09:00:00'";
        String one = create(instance.formatted(1));
        String two = create(instance.formatted(2));
        JsonNode response = user.request("{'createdIds': {}, 'methodCalls': [['CalendarEvent/set', {'create': {'k': "
                + event(SINGLE) + ", 'third': " + event(instance.formatted(3)) + "}, 'update': {'" + one
                + "': {'privacy': 'secret'}}}, '0']]}");
        assertInvalid(response.at("/methodResponses/0/1/notUpdated/" + one), "privacy");
        assertThat(response.path("createdIds").propertyNames()).containsExactly("k");
        assertThat(query("")).hasSize(3);

        assertThat(set("{'update': {'" + one + "': {'privacy': 'secret'}, '" + two + "': {'privacy': 'secret'}}}")
                        .path("updated"))
                .hasSize(2);
    }

    @Test
    void theOrganizerComesAndGoesWithTheParticipants() {
        String id = create(SINGLE);
        JsonNode added = update(id, "'participants': {'a': {'calendarAddress': 'mailto:a@example.org'}}");
        assertThat(added.path("organizerCalendarAddress").stringValue()).isEqualTo("mailto:" + user.email());
        assertThat(update(id, "'participants': null")
                        .path("organizerCalendarAddress")
                        .isNull())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'isDraft': true                        | isDraft
            'uid': 'other'                         | uid
            'isOrigin': false                      | isOrigin
            'calendarIds': {}                      | calendarIds
            'start': null                          | start
            'utcEnd': '2020-01-01T00:00:00Z'       | utcEnd
            'recurrenceOverrides': {'2027-03-09T12:00:00': {'utcStart': '2027-03-09T12:00:00Z'}} | recurrenceOverrides/2027-03-09T12:00:00/utcStart
            """)
    void anInvalidUpdateChangesNothing(String patch, String property) {
        String id = create(SINGLE);
        JsonNode before = get(id);
        assertInvalid(
                tryUpdate(id, patch + ", 'title': 'New'").path("notUpdated").path(id), property);
        assertThat(get(id)).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'locations/none/name': 'x'",
                "'recurrenceRule/byDay/0/day': 'tu'",
                "'keywords': {}, 'keywords/a': true"
            })
    void aPatchThatBreaksTheCoreRulesIsInvalid(String patch) {
        String id = create(SINGLE + ", 'recurrenceRule': {'frequency': 'weekly', 'byDay': [{'day': 'mo'}]}");
        assertThat(tryUpdate(id, patch).path("notUpdated").path(id).path("type").stringValue())
                .isEqualTo("invalidPatch");
    }

    @Test
    void anOverrideMayPointIntoAnArray() {
        create(
                WEEKLY
                        + ", 'example.com:list': [1, 2], 'recurrenceOverrides': {'2027-03-08T09:00:00': {'example.com:list/1': 3}}");
        assertThat(get(occurrenceOn("2027-03-08")).path("example.com:list")).isEqualTo(json("[1, 3]"));
    }

    @Test
    void utcStartMovesTheEventAndKeepsItsDuration() {
        String id = create(WEEKLY);
        assertThat(update(id, "'utcStart': '2027-07-01T10:00:00Z'")
                        .path("start")
                        .stringValue())
                .isEqualTo("2027-07-01T12:00:00");
        assertThat(get(id).path("duration").stringValue()).isEqualTo("PT30M");
    }

    @Test
    void anEventInTwoCalendarsOutlivesOneOfThem() {
        String other = user.create("Calendar", "{'name': 'Other'}");
        String both = create(SINGLE);
        update(both, "'calendarIds/" + other + "': true");
        String only = create(SINGLE + ", 'calendarIds': {'" + other + "': true}");
        String before = state();
        user.call("Calendar/set", "{'destroy': ['%s'], 'onDestroyRemoveEvents': true}", other);

        JsonNode changes = user.call("CalendarEvent/changes", "{'sinceState': '%s'}", before);
        assertThat(texts(changes.path("updated"))).containsExactly(both);
        assertThat(texts(changes.path("destroyed"))).containsExactly(only);
        assertThat(get(both).path("calendarIds").propertyNames()).containsExactly(user.defaultCalendarId());
    }

    @Test
    void anUpdateOfWhatTheSameCallDestroysIsSkipped() {
        String id = create(SINGLE);
        JsonNode response = set("{'update': {'" + id + "': {'title': 'New'}}, 'destroy': ['" + id + "']}");
        assertThat(response.path("notUpdated").path(id).path("type").stringValue())
                .isEqualTo("willDestroy");
        assertThat(get(id).isMissingNode()).isTrue();
    }

    @Test
    void aCallCanUpdateAndDestroyWhatItCreates() {
        JsonNode response = set("{'create': {'a': " + event(SINGLE) + ", 'b': " + event(SINGLE)
                + "}, 'update': {'#a': {'title': 'New'}}, 'destroy': ['#b', '#c']}");
        assertThat(get(response.at("/created/a/id").stringValue()).path("title").stringValue())
                .isEqualTo("New");
        assertThat(query("")).hasSize(1);
        assertThat(response.at("/notDestroyed/#c/type").stringValue()).isEqualTo("notFound");
    }
}
