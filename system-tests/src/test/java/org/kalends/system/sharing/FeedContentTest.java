package org.kalends.system.sharing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.Service;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.TestSystem;
import tools.jackson.databind.JsonNode;

/** What someone without an account gets from a feed link. */
class FeedContentTest extends PublishedCalendar {
    private static final String WEEKLY = "'recurrenceRule': {'frequency': 'weekly'}";
    private static final String ALERT = "'alerts': {'a': {'trigger': {'offset': '-PT5M'}}}";

    private final JsonNode feed = publish(owner);

    @AfterEach
    void resetClock() {
        system.clock().reset();
    }

    @Test
    void itIsTheCalendarAsICalendarWithStableUids() {
        String id = event("'uid': 'standup', 'title': 'Stand-up', 'timeZone': 'Europe/Berlin', " + WEEKLY);
        owner.create(
                "CalendarEvent",
                "{'calendarIds': {'%s': true}, 'start': '2027-03-01T09:00:00', 'title': 'Elsewhere'}",
                owner.defaultCalendarId());

        Http.Reply reply = link(feed).get().expect(200);
        assertThat(reply.header("Content-Type")).startsWith("text/calendar");
        assertThat(reply.header("Cache-Control")).isEqualTo("private, no-cache");
        assertThat(reply.text().lines())
                .contains(
                        "NAME:Work",
                        "X-WR-CALNAME:Work",
                        "UID:standup",
                        "SUMMARY:Stand-up",
                        "RRULE:FREQ=WEEKLY",
                        "TZID:Europe/Berlin");
        assertThat(reply.text()).doesNotContain("Elsewhere");

        change(id, "{'title': 'Sit-down'}");
        assertThat(read(feed).lines()).contains("UID:standup", "SUMMARY:Sit-down");
    }

