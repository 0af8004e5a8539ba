package org.kalends.system.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.system.harness.TestSystem.Outcome;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Export, then import into a second account, in both formats. */
class RoundTripTest {
    private static final List<String> FORMATS = List.of("ics", "jscalendar");
    private static final List<String> SERVER_SET = List.of("id", "calendarIds", "updated");

    /** Those with a DTSTART that is no date, and fragments that are no calendar. */
    private static final Set<String> INVALID = Set.of(
            "broken_dtstart.ics",
            "multiple.ics",
            "issue_1081_invalid_start_valid_end.ics",
            "issue_178_component_with_invalid_name_represented.ics");

    private final Client first = new Client();
    private final Client second = new Client();

    @TempDir
    Path folder;

    @Test
    void theSampleComesBack() {
        assertThat(first.run("import", Client.SAMPLE).status()).isZero();
        assertComesBack();
    }

    @Test
    void whatICalendarHasNoWordForComesBack() {
        first.user().create("CalendarEvent", """
                {'calendarIds': {'%s': true}, 'title': 'Flight; a, b\\nc', 'start': '2027-03-27T02:30:00', 'duration': 'P1DT2H',
                 'timeZone': 'Europe/Berlin', 'endTimeZone': 'Asia/Tokyo', 'privacy': 'secret', 'useDefaultAlerts': true,
                 'hideAttendees': true, 'example.com:x': {'list': [1, null]}, 'locale': 'de', 'keywords': {'a,b': true},
                 'recurrenceRule': {'frequency': 'daily', 'until': '2027-03-31T02:30:00'},
                 'organizerCalendarAddress': 'mailto:o@example.org',
                 'participants': {'p': {'calendarAddress': 'mailto:o@example.org', 'roles': {'owner': true}}, 'q': {'name': 'Q'}},
                 'alerts': {'x': {'trigger': {'offset': '-PT5M'}}}, 'locations': {'l': {'name': 'Gate 1'}},
                 'recurrenceOverrides': {'2027-03-29T02:30:00': {'excluded': true}, '2027-03-30T02:30:00': {'title': 'Late'},
                                         '2027-04-09T10:00:00': {}}}""", first.user().defaultCalendarId());
        assertComesBack();
    }

    /** One is past the size of an event, and the other past that of a request. */
    @ParameterizedTest
    @CsvSource({"ics, 1000000", "jscalendar, 1000000", "ics, 8000000"})
    void aLargeAttachmentComesBackAsABlob(String format, int size) {
        byte[] content = new byte[size];
        new Random(1).nextBytes(content);
        String blobId = first.user().upload("image/png", content);
        first.user().create("CalendarEvent", """
                {'calendarIds': {'%s': true}, 'start': '2027-03-01T09:00:00', 'recurrenceRule': {'frequency': 'daily'},
                 'links': {'a': {'blobId': '%s', 'contentType': 'image/png', 'rel': 'enclosure', 'title': 'Plan'}},
                 'recurrenceOverrides': {'2027-03-02T09:00:00': {'title': 'Other'},
                   '2027-03-03T09:00:00': {'links/a/blobId': null, 'links/a/href': 'https://example.com/'}}}""", first.user().defaultCalendarId(), blobId);
        copy(format);
        assertThat(second.stored()).singleElement().satisfies(event -> {
            assertThat(event.at("/links/a/blobId").asString()).isEqualTo(blobId);
            assertThat(event.path("recurrenceOverrides"))
                    .isEqualTo(first.stored().get(0).path("recurrenceOverrides"));
        });
        assertThat(second.user().download(blobId).bytes()).isEqualTo(content);
    }

