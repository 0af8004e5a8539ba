package org.kalends.system.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.harness.Terse.json;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.Service;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What every client may send, without any option. */
class OlderSpellingsTest extends ClientFixture {
    @AfterEach
    void restore() {
        system.restore();
    }

    @Test
    void olderNamesAreStoredAsTodays() {
        String id = user.create(
                "CalendarEvent",
                "{'@type': 'jsevent', 'calendarId': '" + user.defaultCalendarId() + "', " + START + """
                , 'recurrenceRules': [{'frequency': 'daily', 'count': null}], 'replyTo': {'imip': 'mailto:o@example.org'},
                'participants': {'o': {'sendTo': {'imip': 'mailto:o@example.org'}, 'name': null}},
                'recurrenceOverrides': {'2027-03-02T09:00:00': {'participants/g': {'sendTo': {'other': 'tel:+1555'}}, 'title': null}}}""");
        assertThat(((ObjectNode) get(user, id)).remove(List.of("id", "uid", "created", "start", "timeZone", "isDraft")))
                .isEqualTo(json("{'@type': 'Event', 'version': '2.0', 'calendarIds': {'" + user.defaultCalendarId()
                        + "': true}," + """
                        'isOrigin': false, 'recurrenceRule': {'frequency': 'daily'}, 'organizerCalendarAddress': 'mailto:o@example.org',
                        'participants': {'o': {'calendarAddress': 'mailto:o@example.org'}},
                        'recurrenceOverrides': {'2027-03-02T09:00:00': {'participants/g': {'calendarAddress': 'tel:+1555'}, 'title': null}}}"""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'recurrenceRules': [{'frequency': 'daily'}, {'frequency': 'weekly'}]                     | recurrenceRules
            'recurrenceRules': [{'frequency': 'daily'}], 'recurrenceRule': {'frequency': 'weekly'}   | recurrenceRules
            'excludedRecurrenceRules': [{'frequency': 'weekly'}]                                     | excludedRecurrenceRules
            'excludedRecurrenceRule': {'frequency': 'weekly'}                                        | excludedRecurrenceRule
            'excludedRecurrenceRule': 'FREQ=DAILY'                                                   | excludedRecurrenceRule
            'calendarId': 'cother'                                                                   | calendarId
            'participants': {'p': {'sendTo': {'imip': 'mailto:a@example.org'}, 'calendarAddress': 'mailto:b@example.org'}} | participants/p/sendTo
            """)
    void whatIsAmbiguousOrCannotBeKeptIsRefusedByNameForEveryClient(String members, String property) {
        assertThat(refused(user, START + ", " + members)).containsExactly(property);
        assertThat(refused(client(LENIENT, VERSION_1), START + ", " + members)).containsExactly(property);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'duration': 'P1DT'                                                                       | duration
            'recurrenceRule': {'frequency': 'daily', 'until': '2027-04-01T00:00:00Z'}                | recurrenceRule/until
            'alerts': {'a': {'trigger': '-PT5M'}}                                                    | alerts/a/trigger
            'participants': {'p': {'calendarAddress': 'mailto:a@example.org', 'scheduleAgent': 'server'}} | participants/p/scheduleAgent
            """)
    void whatBreaksTheRulesNeedsALenientPassword(String members, String property) {
        assertThat(refused(user, START + ", " + members)).containsExactly(property);
        assertThat(refused(client(LENIENT), START + ", " + members)).isEmpty();
    }

    @Test
    void aPatchMayUseOlderNames() {
        String id = create(
                user,
                START
                        + ", 'recurrenceRule': {'frequency': 'daily'}, 'participants': {'p': {'calendarAddress': 'mailto:a@example.org'}}");
        update(user, id, "{'recurrenceRules': null, 'participants/p/sendTo/imip': 'mailto:b@example.org'}");
        JsonNode event = get(user, id);
        assertThat(event.has("recurrenceRule")).isFalse();
        assertThat(event.at("/participants/p")).isEqualTo(json("{'calendarAddress': 'mailto:b@example.org'}"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'recurrenceRule': {'frequency': 'daily'}, 'recurrenceRules': [{'frequency': 'weekly'}]}",
                "{'recurrenceRule': {'frequency': 'weekly'}, 'recurrenceRules': [{'frequency': 'daily'}]}"
            })
    void ofTwoSpellingsInAPatchTheChangedOneCounts(String patch) {
        String id = create(user, START + ", 'recurrenceRule': {'frequency': 'daily'}");
        update(user, id, patch);
        assertThat(get(user, id).at("/recurrenceRule/frequency").stringValue()).isEqualTo("weekly");
    }

    @Test
    void anOlderNameThatIsAskedForIsAnswered() {
        String id = create(
                user,
                START
                        + ", 'recurrenceRule': {'frequency': 'daily'}, 'participants': {'p': {'calendarAddress': 'mailto:a@example.org'}}");
        assertThat(get(user, id, "recurrenceRules", "excludedRecurrenceRules", "replyTo", "calendarId"))
                .isEqualTo(json("{'id': '" + id
                        + "', 'recurrenceRules': [{'frequency': 'daily'}], 'excludedRecurrenceRules': null,"
                        + " 'replyTo': {'imip': 'mailto:" + user.email() + "'}, 'calendarId': '"
                        + user.defaultCalendarId() + "'}"));
    }

    @Test
    void aCalendarAnswersToItsDraft04Names() {
        JsonNode calendar = user.call(
                        "Calendar/get", "{'properties': ['role', 'shareesActAs', 'participantIdentities']}")
                .at("/list/0");
        assertThat(calendar.propertyNames())
                .containsExactlyInAnyOrder("id", "role", "shareesActAs", "participantIdentities");
        assertThat(calendar.path("role").stringValue()).isEqualTo("inbox");
        assertThat(calendar.at("/participantIdentities/0/uri").stringValue()).isEqualTo("mailto:" + user.email());
    }

    @Test
    void defaultAlertsMayBeAList() {
        String id = user.create(
                "Calendar",
                "{'name': 'Old', 'role': null, 'defaultAlertsWithTime': [{'trigger': {'offset': '-PT5M'}, 'acknowledged': null}]}");
        assertThat(user.call("Calendar/get", "{'ids': ['%s']}", id).at("/list/0/defaultAlertsWithTime"))
                .containsExactly(json("{'trigger': {'offset': '-PT5M'}}"));
    }

    @Test
    void inCalendarsMatchesAnyOfThemEvenWhenExpanding() {
        List<String> calendars = Stream.of("A", "B", "C")
                .map(name -> user.create("Calendar", "{'name': '%s'}", name))
                .toList();
        calendars.forEach(
                calendar -> user.create("CalendarEvent", "{'calendarId': '" + calendar + "', " + START + "}"));
        assertThat(query(user, """
                {'expandRecurrences': true, 'filter': {'inCalendars': ['%s', '%s'], 'after': '2027-03-01T00:00:00', 'before': '2027-03-02T00:00:00'}}""".formatted(calendars.get(0), calendars.get(2))))
                .hasSize(2);
    }

    @Test
    void theServerWideDefaultsApplyUnlessAnAppPasswordHasItsOwn() {
        system.restart(
                Service.CALENDAR_SERVICE,
                Map.of("kalends.clients.lenient", "true", "kalends.clients.jscalendar-version", "1.0"));
        User plain = client();
        String id = create(plain, START + ", 'duration': 'P1DT'");
        assertThat(get(plain, id).has("calendarId")).isTrue();

        User conforming = client("'lenient': false", "'jscalendarVersion': '2.0'");
        assertThat(get(conforming, id).has("calendarId")).isFalse();
        assertThat(refused(conforming, START + ", 'duration': 'P1DT'")).containsExactly("duration");
    }
}