    @Test
    void aPrivateEventShowsOnlyItsTimes() {
        event("""
                'uid': 'doctor', 'privacy': 'private', 'title': 'HIDDEN', 'description': 'HIDDEN', %s,
                'locations': {'l': {'name': 'HIDDEN'}},
                'recurrenceOverrides': {'2027-03-08T09:00:00': {'title': 'HIDDEN', 'start': '2027-03-08T11:00:00'}}""", WEEKLY);

        assertThat(read(feed))
                .contains("UID:doctor", "DTSTART:20270301T090000", "DTSTART:20270308T110000")
                .doesNotContain("HIDDEN");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'privacy': 'secret'", "'isDraft': true"})
    void aSecretEventOrADraftLeavesNoTrace(String hidden) {
        String before = read(feed);
        event(hidden);

        assertThat(read(feed)).isEqualTo(before).doesNotContain("VEVENT");
    }

    @Test
    void nobodysPerUserPropertiesAreShownNotEvenTheCreators() {
        share(sharee.id(), "{'mayReadItems': true, 'mayShare': true, 'mayUpdatePrivate': true}");
        update(sharee, "{'name': 'HIDDEN'}");
        String id = event(
                "'title': 'Lunch', 'keywords': {'HIDDEN': true}, 'color': 'teal', 'freeBusyStatus': 'free', " + ALERT);
        assertThat(sharee.call(
                                "CalendarEvent/set",
                                "{'accountId': '%s', 'update': {'%s': {'keywords': {'HIDDEN': true}, %s}}}",
                                owner.id(),
                                id,
                                ALERT)
                        .path("updated")
                        .has(id))
                .isTrue();

        assertThat(read(publish(sharee)))
                .isEqualTo(read(feed))
                .contains("SUMMARY:Lunch")
                .doesNotContain("HIDDEN", "teal", "VALARM", "TRANSPARENT");
    }

    @Test
    void hideAttendeesLeavesOnlyTheOwners() {
        event("""
                'hideAttendees': true, 'participants': {
                  'o': {'calendarAddress': 'mailto:%s', 'roles': {'owner': true}},
                  'g': {'calendarAddress': 'mailto:hidden@example.org', 'roles': {'attendee': true}}}""", owner.email());

        assertThat(read(feed)).contains(owner.email()).doesNotContain("hidden@example.org");
    }

    @Test
    void uploadedFilesAreLeftOutAndOtherLinksKept() {
        String blobId = owner.upload("text/plain", "minutes".getBytes(UTF_8));
        event("""
                %2$s, 'links': {'f': {'blobId': '%1$s', 'title': 'HIDDEN'}, 'w': {'href': 'https://example.org/agenda'}},
                'locations': {'l': {'name': 'Hall', 'links': {'map': {'blobId': '%1$s', 'title': 'HIDDEN'}}}},
                'recurrenceOverrides': {
                  '2027-03-08T09:00:00': {'links/f/title': 'HIDDEN too', 'title': 'Second'},
                  '2027-03-15T09:00:00': {'links/g': {'blobId': '%1$s', 'title': 'HIDDEN'}},
                  '2027-03-22T09:00:00': {'links': {'h': {'blobId': '%1$s', 'title': 'HIDDEN'}}}}""", blobId, WEEKLY);

        assertThat(read(feed))
                .contains("https://example.org/agenda", "Hall", "SUMMARY:Second")
                .doesNotContain("HIDDEN", blobId, "bWludXRlcw");
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s", "W/%s", "\"other\", %s", "*"})
    void aKnownEtagGets304(String header) {
        event("'title': 'Lunch'");
        String etag = etag();

        Http.Reply reply = link(feed)
                .header("If-None-Match", header.replace("%s", etag))
                .get()
                .expect(304);
        assertThat(reply.header("ETag")).isEqualTo(etag);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"other\"", "\"unclosed", "W/", ",,"})
    void anyOtherIfNoneMatchGetsTheFile(String header) {
        assertThat(link(feed).header("If-None-Match", header).get().expect(200).text())
                .startsWith("BEGIN:VCALENDAR");
    }

    @Test
    void headDescribesTheFile() {
        event("'title': 'Lunch'");

        Http.Reply head = link(feed).send("HEAD").expect(200);
        Http.Reply get = link(feed).get().expect(200);
        assertThat(head.header("Content-Length")).isEqualTo(String.valueOf(get.bytes().length));
        assertThat(head.header("ETag")).isEqualTo(get.header("ETag")).isNotNull();
    }

    @Test
    void a304AndAHeadReadNoEvent() throws SQLException {
        event("'title': 'Lunch'");
        String etag = etag();

        try (Connection database = system.database();
                Statement sql = database.createStatement()) {
            database.setAutoCommit(false);
            sql.execute("lock table event_service.calendar_object");
            link(feed).header("If-None-Match", etag).get().expect(304);
            link(feed).send("HEAD").expect(200);
        }
    }

    @Test
    void theEtagMovesWithEveryChangeThatShows() {
        List<String> etags = new ArrayList<>(List.of(etag()));
        String id = event("'title': 'Lunch', 'isDraft': true");
        for (String patch : List.of("{'isDraft': false}", "{'title': 'Dinner'}", "{'privacy': 'private'}")) {
            change(id, patch);
            etags.add(etag());
        }
        for (String patch : List.of("{'name': 'Play'}", "{'description': 'Games'}", "{'color': 'blue'}")) {
            update(owner, patch);
            etags.add(etag());
        }
        change(id, "{'privacy': 'secret'}");
        etags.add(etag());

        assertThat(etags).doesNotHaveDuplicates();
    }

    @Test
    void theEtagStaysThroughChangesThatDoNotShow() {
        String first = event("'title': 'Lunch'");
        event("'title': 'Dinner'");
        String etag = etag();

        system.clock().advance(Duration.ofDays(1));
        change(first, "{" + ALERT + "}");
        change(event("'privacy': 'secret'"), "{'title': 'Surprise'}");
        change(event("'isDraft': true"), "{'title': 'Perhaps'}");
        share(sharee.id(), READ);
        update(owner, "{'sortOrder': 3}");

        link(feed).header("If-None-Match", etag).get().expect(304);
    }

    @Test
    void theSecretIsInNoLogOrMetric() throws IOException {
        String url = feed.path("url").asString();
        String secret = url.substring(url.lastIndexOf('/') + 1, url.length() - ".ics".length());
        link(feed).get().expect(200);
        link(feed).post().expect(405);
        link(feed).header("If-None-Match", "unquoted").get().expect(200);
        system.http(url + "/more").get().expect(404);
        setFeeds(owner, "'destroy': ['%s']", id(feed));
        link(feed).get().expect(404);

        assertThat(secret).hasSize(43);
        assertThat(Files.readString(TestSystem.LOG).contains(secret)).isFalse();
        for (Service service : List.of(Service.API_GATEWAY, Service.EVENT_SERVICE)) {
            assertThat(Http.to(system.managementUrl(service).resolve("/actuator/prometheus"))
                            .get()
                            .expect(200)
                            .text())
                    .contains("/feeds")
                    .doesNotContain(secret);
        }
    }

    /** By HEAD, which answers from memory where it can. */
    private String etag() {
        return link(feed).send("HEAD").expect(200).header("ETag");
    }
}
