package org.kalends.process.limits;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.json.Json;
import org.kalends.system.harness.Dav;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.JmapSocket;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Requests that are within every other limit, and that would fill the heap as trees, alone or together. */
abstract class HeapLimits extends LimitFixture {
    /** With {@code -Dkalends.crowd}, each crowd is of four users with all the requests that they may have at once. */
    private static final boolean FULL = System.getProperty("kalends.crowd") != null;

    private static final int USERS = FULL ? 4 : 2;
    private static final int EACH = FULL ? 16 : 2;
    private static final String TINY_VALUES = "{\"a\":[" + "{},".repeat(3_300_000) + "{}]}";

    @FunctionalInterface
    private interface Preparation {
        Callable<String> requestOf(User member) throws Exception;
    }

    /** Each request gives "whole" or why not. On a busy machine, some may be told to try again. */
    private void assertCrowdIsServed(Preparation preparation) throws Exception {
        List<Callable<String>> requests = new ArrayList<>();
        for (int i = 0; i < USERS; i++) {
            requests.add(preparation.requestOf(newUser()));
        }

        List<String> outcomes = results(requests.stream()
                .flatMap(request -> atOnce(EACH, request).stream())
                .toList());

        assertThat(outcomes)
                .contains("whole")
                .allMatch(outcome -> outcome.equals("whole")
                        || outcome.contains("try again later")
                        || outcome.contains("serverUnavailable"));
    }

    private static String wholeIfLongerThan(int octets, Http.Reply reply) {
        return reply.bytes().length > octets && reply.status() == 200 ? "whole" : reply.text();
    }

    @Test
    void tenMegabytesOfTinyValuesAreRefusedByName() throws Exception {
        results(atOnce(EACH, () -> post(user, request("Core/echo", TINY_VALUES))))
                .forEach(reply -> assertLimit(reply, 400, "maxSizeInMemory"));
    }

    @Test
    void aCrowdOfDenseRequestsTakesTurns() throws Exception {
        String body = request("Core/echo", dense(9_500_000));

        assertCrowdIsServed(member -> () -> wholeIfLongerThan(9_000_000, post(member, body)));
    }

    @Test
    void aCrowdOfLargeGetsTakesTurns() throws Exception {
        assertCrowdIsServed(member -> {
            create(member, event(member, "{}").put("example.com:text", "x".repeat(990_000)));
            multiply(member, 44);
            String body = request("CalendarEvent/get", Json.object().put("accountId", member.id()));
            return () -> wholeIfLongerThan(44_000_000, post(member, body));
        });
    }

    @Test
    void aCrowdOfLongExpansionsTakesTurns() throws Exception {
        assertCrowdIsServed(member -> {
            create(member, event(member, "{'recurrenceRule': {'frequency': 'minutely', 'count': 100000}}"));
            String body = request(
                    "CalendarEvent/query",
                    Terse.json(
                            "{'accountId': '%s', 'expandRecurrences': true, 'filter': {'after': '%s', 'before': '2032-01-01T00:00:00'}}",
                            member.id(), START));
            return () -> wholeIfLongerThan(3_900_000, post(member, body));
        });
    }

    @Test
    void aQueryOverThreeHundredLargeEventsHoldsOneAtATime() throws SQLException {
        create(user, event(user, "{}").put("example.com:text", "x".repeat(990_000)));
        multiply(user, 299);

        // On a busy machine, reading them all can take longer than the gateway waits.
        String answer = callAsAGateway("CalendarEvent/query").lines().toList().get(1);
        assertThat(Json.parseObject(answer).path("ids")).as(answer).hasSize(300);
    }

    @Test
    void aCalDavCollectionThatWouldNotFitAsComponentsIsStreamed() throws SQLException {
        int count = FULL ? 100 : 20;
        create(user, event(user, "{'uid': 'the-original'}").put("description", "word ".repeat(190_000)));
        multiply(user, count - 1);
        sql("""
                update event_service.calendar_object set document = replace(document::text, 'the-original', uid)::json
                where account_id = '%s'""".formatted(user.id()));
        Dav dav = new Dav(user);

        String answer = dav.tryReport(
                        dav.calendar(),
                        "<D:sync-collection><D:sync-token/><D:sync-level>1</D:sync-level>"
                                + "<D:prop><C:calendar-data/></D:prop></D:sync-collection>")
                .expect(207)
                .text();

        assertThat(Pattern.compile("END:VCALENDAR").matcher(answer).results().count())
                .isEqualTo(count);
        assertThat(answer.length()).isGreaterThan(count * 950_000);
    }

