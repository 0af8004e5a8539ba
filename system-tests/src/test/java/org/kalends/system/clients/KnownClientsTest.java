package org.kalends.system.clients;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.harness.Terse.json;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

/** The kinds of request that each known client makes, written by us, under the options that docs/clients.md gives it. */
class KnownClientsTest extends ClientFixture {
    private static final String WITH_MAIL = "'using': ['urn:ietf:params:jmap:core', 'urn:ietf:params:jmap:mail']";
    private static final String FILE =
            "BEGIN:VCALENDAR\r\nBEGIN:VEVENT\r\nUID:u\r\nDTSTART:20270301T090000Z\r\nRRULE:FREQ=DAILY\r\nEND:VEVENT\r\nEND:VCALENDAR\r\n";

    private static List<String> names(JsonNode response) {
        return response.path("methodResponses")
                .valueStream()
                .map(each -> each.at("/1/type").asString(each.path(0).stringValue()))
                .toList();
    }

    @Test
    void bulwarkPollsWithTheMailCapability() {
        String request = "{" + WITH_MAIL
                + ", 'methodCalls': [['Core/echo', {}, '0'], ['Mailbox/get', {}, '1'], ['Calendar/get', {'accountId': '"
                + user.id() + "'}, '2']]}";
        JsonNode response = client(LENIENT).request(request);
        assertThat(names(response)).containsExactly("Core/echo", "unknownMethod", "Calendar/get");
        assertThat(response.at("/methodResponses/0/1")).isEmpty();
        assertThat(user.http(user.apiUrl()).json(request).post().expect(400).text())
                .contains("unknownCapability");
    }

    @Test
    void bulwarkWritesAndReadsAMeeting() {
        User bulwark = client(LENIENT);
        String id = create(bulwark, START + """
                , 'description': '', 'recurrenceRule': {'frequency': 'weekly'}, 'replyTo': {'imip': 'mailto:%1$s'},
                'locations': {'1': {'name': 'Loft', 'description': null, 'timeZone': null, 'links': null, 'relativeTo': null}},
                'virtualLocations': {'1': {'uri': 'https://example.org/call', 'name': null, 'features': null}},
                'alerts': {'1': {'trigger': {'offset': '-PT10M'}, 'acknowledged': null, 'relatedTo': null}},
                'participants': {'me': {'calendarAddress': 'mailto:%1$s', 'sendTo': {'imip': 'mailto:%1$s'}, 'email': '%1$s', 'kind': 'individual',
                                        'expectReply': false, 'scheduleAgent': 'server', 'roles': {'owner': true, 'attendee': true}}}""".formatted(user.email()));
        JsonNode event = get(
                bulwark,
                id,
                "replyTo",
                "excludedRecurrenceRule",
                "utcStart",
                "recurrenceOverrides",
                "locations",
                "due",
                "progressUpdated");
        assertThat(event.path("utcStart").stringValue()).isEqualTo("2027-03-01T08:00:00Z");
        assertThat(event.at("/replyTo/imip").stringValue()).isEqualTo("mailto:" + user.email());
        assertThat(event.path("locations")).isEqualTo(json("{'1': {'name': 'Loft'}}"));
    }

    @Test
    void bulwarkPatchesThroughOverridesThatDoNotExist() {
        User bulwark = client(LENIENT);
        String id = create(
                bulwark,
                START
                        + ", 'recurrenceRule': {'frequency': 'weekly'}, 'participants': {'p': {'calendarAddress': 'mailto:p@example.org'}}");
        String first =
                "{'recurrenceOverrides/2027-03-08T09:00:00/title': 'Moved', 'recurrenceOverrides/2027-03-08T09:00:00/start': '2027-03-08T10:00:00'}";
        assertThat(tryUpdate(user, "CalendarEvent", id, first)
                        .path("notUpdated")
                        .path(id)
                        .path("type")
                        .stringValue())
                .isEqualTo("invalidPatch");
        update(bulwark, id, first);
        update(
                bulwark,
                id,
                "{'recurrenceOverrides/2027-03-15T09:00:00/participants/p/participationStatus': 'declined'}");
        update(bulwark, id, "{'recurrenceOverrides/2027-03-22T09:00:00/title': 'Doomed'}");
        update(bulwark, id, "{'recurrenceOverrides/2027-03-22T09:00:00/excluded': true}");
        assertThat(get(user, id).path("recurrenceOverrides")).isEqualTo(json("""
                {'2027-03-08T09:00:00': {'title': 'Moved', 'start': '2027-03-08T10:00:00'},
                 '2027-03-15T09:00:00': {'participants/p/participationStatus': 'declined'}, '2027-03-22T09:00:00': {'excluded': true}}"""));
    }