    @TestFactory
    Stream<DynamicTest> everyValidPublicFileImportsAndComesBack() throws IOException {
        Path root = Path.of(System.getProperty("kalends.corpus"), "ics");
        assumeTrue(Files.exists(root), "The public test files are not at " + root);
        try (Stream<Path> files = Files.walk(root)) {
            return files
                    .filter(file -> file.toString().endsWith(".ics")
                            && !INVALID.contains(file.getFileName().toString()))
                    .sorted()
                    .toList()
                    .stream()
                    .map(file -> dynamicTest(root.relativize(file).toString(), () -> {
                        clear(first);
                        Outcome outcome = first.run("import", file.toString());
                        assertThat(outcome.err().lines())
                                .as("%s", file)
                                .allMatch(line -> line.matches("\\d+ of \\d+ events"));
                        // Replies have no DTSTART, and are no events to store.
                        assertThat(outcome.out().lines())
                                .as("%s", file)
                                .noneMatch(line -> line.startsWith("Failed") && !line.endsWith("It has no DTSTART."));
                        assertComesBack(file.toString());
                    }));
        }
    }

    private void assertComesBack() {
        assertThat(first.stored()).isNotEmpty();
        assertComesBack("ours");
    }

    private void assertComesBack(String source) {
        Map<String, JsonNode> properties = properties(first);
        if (properties.isEmpty()) {
            return;
        }
        LocalDate from = properties.values().stream()
                .map(event ->
                        LocalDateTime.parse(event.path("start").asString()).toLocalDate())
                .min(Comparator.naturalOrder())
                .orElseThrow();
        List<String> occurrences = occurrences(first, from);
        for (String format : FORMATS) {
            copy(format);
            Map<String, JsonNode> copied = properties(second);
            assertThat(copied.keySet()).as("%s as %s", source, format).isEqualTo(properties.keySet());
            properties.forEach((key, event) ->
                    assertThat(copied.get(key)).as("%s as %s", source, format).isEqualTo(event));
            assertThat(occurrences(second, from)).as("%s as %s", source, format).isEqualTo(occurrences);
        }
    }

    private void copy(String format) {
        clear(second);
        String file = folder.resolve("export").toString();
        assertThat(first.run("export", file, "--format", format, "--force")).isEqualTo(new Outcome(0, "", ""));
        Outcome outcome = second.run("import", file);
        assertThat(outcome.status()).as("%s", outcome).isZero();
    }

    private static void clear(Client client) {
        Supplier<JsonNode> page = () ->
                client.user().call("CalendarEvent/query", "{'limit': 1000}").path("ids");
        for (JsonNode ids = page.get(); !ids.isEmpty(); ids = page.get()) {
            assertThat(client.user()
                            .call("CalendarEvent/set", "{'destroy': %s}", ids)
                            .path("destroyed"))
                    .hasSize(ids.size());
        }
    }

    private static Map<String, JsonNode> properties(Client client) {
        return client.stored().stream()
                .collect(Collectors.toMap(
                        event -> event.path("uid") + " " + event.path("recurrenceId"),
                        event -> ((ObjectNode) event).without(SERVER_SET)));
    }

    /** The first thousand, in the 400 days from the date. */
    private static List<String> occurrences(Client client, LocalDate from) {
        JsonNode list = client.user().request("""
                [['CalendarEvent/query', {'expandRecurrences': true, 'limit': 1000, 'sort': [{'property': 'start'}, {'property': 'uid'}],
                    'filter': {'after': '%sT00:00:00', 'before': '%sT00:00:00'}}, 'q'],
                 ['CalendarEvent/get', {'#ids': {'resultOf': 'q', 'name': 'CalendarEvent/query', 'path': '/ids'},
                    'properties': ['uid', 'title', 'utcStart', 'utcEnd']}, 'g']]""", from.minusDays(1), from.plusDays(398));
        assertThat(list.at("/methodResponses/1/0").asString())
                .as("%s", list.at("/methodResponses/0"))
                .isEqualTo("CalendarEvent/get");
        return list.at("/methodResponses/1/1/list")
                .valueStream()
                .map(occurrence -> ((ObjectNode) occurrence).without("id").toString())
                .sorted()
                .toList();
    }
}
