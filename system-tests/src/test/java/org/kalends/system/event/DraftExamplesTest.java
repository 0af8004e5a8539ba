package org.kalends.system.event;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The examples of draft-26, on data of our own. */
class DraftExamplesTest extends EventFixture {
    private static final String TEAM_MEETING = WEEKLY + """
            , 'organizerCalendarAddress': 'mailto:ines@example.org',
            'participants': {
              'ines': {'calendarAddress': 'mailto:ines@example.org', 'participationStatus': 'accepted', 'roles': {'owner': true, 'attendee': true}},
              'omar': {'calendarAddress': 'mailto:omar@example.org', 'participationStatus': 'accepted', 'roles': {'attendee': true}}},
            'recurrenceOverrides': {'2027-03-08T09:00:00': {'start': '2027-03-08T10:00:00', 'participants/omar/participationStatus': 'declined'}}""";
    private static final String OVERRIDE = "recurrenceOverrides/2027-03-08T09:00:00";

    @Test
    void section8_1FetchesAMonthInOneRequest() {
        String inside = create("'start': '2023-01-01T00:30:00', 'timeZone': 'Australia/Sydney', 'duration': 'PT1H'");
        create("'start': '2023-01-31T14:00:00', 'timeZone': 'Etc/UTC', 'duration': 'PT1H'");
        JsonNode responses = user.request("""
                {'using': ['urn:ietf:params:jmap:core', 'urn:ietf:params:jmap:calendars'], 'methodCalls': [
                  ['Calendar/get', {'accountId': '%1$s'}, '0'],
                  ['ParticipantIdentity/get', {'accountId': '%1$s'}, '1'],
                  ['CalendarEvent/query', {'accountId': '%1$s', 'timeZone': 'Australia/Melbourne',
                    'filter': {'after': '2023-01-01T00:00:00', 'before': '2023-02-01T00:00:00'}}, '2'],
                  ['CalendarEvent/get', {'accountId': '%1$s', '#ids': {'resultOf': '2', 'name': 'CalendarEvent/query', 'path': '/ids'}}, '3']]}""", user.id()).path("methodResponses");
        assertThat(responses.at("/0/1/list/0/isDefault").booleanValue()).isTrue();
        assertThat(responses.at("/1/1/list/0/calendarAddress").stringValue()).isEqualTo("mailto:" + user.email());
        assertThat(texts(responses.at("/2/1/ids"))).containsExactly(inside);
        assertThat(responses.at("/3/1/list/0/timeZone").stringValue()).isEqualTo("Australia/Sydney");
        assertThat(responses.at("/3/1/list/0/calendarIds").has(user.defaultCalendarId()))
                .isTrue();
    }

    @Test
    void section8_2ReportsWhatTheServerSet() {
        JsonNode created = created(SINGLE + """
                , 'uid': 'party', 'duration': 'PT3H0M0S', 'useDefaultAlerts': false, 'alerts': null,
                'participants': {'1': {'calendarAddress': 'mailto:guest@example.org', 'roles': {'attendee': true}}}""");
        assertThat(created.propertyNames())
                .containsExactlyInAnyOrder(
                        "id",
                        "isDraft",
                        "isOrigin",
                        "@type",
                        "version",
                        "created",
                        "updated",
                        "organizerCalendarAddress");
        assertThat(created.path("organizerCalendarAddress").stringValue()).isEqualTo("mailto:" + user.email());
    }

    @Test
    void section5_9_1AddsAPatchToAnOverride() {
        String id = create(TEAM_MEETING);
        update(id, "'" + OVERRIDE + "/participants~1ines~1participationStatus': 'declined'");
        assertThat(get(id).at("/" + OVERRIDE).propertyNames())
                .containsExactly(
                        "start", "participants/omar/participationStatus", "participants/ines/participationStatus");
    }

    @Test
    void section5_9_1RemovesAPatchFromAnOverride() {
        String id = create(TEAM_MEETING);
        update(id, "'" + OVERRIDE + "/participants~1omar~1participationStatus': null");
        assertThat(get(id).at("/" + OVERRIDE)).isEqualTo(json("{'start': '2027-03-08T10:00:00'}"));
    }

    @Test
    void section5_9_1ANullInADirectPatchRemovesNoParticipant() {
        update(create(TEAM_MEETING), "'" + OVERRIDE + "/participants~1omar': null");
        assertThat(get(occurrenceOn("2027-03-08")).path("participants").propertyNames())
                .containsExactly("ines", "omar");
    }

    @Test
    void section5_9_1AWholeOverrideCanHoldANull() {
        update(create(TEAM_MEETING), "'" + OVERRIDE + "': {'participants/omar': null}");
        assertThat(get(occurrenceOn("2027-03-08")).path("participants").propertyNames())
                .containsExactly("ines");
    }
}