    @Test
    void bulwarkSavesAWholeFormForOneDate() {
        String id = create(user, START + """
                , 'recurrenceRule': {'frequency': 'weekly'}, 'locations': {'l': {'name': 'Loft'}}, 'participants': {},
                'recurrenceOverrides': {'2027-03-08T09:00:00': {'participants/p': {'calendarAddress': 'mailto:p@example.org'}}}""");
        update(client(LENIENT), id, """
                {'%1$s/locations': null, '%1$s/alerts': null, '%1$s/privacy': 'public', '%1$s/participants/p/participationStatus': 'declined'}""".formatted("recurrenceOverrides/2027-03-08T09:00:00"));
        assertThat(get(user, id).at("/recurrenceOverrides/2027-03-08T09:00:00")).isEqualTo(json("""
                {'locations': null, 'participants/p': {'calendarAddress': 'mailto:p@example.org', 'participationStatus': 'declined'}}"""));
    }

    @Test
    void anOffsetOnAMovedDateIsReadInThatDatesZone() {
        String id = create(
                client(LENIENT),
                START
                        + ", 'recurrenceOverrides': {'2027-03-08T08:00:00Z': {'start': '2027-03-08T16:00:00Z', 'timeZone': 'Etc/UTC'}}");
        assertThat(get(user, id)
                        .at("/recurrenceOverrides/2027-03-08T09:00:00/start")
                        .stringValue())
                .isEqualTo("2027-03-08T16:00:00");
    }

    @Test
    void bulwarkPatchesThroughANullShareWith() {
        User bulwark = client(LENIENT);
        String calendar = user.defaultCalendarId();
        assertThat(tryUpdate(bulwark, "Calendar", calendar, "{'shareWith/pother': null}")
                        .path("updated")
                        .has(calendar))
                .isTrue();
        User other = system.newUser();
        tryUpdate(bulwark, "Calendar", calendar, "{'shareWith/" + other.id() + "': {'mayReadItems': true}}");
        assertThat(other.call("Calendar/get", "{'accountId': '%s'}", user.id()).path("list"))
                .hasSize(1);
    }

    @Test
    void parseNeedsNeitherItsCapabilityNorAnAccountId() {
        String blobId = user.upload("text/calendar", FILE.getBytes(UTF_8));
        User webmail = client(LENIENT, VERSION_1);
        JsonNode response = webmail.http(webmail.apiUrl())
                .json("{" + WITH_MAIL + ", 'methodCalls': [['CalendarEvent/parse', {'blobIds': ['" + blobId
                        + "']}, '0']]}")
                .post()
                .json();
        assertThat(response.at("/methodResponses/0/1/parsed/" + blobId + "/0/recurrenceRules/0/frequency")
                        .stringValue())
                .isEqualTo("daily");
    }

    @Test
    void jmapWebmailWritesRulesFullOfNulls() {
        User webmail = client(LENIENT, VERSION_1);
        String id = create(webmail, START + """
                , '@type': 'Event', 'duration': 'P1DT', 'showWithoutTime': true, 'excludedRecurrenceRules': null,
                'recurrenceRules': [{'@type': 'RecurrenceRule', 'frequency': 'weekly', 'interval': 2, 'byDay': null, 'byMonth': [], 'count': null, 'until': null}]""");
        assertThat(get(webmail, id, "recurrenceRules", "duration"))
                .isEqualTo(
                        json(
                                "{'id': '" + id
                                        + "', 'duration': 'P1D', 'recurrenceRules': [{'@type': 'RecurrenceRule', 'frequency': 'weekly', 'interval': 2}]}"));
    }

    @Test
    void pythonCaldavSendsOffsetsBareTriggersAndWindowsZones() {
        User python = client(LENIENT, VERSION_1);
        String event = """
                'start': '2027-03-01T09:00:00', 'timeZone': 'W. Europe Standard Time', 'duration': 'P0D',
                'recurrenceRules': [{'frequency': 'weekly', 'until': '2027-04-05T07:00:00Z'}],
                'recurrenceOverrides': {'2027-03-08T08:00:00Z': {'excluded': true}},
                'participants': {'o': {'sendTo': {'imip': 'mailto:o@example.org'}, 'email': 'o@example.org', 'roles': {'owner': true, 'organizer': true}}},
                'alerts': {'a': {'trigger': '-PT15M', 'relativeTo': 'end', 'description': 'Go'}, 'b': {'trigger': '2027-02-28T12:00:00Z'}}""";
        String id = create(python, event);
        update(python, id, "{" + event + ", 'title': 'Sent whole again'}");

        JsonNode stored = get(user, id);
        assertThat(stored.path("timeZone").stringValue()).isEqualTo("Europe/Berlin");
        assertThat(stored.at("/recurrenceRule/until").stringValue()).isEqualTo("2027-04-05T09:00:00");
        assertThat(stored.path("recurrenceOverrides").propertyNames()).containsExactly("2027-03-08T09:00:00");
        assertThat(stored.at("/alerts/a/trigger"))
                .isEqualTo(json("{'@type': 'OffsetTrigger', 'offset': '-PT15M', 'relativeTo': 'end'}"));
        assertThat(stored.at("/alerts/b/trigger/when").stringValue()).isEqualTo("2027-02-28T12:00:00Z");
    }