    @Test
    void aCalendarIsEmptiedPageByPageAndEveryEventIsReportedGone() throws SQLException {
        int count = 5500;
        String calendarId = user.create("Calendar", "{'name': 'Full'}");
        create(user, event(user, "{'calendarIds': {'%s': true}}", calendarId));
        multiply(user, count - 1);
        JsonNode changes = user.call("CalendarEvent/get", "{'ids': []}");

        user.call("Calendar/set", "{'destroy': ['%s'], 'onDestroyRemoveEvents': true}", calendarId);

        assertThat(eventIds()).isEmpty();
        int gone = 0;
        do {
            changes = user.call(
                    "CalendarEvent/changes",
                    "{'sinceState': %s}",
                    changes.has("state") ? changes.get("state") : changes.get("newState"));
            gone += changes.path("destroyed").size();
        } while (changes.path("hasMoreChanges").asBoolean());
        assertThat(gone).isEqualTo(count);
    }

    @Test
    void aReferenceReachesIntoAResponseThatIsKeptAsText() throws SQLException {
        create(user, event(user, "{'title': 'Many'}").set("example.com:guests", dense(2000)));
        multiply(user, 499);

        JsonNode responses = user.request("""
                [['CalendarEvent/get', {}, 'a'],
                 ['CalendarEvent/get', {'#ids': {'resultOf': 'a', 'name': 'CalendarEvent/get', 'path': '/list/*/id'}}, 'b'],
                 ['Core/echo', {'#titles': {'resultOf': 'b', 'name': 'CalendarEvent/get', 'path': '/list/*/title'}}, 'c']]""");

        assertThat(responses.at("/methodResponses/2/1/titles"))
                .hasSize(500)
                .map(JsonNode::asString)
                .containsOnly("Many");
    }

    @Test
    void aWebSocketCarriesTenMegabytesEachWayAndRefusesTinyValues() {
        String text = "é😀x".repeat(1_400_000);
        try (JmapSocket socket = JmapSocket.of(user)) {
            String start = "{\"@type\":\"Request\",\"id\":\"r\",";

            socket.raw()
                    .sendText(start + request("Core/echo", TINY_VALUES).substring(1), true)
                    .join();
            JsonNode refusal = socket.next();
            assertThat(refusal.path("limit").asString()).isEqualTo("maxSizeInMemory");
            assertThat(refusal.path("requestId").asString()).isEqualTo("r");

            socket.raw()
                    .sendText(
                            start
                                    + request("Core/echo", Json.object().put("a", text))
                                            .substring(1),
                            true)
                    .join();
            assertThat(socket.next().at("/methodResponses/0/1/a").asString().equals(text))
                    .isTrue();
        }
    }

    @Test
    void aFileOfTenMegabytesIsParsedAndOneOfTinyLinesIsRefused() {
        String vevent =
                "BEGIN:VEVENT\r\nUID:%1$d\r\nDTSTAMP:20300101T000000Z\r\nDTSTART:20310303T090000Z\r\nSUMMARY:Meeting %1$d\r\n"
                        + "ORGANIZER:mailto:ada@example.org\r\nATTENDEE;CN=Guest %1$d:mailto:g%1$d@example.org\r\nDESCRIPTION:%1$d "
                        + "words ".repeat(290) + "\r\nEND:VEVENT\r\n";
        String ordinary =
                upload(IntStream.range(0, 5000).mapToObj(vevent::formatted).collect(Collectors.joining()));
        String tiny =
                upload("BEGIN:VEVENT\nUID:1\nDTSTART:20310303T090000Z\n" + "X:1\n".repeat(2_400_000) + "END:VEVENT\n");

        assertThat(user.call("CalendarEvent/parse", "{'blobIds': ['%s']}", ordinary)
                        .path("parsed")
                        .path(ordinary)
                        .size())
                .isEqualTo(5000);
        assertError(
                user.error("CalendarEvent/parse", "{'blobIds': ['%s']}", tiny), "requestTooLarge", "maxSizeInMemory");
    }

    private String upload(String components) {
        return user.upload(
                "text/calendar",
                ("BEGIN:VCALENDAR\r\nVERSION:2.0\r\n" + components + "END:VCALENDAR\r\n").getBytes(UTF_8));
    }

    @Test
    void halfAMillionBusyPeriodsAreRefusedByName() {
        create(user, event(user, "{'duration': 'PT10S', 'recurrenceRule': {'frequency': 'minutely'}}"));

        JsonNode error = user.error(
                "Principal/getAvailability",
                "{'id': '%s', 'utcStart': '%sZ', 'utcEnd': '2032-03-01T00:00:00Z'}",
                user.id(),
                START);

        assertError(error, "requestTooLarge", "maxSizeInMemory");
    }

    @Test
    void aRunOfLargeInvitationsPassesThroughKafka() {
        List<User> guests = Stream.generate(this::newUser).limit(FULL ? 20 : 3).toList();
        ObjectNode event = event(user, "{}")
                .put("description", "word ".repeat(190_000))
                .set(
                        "participants",
                        numbered(
                                guests.size(),
                                i -> Json.object()
                                        .put(
                                                "calendarAddress",
                                                "mailto:" + guests.get(i).email())));
        int count = FULL ? 10 : 3;

        user.call("CalendarEvent/set", creating(count, i -> event).put("sendSchedulingMessages", true));

        guests.forEach(guest -> await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .until(() -> guest.call("CalendarEvent/query", "{}").path("ids").size() == count));
    }
}
