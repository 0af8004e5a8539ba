package org.kalends.system.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.harness.Terse.json;
import static org.kalends.system.privacy.Seat.texts;

import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Draft-26 section 5.13, and its example in section 8.5. */
class EventParseTest extends EventFixture {
    private static final String TALK = """
            BEGIN:VEVENT
            UID:talk-1
            SEQUENCE:2
            DTSTAMP:20270209T224926Z
            DTSTART;TZID=E. Australia Standard Time:20270319T130000
            DURATION:PT2H
            SUMMARY:Calendars\\, at last
            LOCATION:Room P3
            END:VEVENT
            """;

    private String upload(String events) {
        String file = "BEGIN:VCALENDAR\nVERSION:2.0\nPRODID:-//Kalends//Tests//EN\nMETHOD:PUBLISH\n" + events
                + "END:VCALENDAR\n";
        return user.upload("text/calendar", file.replace("\n", "\r\n").getBytes(UTF_8));
    }

    private JsonNode parse(String blobId, String more) {
        return user.call("CalendarEvent/parse", "{'blobIds': ['" + blobId + "']" + more + "}");
    }

    @Test
    void givesTheFilesEventsAndStoresNothing() {
        String blobId = upload(TALK);
        JsonNode response = parse(blobId, "");
        JsonNode event = response.path("parsed").path(blobId).path(0);
        assertThat(((ObjectNode) event.deepCopy())
                        .retain(
                                "@type",
                                "method",
                                "uid",
                                "sequence",
                                "updated",
                                "start",
                                "duration",
                                "timeZone",
                                "title"))
                .isEqualTo(json("""
                        {'@type': 'Event', 'method': 'publish', 'uid': 'talk-1', 'sequence': 2, 'updated': '2027-02-09T22:49:26Z',
                         'start': '2027-03-19T13:00:00', 'duration': 'PT2H', 'timeZone': 'Australia/Brisbane', 'title': 'Calendars, at last'}"""));
        assertThat(event.path("locations").findValuesAsString("name")).containsExactly("Room P3");
        assertThat(response.propertyNames()).containsExactly("accountId", "parsed", "notFound", "notParsable");
        assertThat(query("")).isEmpty();
    }

    @Test
    void metadataIsNullWhenAskedFor() {
        String blobId = upload(TALK);
        JsonNode response =
                parse(blobId, ", 'properties': ['id', 'baseEventId', 'calendarIds', 'isDraft', 'isOrigin', 'utcEnd']");
        assertThat(response.path("parsed").path(blobId).path(0)).isEqualTo(json("""
                {'id': null, 'baseEventId': null, 'calendarIds': null, 'isDraft': null, 'isOrigin': null, 'utcEnd': '2027-03-19T05:00:00Z'}"""));
    }

    @Test
    void aFileTooLargeToParseInMemoryIsRefusedByTheLimitsName() {
        String blobId = user.upload("text/calendar", new byte[10_000_001]);
        assertThat(user.error("CalendarEvent/parse", "{'blobIds': ['%s']}", blobId)
                        .path("description")
                        .stringValue())
                .contains("maxSizeParse");
    }

    @Test
    void anUnknownBlobIsNotFound() {
        assertThat(texts(parse("bnothing", "").path("notFound"))).containsExactly("bnothing");
    }

    @Test
    void anotherUsersBlobIsNotFound() {
        String theirs = system.newUser().upload("text/plain", "secret".getBytes(UTF_8));
        assertThat(texts(parse(theirs, "").path("notFound"))).containsExactly(theirs);
    }

    @Test
    void aFileThatIsNotICalendarIsNotParsableAndSaysWhy() {
        assertNotParsable(user.upload("text/calendar", "<html>".getBytes(UTF_8)), "looks like HTML");
    }

    @Test
    void aFileWithOnlyBrokenEventsIsNotParsableAndSaysWhy() {
        assertNotParsable(upload("BEGIN:VEVENT\nUID:broken\nDTSTART:soon\nEND:VEVENT\n"), "DTSTART on line 7");
    }

    private void assertNotParsable(String blobId, String cause) {
        JsonNode response = parse(blobId, "");
        assertThat(texts(response.path("notParsable"))).containsExactly(blobId);
        assertThat(response.path("parsed").isNull()).isTrue();
        assertThat(response.at("/kalends:problems/" + blobId + "/0/description").stringValue())
                .contains(cause);
    }

    @Test
    void aBrokenEventIsNamedBesideTheOthers() {
        String blobId = upload(TALK + "BEGIN:VEVENT\nUID:broken\nDTSTART:soon\nEND:VEVENT\n");
        JsonNode response = parse(blobId, "");
        assertThat(response.path("parsed").path(blobId)).hasSize(1);
        assertThat(response.path("kalends:problems")
                        .path(blobId)
                        .at("/0/description")
                        .stringValue())
                .contains("DTSTART");
    }
}
