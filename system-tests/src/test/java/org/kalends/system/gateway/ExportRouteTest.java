package org.kalends.system.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.sql.Connection;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.Service;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class ExportRouteTest {
    private static final TestSystem SYSTEM = TestSystem.shared();

    private final User user = SYSTEM.newUser();
    private final String route = "/jmap/export/" + user.id();

    private void add(String calendarId, String properties, Object... values) {
        ObjectNode event = (ObjectNode) Terse.json(properties, values);
        event.put("start", "2027-03-01T09:00:00").putObject("calendarIds").put(calendarId, true);
        user.create("CalendarEvent", "%s", event);
    }

    private String attach(byte[] content) {
        String blobId = user.upload("image/png", content);
        add(
                user.defaultCalendarId(),
                "{'links': {'a': {'blobId': '%s', 'contentType': 'image/png', 'rel': 'enclosure', 'title': '%s'}}}",
                blobId,
                "é予🙂".repeat(30));
        return blobId;
    }

    private JsonNode group(String query) {
        return user.http(route + "?format=jscalendar" + query).get().expect(200).json();
    }

    private static byte[] noise(int length) {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        return bytes;
    }

    @Test
    void aCalendarIsAnAttachmentUnderItsNameThatIsNeverCached() {
        String calendar = user.create("Calendar", "{'name': 'Büro/\\r\\nX: y'}");
        Http.Reply reply = user.http(route + "?calendarId=" + calendar)
                .header("Origin", TestSystem.ALLOWED_ORIGIN)
                .get()
                .expect(200);
        assertThat(reply.header("Content-Type")).startsWith("text/calendar").containsIgnoringCase("utf-8");
        assertThat(reply.header("Content-Disposition"))
                .isEqualTo("attachment; filename=\"B_ro___X: y.ics\"; filename*=UTF-8''B%C3%BCro___X%3A%20y.ics");
        assertThat(reply.header("Cache-Control")).isEqualTo("no-store");
        assertThat(reply.header("Content-Length")).isEqualTo(String.valueOf(reply.bytes().length));
        assertThat(reply.header("Access-Control-Allow-Origin")).isEqualTo(TestSystem.ALLOWED_ORIGIN);
        assertThat(reply.text()).startsWith("BEGIN:VCALENDAR\r\n").endsWith("END:VCALENDAR\r\n");
    }

    @Test
    void theFileHasTheCalendarsCurrentNameDescriptionAndColour() {
        String calendar = user.create("Calendar", "{'name': 'Old', 'description': 'Ours', 'color': '#f0a'}");
        user.call("Calendar/set", "{'update': {'%s': {'name': 'Team'}}}", calendar);
        assertThat(((ObjectNode) group("&calendarId=" + calendar)).without(List.of("uid", "updated", "prodId")))
                .isEqualTo(
                        Terse.json(
                                "{'@type': 'Group', 'version': '2.0', 'title': 'Team', 'description': 'Ours', 'color': '#ff00aa', 'entries': []}"));
        assertThat(user.http(route + "?calendarId=" + calendar).get().text().lines())
                .contains("NAME:Team", "X-WR-CALNAME:Team", "DESCRIPTION:Ours")
                .anyMatch(line -> line.contains("#ff00aa"));
    }

    @Test
    void withoutACalendarEveryEventIsThere() {
        String other = user.create("Calendar", "{'name': 'Other'}");
        add(user.defaultCalendarId(), "{'uid': 'a'}");
        add(other, "{'uid': 'b'}");
        assertThat(group("").path("entries").findValuesAsString("uid")).containsExactlyInAnyOrder("a", "b");
        assertThat(group("&calendarId=" + other).path("entries").findValuesAsString("uid"))
                .containsExactly("b");
    }

    @Test
    void anEntryHasWhatJsCalendarRequiresAndNothingOfJmap() {
        add(
                user.defaultCalendarId(),
                "{'isDraft': true, 'organizerCalendarAddress': 'mailto:o@example.org', 'participants': {'o': {'calendarAddress': 'mailto:o@example.org'}}}");
        assertThat(group("").at("/entries/0").propertyNames())
                .containsExactlyInAnyOrder(
                        "@type", "uid", "created", "updated", "start", "organizerCalendarAddress", "participants");
    }

    @Test
    void timeZonesComeBeforeEvents() {
        add(user.defaultCalendarId(), "{'timeZone': 'Europe/Berlin'}");
        add(user.defaultCalendarId(), "{'timeZone': 'Asia/Tokyo'}");
        assertThat(user.http(route).get().text().lines().filter(line -> line.matches("BEGIN:V(EVENT|TIMEZONE)")))
                .containsExactly("BEGIN:VTIMEZONE", "BEGIN:VTIMEZONE", "BEGIN:VEVENT", "BEGIN:VEVENT");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 1_200_001})
    void aBlobIsEmbedded(int length) throws CharacterCodingException {
        String blobId = attach(noise(length));
        String base64 = Base64.getEncoder().encodeToString(noise(length));
        assertThat(group("").at("/entries/0/links/a/href").asString()).isEqualTo("data:image/png;base64," + base64);
        String ics = UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(user.http(route).get().bytes()))
                .toString();
        assertThat(ics.lines()).allMatch(line -> line.getBytes(UTF_8).length <= 75);
        assertThat(ics.replace("\r\n ", "").lines())
                .noneMatch(line -> line.contains(blobId))
                .anyMatch(line -> line.startsWith("ATTACH") && line.endsWith(base64));
    }

    @Test
    void theBlobsOfOverridesAreEmbeddedToo() {
        add(
                user.defaultCalendarId(),
                """
                {'links': {'a': {'blobId': '%s', 'contentType': 'text/plain; charset=utf-8'}}, 'recurrenceOverrides': {
                  '2027-03-02T09:00:00': {'links/a/blobId': '%s'},
                  '2027-03-03T09:00:00': {'links/a/blobId': null, 'links/a/href': 'https://example.com/'}}}""",
                user.upload("text/plain", "one".getBytes(UTF_8)),
                user.upload("text/plain", "two".getBytes(UTF_8)));
        assertThat(group("").at("/entries/0/recurrenceOverrides")).isEqualTo(Terse.json("""
                {'2027-03-02T09:00:00': {'links/a/href': 'data:text/plain;charset=utf-8;base64,dHdv'},
                 '2027-03-03T09:00:00': {'links/a/href': 'https://example.com/'}}"""));
    }

    @Test
    void whatIsAnothersOrMissingIsNotFound() {
        User other = SYSTEM.newUser();
        Stream.of(
                        "/jmap/export/" + other.id(),
                        "/jmap/export/" + other.id() + "?calendarId=" + other.defaultCalendarId(),
                        route + "?calendarId=" + other.defaultCalendarId(),
                        route + "?calendarId=",
                        route + "?calendarId=a%20b",
                        "/jmap/export/none")
                .forEach(target -> Gateway.problem(user.http(target).get(), 404));
    }

    @Test
    void itNeedsASignIn() {
        Gateway.problem(SYSTEM.http(route).get(), 401);
    }

    @ParameterizedTest
    @ValueSource(strings = {"format=csv", "format=", "calendar=c", "format=ics&format=ics"})
    void aWrongParameterIsRefused(String query) {
        Gateway.problem(user.http(route + "?" + query).get(), 400);
    }

    @Test
    void slowReadersHoldDownloadSlotsAndNoTransaction() throws Exception {
        attach(noise(15_000_000));
        List<Socket> readers = new ArrayList<>();
        try (Connection database = SYSTEM.database();
                Statement sql = database.createStatement()) {
            while (readers.size() < 8) {
                Socket reader = new Socket();
                readers.add(reader);
                reader.setReceiveBufferSize(4096);
                reader.connect(new InetSocketAddress(
                        SYSTEM.url().getHost(), SYSTEM.url().getPort()));
                reader.getOutputStream()
                        .write("GET %s?format=jscalendar HTTP/1.1\r\nHost: localhost\r\nAuthorization: Basic %s\r\n\r\n"
                                .formatted(
                                        route,
                                        Base64.getEncoder()
                                                .encodeToString((user.email() + ":" + user.password()).getBytes(UTF_8)))
                                .getBytes(UTF_8));
                assertThat(new String(reader.getInputStream().readNBytes(12), UTF_8))
                        .isEqualTo("HTTP/1.1 200");
            }
            await().until(() -> !sql.executeQuery("select from pg_stat_activity where state = 'idle in transaction'")
                    .next());
            Gateway.assertLimit(user.http(route).get(), 429, "maxConcurrentDownload");
        } finally {
            for (Socket reader : readers) {
                reader.close();
            }
        }
        await().until(() -> user.http(route + "?calendarId=none").get().status() == 404);
    }

    @Test
    void theFileIsOfOneMoment() throws Exception {
        add(user.defaultCalendarId(), "{'uid': 'still-here'}");
        assertThat(exportInterruptedBy(
                                "calendar_object",
                                "delete from event_service.calendar_object where account_id = '" + user.id() + "'")
                        .text())
                .contains("UID:still-here");
    }

    @Test
    void aFailureMidwayIsAnErrorAndNoFile() throws Exception {
        attach(noise(10));
        Gateway.problem(
                exportInterruptedBy("blob_chunk", "select pg_terminate_backend(pid) " + waitingFor("blob_chunk")), 503);
    }

    /** Holds an export up at a table, and commits the statement before letting it go on. */
    private Http.Reply exportInterruptedBy(String table, String statement) throws Exception {
        try (Connection database = SYSTEM.database();
                Statement sql = database.createStatement()) {
            database.setAutoCommit(false);
            sql.execute("lock table event_service." + table);
            CompletableFuture<Http.Reply> reply =
                    CompletableFuture.supplyAsync(() -> user.http(route).get());
            await().until(() -> sql.executeQuery("select " + waitingFor(table)).next());
            sql.execute(statement);
            database.commit();
            return reply.get();
        }
    }

    private static String waitingFor(String table) {
        return "from pg_locks where not granted and mode = 'AccessShareLock' and relation = 'event_service." + table
                + "'::regclass";
    }

    @Test
    void anExportPastTheSizeLimitIsRefusedAndFreesItsRoom() {
        String empty = user.create("Calendar", "{'name': 'Empty'}");
        attach(noise(200_000));
        SYSTEM.restart(Service.EVENT_SERVICE, Map.of("kalends.limits.max-size-exports", "100000"));
        try {
            assertThat(Gateway.problem(user.http(route).get(), 507)
                            .path("detail")
                            .asString())
                    .contains("maxSizeExports");
            user.http(route + "?calendarId=" + empty).get().expect(200);
        } finally {
            SYSTEM.restore();
        }
    }
}
