package org.kalends.system.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.harness.Terse.json;

import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class EventCreateTest extends EventFixture {
    private JsonNode refused(String members) {
        return tryCreate(members).at("/notCreated/k");
    }

    @Test
    void unknownAndVendorPropertiesReadBackUnchanged() {
        String extras =
                "'futureThing': [1, null, {'a': 1.50}], 'example.com:big': 12345678901234567890, 'title': '\\'; drop table 😀'";
        JsonNode event = get(create(SINGLE + ", " + extras));
        json("{" + extras + "}")
                .forEachEntry((name, value) -> assertThat(event.path(name)).isEqualTo(value));
    }

    @Test
    void everyInvalidPropertyIsNamedByItsPath() {
        assertInvalid(refused("""
                        'id': 'mine', 'method': 'request', 'isDraft': 1, 'start': '2027-02-30T00:00:00', 'calendarIds': {'cnone': true},
                        'alerts': {'a': {'trigger': {'offset': 'soon'}}}"""), "id", "method", "isDraft", "start", "calendarIds", "alerts/a/trigger/offset");
    }

    @Test
    void aNulIsRefusedByName() {
        assertInvalid(refused(SINGLE + ", 'locations': {'l': {'name': 'a\\u0000b'}}"), "locations/l/name");
    }

    @Test
    void aRejectedCreateLeavesTheOthersAndNothingOfItself() {
        JsonNode response =
                set("{'create': {'bad': " + event("'title': 'No start'") + ", 'good': " + event(SINGLE) + "}}");
        assertInvalid(response.at("/notCreated/bad"), "start");
        assertThat(query("")).containsExactly(response.at("/created/good/id").stringValue());
    }

    @Test
    void anotherUsersCalendarTakesNoEvent() {
        assertInvalid(
                refused(SINGLE + ", 'calendarIds': {'" + system.newUser().defaultCalendarId() + "': true}"),
                "calendarIds");
    }

    @Test
    void theOriginOverridesUpdatedAndAFutureCreated() {
        JsonNode created = created(SINGLE + ", 'created': '9000-01-01T00:00:00Z', 'updated': '2001-01-01T00:00:00Z'");
        assertThat(created.path("created")).isEqualTo(created.path("updated"));
        assertThat(Instant.parse(created.path("updated").stringValue()))
                .isBetween(
                        system.clock().instant().minusSeconds(600),
                        system.clock().instant());
    }

    @Test
    void aGuestsCopyKeepsItsOwnTimes() {
        JsonNode event = get(create(SINGLE + """
                , 'updated': '2001-01-01T00:00:00Z', 'organizerCalendarAddress': 'mailto:far@example.org',
                'participants': {'far': {'calendarAddress': 'mailto:far@example.org'}}"""));
        assertThat(event.path("isOrigin").booleanValue()).isFalse();
        assertThat(event.path("updated").stringValue()).isEqualTo("2001-01-01T00:00:00Z");
    }

    @Test
    void anAliasInTheEventBecomesItsOrganizer() {
        String alias = "alias-" + user.email();
        system.admin("/admin/principals/" + user.id())
                .json("{'aliases': ['%s']}", alias)
                .patch()
                .expect(200);
        JsonNode created = created(SINGLE + ", 'participants': {'me': {'calendarAddress': 'mailto:" + alias
                + "', 'roles': {'owner': true}}}");
        assertThat(created.path("organizerCalendarAddress").stringValue()).isEqualTo("mailto:" + alias);
        assertThat(created.path("isOrigin").booleanValue()).isTrue();
    }

    @Test
    void utcTimesBecomeLocalOnes() {
        JsonNode created = created(
                "'timeZone': 'Europe/Berlin', 'utcStart': '2027-03-27T11:00:00Z', 'utcEnd': '2027-03-28T11:00:00Z'");
        assertThat(created.path("start").stringValue()).isEqualTo("2027-03-27T12:00:00");
        assertThat(get(created.path("id").stringValue(), "'properties': ['utcEnd']")
                        .path("utcEnd")
                        .stringValue())
                .isEqualTo("2027-03-28T11:00:00Z");
    }

    @Test
    void aUtcStartInTheRepeatedHourIsReportedAsMoved() {
        JsonNode created = created("'timeZone': 'Europe/Berlin', 'utcStart': '2027-10-31T01:30:00Z'");
        assertThat(created.path("utcStart").stringValue()).isEqualTo("2027-10-31T00:30:00Z");
    }

    @Test
    void utcStartTakesTheZoneThatAllItsCalendarsShareOrElseUtc() {
        String tokyo = user.create("Calendar", "{'name': 'Tokyo', 'timeZone': 'Asia/Tokyo'}");
        String start = "'utcStart': '2027-03-01T00:00:00Z', 'calendarIds': {'" + tokyo + "': true";
        assertThat(created(start + "}").path("timeZone").stringValue()).isEqualTo("Asia/Tokyo");
        assertThat(created(start + ", '" + user.defaultCalendarId() + "': true}")
                        .path("timeZone")
                        .stringValue())
                .isEqualTo("Etc/UTC");
    }

    @Test
    void utcTimesAreRefusedBesideTheirLocalForms() {
        assertInvalid(
                refused(SINGLE + ", 'utcStart': '2027-03-01T00:00:00Z', 'utcEnd': '2027-04-01T00:00:00Z'"),
                "start",
                "utcStart",
                "duration",
                "utcEnd");
    }

    @Test
    void aUidThatIsTakenNamesTheExistingEvent() {
        String first = create(SINGLE + ", 'uid': 'u'");
        for (String second : List.of("", ", 'recurrenceId': '2027-03-02T12:00:00'")) {
            JsonNode error = refused(SINGLE + ", 'uid': 'u'" + second);
            assertThat(error.path("type").stringValue()).isEqualTo("alreadyExists");
            assertThat(error.path("existingId").stringValue()).isEqualTo(first);
        }
    }

    @Test
    void instancesGiveWayToTheirSeriesInOneCall() {
        String one = create(SINGLE + ", 'uid': 'u', 'recurrenceId': '2027-03-01T09:00:00'");
        String two = create(SINGLE + ", 'uid': 'u', 'recurrenceId': '2027-03-08T09:00:00'");
        JsonNode response = set(
                "{'create': {'k': " + event(WEEKLY + ", 'uid': 'u'") + "}, 'destroy': ['" + one + "', '" + two + "']}");
        assertThat(query("'filter': {'uid': 'u'}"))
                .containsExactly(response.at("/created/k/id").stringValue());
    }

    @Test
    void anEventOverTheSizeLimitIsTooLarge() {
        assertThat(refused(SINGLE + ", 'description': '" + "x".repeat(1_000_000) + "'")
                        .path("type")
                        .stringValue())
                .isEqualTo("tooLarge");
    }

    @Test
    void tooManyParticipantsAreRefusedByTheLimitsName() {
        String people = IntStream.rangeClosed(0, 1000)
                .mapToObj(i -> "'p" + i + "': {'name': 'P'}")
                .collect(Collectors.joining(","));
        assertThat(refused(SINGLE + ", 'participants': {" + people + "}")
                        .path("description")
                        .stringValue())
                .contains("maxParticipantsPerEvent");
    }
}
