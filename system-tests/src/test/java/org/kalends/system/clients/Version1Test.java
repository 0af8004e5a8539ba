package org.kalends.system.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.harness.Terse.json;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** An app password with {@code jscalendarVersion} 1.0. */
class Version1Test extends ClientFixture {
    private static final String FLIGHT = START + """
            , 'endTimeZone': 'Asia/Tokyo', 'recurrenceRule': {'frequency': 'weekly', 'byDay': [{'day': 'mo'}]},
            'participants': {'p': {'calendarAddress': 'mailto:p@example.org'}},
            'links': {'l': {'href': 'https://example.org/i.png', 'rel': 'icon', 'display': {'badge': true}}},
            'alerts': {'s': {'trigger': {'offset': 'PT0S'}, 'relatedTo': {'a': {'relation': {'snooze': true}}}}},
            'recurrenceOverrides': {'2027-03-08T09:00:00': {'participants/q': {'calendarAddress': 'tel:+1555', 'roles': {'required': true}}}}""";

    private final User old = client(VERSION_1);

    @Test
    void answersAreInTheSpellingOfRfc8984() {
        JsonNode event = get(old, create(user, FLIGHT));
        assertThat(((ObjectNode) event)
                        .remove(List.of(
                                "id",
                                "uid",
                                "created",
                                "updated",
                                "start",
                                "timeZone",
                                "isDraft",
                                "isOrigin",
                                "calendarIds")))
                .isEqualTo(json("{'calendarId': '" + user.defaultCalendarId() + "', 'replyTo': {'imip': 'mailto:"
                        + user.email() + "'}," + """
                        '@type': 'Event',
                        'recurrenceRules': [{'@type': 'RecurrenceRule', 'frequency': 'weekly', 'byDay': [{'@type': 'NDay', 'day': 'mo'}]}],
                        'locations': {'end-time-zone': {'@type': 'Location', 'relativeTo': 'end', 'timeZone': 'Asia/Tokyo'}},
                        'participants': {'p': {'@type': 'Participant', 'sendTo': {'imip': 'mailto:p@example.org'}, 'email': 'p@example.org', 'roles': {'attendee': true}}},
                        'links': {'l': {'@type': 'Link', 'href': 'https://example.org/i.png', 'rel': 'icon', 'display': 'badge'}},
                        'alerts': {'s': {'@type': 'Alert', 'trigger': {'@type': 'OffsetTrigger', 'offset': 'PT0S'},
                                         'relatedTo': {'a': {'@type': 'Relation', 'relation': {'parent': true}}}}},
                        'recurrenceOverrides': {'2027-03-08T09:00:00': {
                          'participants/q': {'@type': 'Participant', 'sendTo': {'other': 'tel:+1555'}, 'roles': {'attendee': true}}}}}"""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"CalendarEvent", "Calendar"})
    void writingBackWhatItReadChangesNothing(String type) {
        create(user, FLIGHT);
        JsonNode read = old.call(type + "/get", "{}");
        String id = read.at("/list/0/id").stringValue();
        JsonNode response = tryUpdate(old, type, id, read.at("/list/0").toString());
        assertThat(response.path("updated").has(id)).as(response.toString()).isTrue();
        assertThat(response.path("newState")).isEqualTo(read.path("state"));
    }

    @Test
    void aPatchIsForWhatItSawAndChangesNothingElse() {
        String id = create(user, FLIGHT);
        update(old, id, "{'participants/p/roles/chair': true, 'locations/end-time-zone/timeZone': 'Asia/Seoul'}");
        JsonNode event = get(user, id);
        assertThat(event.at("/participants/p"))
                .isEqualTo(json(
                        "{'calendarAddress': 'mailto:p@example.org', 'roles': {'attendee': true, 'chair': true}}"));
        assertThat(event.path("endTimeZone").stringValue()).isEqualTo("Asia/Seoul");
        assertThat(event.has("locations")).isFalse();
    }

    @Test
    void whatVersion2HasNoPlaceForReadsBack() {
        String participants = """
                {'a': {'@type': 'Participant', 'name': 'No address', 'roles': {'attendee': true}, 'language': 'fi'},
                 'b': {'@type': 'Participant', 'email': 'b@example.org', 'sendTo': {'imip': 'mailto:b@example.org'},
                       'roles': {'owner': true}, 'scheduleAgent': 'client'}}""";
        assertThat(get(old, create(old, START + ", 'participants': " + participants))
                        .path("participants"))
                .isEqualTo(json(participants));
    }

    @Test
    void aVendorPropertyThatLooksKeptCannotBreakAnAnswer() {
        String id = create(user, START + ", 'participants': {'a': {'name': 'A', 'kalends:roles': 'x'}}");
        assertThat(get(old, id).at("/participants/a/roles")).isEqualTo(json("{'attendee': true}"));
    }

    @Test
    void delegatesAreNamedByIdAndStoredByAddress() {
        String id = create(old, START + """
                , 'participants': {'a': {'sendTo': {'imip': 'mailto:a@example.org'}, 'delegatedTo': {'b': true}},
                                   'b': {'sendTo': {'imip': 'mailto:b@example.org'}}}""");
        assertThat(get(user, id).at("/participants/a/delegatedTo").propertyNames())
                .containsExactly("mailto:b@example.org");
        assertThat(get(old, id).at("/participants/a/delegatedTo").propertyNames())
                .containsExactly("b");
    }

    @Test
    void aGuestWhoIsMadeOptionalIsNoLongerRequired() {
        String id = create(
                user,
                START
                        + ", 'participants': {'a': {'calendarAddress': 'mailto:a@example.org', 'roles': {'required': true}}}");
        update(old, id, "{'participants/a/roles/optional': true}");
        assertThat(get(user, id).at("/participants/a/roles").propertyNames())
                .containsExactlyInAnyOrder("attendee", "optional");
    }

    @Test
    void aPatchMayUseNamesThatItWasNotShown() {
        String id = create(user, FLIGHT);
        update(old, id, "{'recurrenceRule': null, 'endTimeZone': 'Asia/Seoul'}");
        assertThat(get(user, id, "recurrenceRule", "endTimeZone"))
                .isEqualTo(json("{'id': '" + id + "', 'recurrenceRule': null, 'endTimeZone': 'Asia/Seoul'}"));
    }

    @ParameterizedTest
    @ValueSource(strings = {LENIENT, VERSION_1})
    void theMainLocationsIdGoesWithIt(String option) {
        String id = create(user, START + ", 'locations': {'l': {'name': 'Old'}}, 'mainLocationId': 'l'");
        update(client(option), id, "{'locations': {'n': {'name': 'New'}}}");
        assertThat(get(user, id).has("mainLocationId")).isFalse();
    }

    @Test
    void anOverrideHasItsOwnZones() {
        String id = create(old, START + """
                , 'created': '2020-01-01T00:00:00.123Z', 'locations': {'e': {'relativeTo': 'end', 'timeZone': 'Asia/Tokyo'}},
                'recurrenceOverrides': {'2027-03-08T09:00:00': {'timeZone': 'Tokyo Standard Time', 'locations/e/timeZone': 'Asia/Seoul'}}""");
        assertThat(get(user, id).at("/recurrenceOverrides/2027-03-08T09:00:00"))
                .isEqualTo(json("{'timeZone': 'Asia/Tokyo', 'endTimeZone': 'Asia/Seoul'}"));
        assertThat(get(old, id)
                        .at("/recurrenceOverrides/2027-03-08T09:00:00/locations~1end-time-zone~1timeZone")
                        .stringValue())
                .isEqualTo("Asia/Seoul");
    }

    @Test
    void whatTheServerSetIsReportedInItsSpelling() {
        JsonNode serverSet = update(
                old, create(old, START), "{'participants': {'p': {'sendTo': {'imip': 'mailto:p@example.org'}}}}");
        assertThat(serverSet.at("/replyTo/imip").stringValue()).isEqualTo("mailto:" + user.email());
        assertThat(serverSet.has("organizerCalendarAddress")).isFalse();
    }

    @Test
    void aNewerNameThatIsAskedForIsAnsweredToo() {
        assertThat(get(old, create(user, FLIGHT), "recurrenceRule", "locations").propertyNames())
                .containsExactlyInAnyOrder("id", "recurrenceRule", "locations");
    }

    @Test
    void aCalendarHasItsOlderRightsAsWell() {
        JsonNode rights = old.call("Calendar/get", "{}").at("/list/0/myRights");
        assertThat(rights.path("mayAddItems").booleanValue()).isTrue();
        assertThat(rights.path("mayAdmin")).isEqualTo(rights.path("mayShare"));
    }
}