    @Test
    void pythonCaldavSearchesWithOffsets() {
        create(user, START);
        String filter =
                "{'filter': {'inCalendars': ['" + user.defaultCalendarId() + "'], 'before': '2027-03-01T%s+02:00'}}";
        User python = client(LENIENT, VERSION_1);
        assertThat(query(python, filter.formatted("10:00:00"))).isEmpty();
        assertThat(query(python, filter.formatted("10:00:01"))).hasSize(1);
    }

    @Test
    void calendaringJmapResendsTheEventWithNullsForAllItLacks() {
        String id = create(
                user,
                START
                        + ", 'version': '2.0', 'privacy': 'private', 'participants': {'a': {'calendarAddress': 'mailto:a@example.org'}}");
        update(client(LENIENT), id, "{" + START + """
                , 'version': '2.0', 'sequence': null, 'priority': null, 'privacy': null, 'showWithoutTime': null, 'excludedRecurrenceRule': null,
                'participants': {'b': {'calendarAddress': 'mailto:a@example.org', 'email': 'a@example.org', 'roles': {'owner': true, 'organizer': true}}}}""");
        JsonNode event = get(user, id);
        assertThat(event.has("privacy")).isFalse();
        assertThat(event.at("/participants/b/email").stringValue()).isEqualTo("a@example.org");
        assertThat(event.path("organizerCalendarAddress").stringValue()).isEqualTo("mailto:" + user.email());
    }

    @Test
    void calendaringJmapAttachesByDownloadUrl() {
        String blobId = user.upload("text/plain", "notes".getBytes(UTF_8));
        String id = create(user, START);
        String url = user.downloadUrl(user.id(), blobId, "text/plain", "notes.txt");
        update(client(LENIENT), id, "{'links': {'1': {'rel': 'enclosure', 'href': '" + url + "'}}}");
        assertThat(get(user, id).at("/links/1/blobId").stringValue()).isEqualTo(blobId);
    }

    @Test
    void evolutionDefinesItsOwnZone() {
        User evolution = client(VERSION_1);
        String id = create(evolution, """
                'start': '2027-07-01T09:00:00', 'timeZone': '/office', 'recurrenceRules': [{'frequency': 'monthly'}],
                'timeZones': {'/office': {'@type': 'TimeZone', 'tzId': '/office',
                  'standard': [{'start': '1970-10-25T03:00:00', 'offsetFrom': '+0200', 'offsetTo': '+0100',
                    'recurrenceRules': [{'frequency': 'yearly', 'byMonth': ['10'], 'byDay': [{'day': 'su', 'nthOfPeriod': -1}]}]}],
                  'daylight': [{'start': '1970-03-29T02:00:00', 'offsetFrom': '+0100', 'offsetTo': '+0200',
                    'recurrenceRules': [{'frequency': 'yearly', 'byMonth': ['3'], 'byDay': [{'day': 'su', 'nthOfPeriod': -1}]}]}]}}""");
        assertThat(get(evolution, id, "utcStart").path("utcStart").stringValue())
                .isEqualTo("2027-07-01T07:00:00Z");
        assertThat(get(evolution, id + "_20271201T090000", "utcStart")
                        .path("utcStart")
                        .stringValue())
                .isEqualTo("2027-12-01T08:00:00Z");
    }

    @Test
    void jmapClientPhpFiltersByParticipationStatus() {
        create(user, START + """
                , 'replyTo': {'imip': 'mailto:o@example.org'}, 'participants': {
                  'a': {'name': 'Ann', 'sendTo': {'imip': 'mailto:a@example.org'}, 'participationStatus': 'declined'},
                  'b': {'name': 'Bob', 'calendarAddress': 'mailto:b@example.org'}}""");
        assertThat(query(user, "{'filter': {'participationStatus': 'declined'}}"))
                .hasSize(1);
        assertThat(query(user, "{'filter': {'participationStatus': 'needs-action', 'attendee': 'bob'}}"))
                .hasSize(1);
        assertThat(query(user, "{'filter': {'participationStatus': 'declined', 'attendee': 'bob'}}"))
                .isEmpty();
    }
}
