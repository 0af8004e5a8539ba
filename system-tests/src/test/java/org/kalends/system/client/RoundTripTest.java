package org.kalends.system.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.icalendar.ICalendarReader;
import org.kalends.icalendar.NotICalendarException;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Json;
import org.kalends.system.harness.TestSystem.Outcome;
import org.kalends.system.tasks.Desk;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Export, then import into a second account, in both formats. */
class RoundTripTest {
    private static final List<String> FORMATS = List.of("ics", "jscalendar");
    private static final List<String> SERVER_SET = List.of("id", "calendarIds", "taskListId", "updated");

    /** Those with a DTSTART that is no date, and fragments that are no calendar. */
    private static final Set<String> INVALID = Set.of(
            "broken_dtstart.ics",
            "multiple.ics",
            "issue_1081_invalid_start_valid_end.ics",
            "issue_178_component_with_invalid_name_represented.ics");

    /** A file with more events has an account to itself, where one query finds their occurrences. */
    private static final int MANY_EVENTS = 100;

    private static final int SERIES_PER_REQUEST = 16;

    private static final String QUERY_AND_GET = """
        ['CalendarEvent/query', {'expandRecurrences': true, 'limit': 1000, 'sort': [{'property': 'start'}, {'property': 'uid'}],
           'filter': %1$s}, 'q%2$d'],
        ['CalendarEvent/get', {'#ids': {'resultOf': 'q%2$d', 'name': 'CalendarEvent/query', 'path': '/ids'},
           'properties': ['uid', 'title', 'utcStart', 'utcEnd']}, 'g%2$d']""";

    /** Files that go through one account together, as they have no UID in common. */
    private record Batch(List<Path> files, Set<String> uids, boolean isOneLongFile) {}

    private final Client first = new Client();

    @TempDir
    Path folder;

    @Test
    void theSampleComesBack() {
        assertThat(first.run("import", Client.SAMPLE).status()).isZero();
        assertComesBack(first, false);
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
        assertComesBack(first, false);
    }

    @Test
    void aTaskComesBackWithWhatAVtodoHasNoWordFor() {
        Desk desk = Desk.of(first.user());
        desk.create(Desk.WEEKLY + """
    , 'workflowStatus': 'in-process', 'sortOrder': 3, 'organizerCalendarAddress': 'mailto:o@example.org',
    'participants': {'p': {'calendarAddress': 'mailto:p@example.org', 'roles': {'assignee': true}}},
    'checklists': {'c': {'checkItems': [{'title': 'One', 'isComplete': true}]}},
    'recurrenceOverrides': {'2027-03-08T09:00:00': {'workflowStatus': 'completed'}}""");
        desk.create("'title': 'Some day'");
        assertComesBack(first, false);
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
        Client second = copy(first, format);
        assertThat(second.stored()).singleElement().satisfies(event -> {
            assertThat(event.at("/links/a/blobId").asString()).isEqualTo(blobId);
            assertThat(event.path("recurrenceOverrides"))
                    .isEqualTo(first.stored().get(0).path("recurrenceOverrides"));
        });
        assertThat(second.user().download(blobId).bytes()).isEqualTo(content);
    }

    @TestFactory
    Stream<DynamicTest> everyValidPublicFileImportsAndComesBack() throws IOException, NotICalendarException {
        Path root = Path.of(System.getProperty("kalends.corpus"), "ics");
        assumeTrue(Files.exists(root), "The public test files are not at " + root);
        List<Batch> batches = new ArrayList<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(file -> file.toString().endsWith(".ics")
                            && !INVALID.contains(file.getFileName().toString()))
                    .sorted()
                    .toList()) {
                add(file, batches);
            }
        }
        return batches.stream()
                .map(batch -> dynamicTest(
                        batch.files().size() + " from "
                                + root.relativize(batch.files().get(0)),
                        () -> assertComesBack(imported(root, batch), batch.isOneLongFile())));
    }

    private static void add(Path file, List<Batch> batches) throws IOException, NotICalendarException {
        List<String> uids = ICalendarReader.read(Files.readAllBytes(file))
                .toGroup()
                .path("entries")
                .valueStream()
                .map(entry -> entry.path("uid").asString())
                .toList();
        boolean isLong = uids.size() > MANY_EVENTS;
        Batch batch = batches.stream()
                .filter(other ->
                        !isLong && !other.isOneLongFile() && uids.stream().noneMatch(other.uids()::contains))
                .findFirst()
                .orElseGet(() -> {
                    batches.add(new Batch(new ArrayList<>(), new HashSet<>(), isLong));
                    return batches.get(batches.size() - 1);
                });
        batch.files().add(file);
        batch.uids().addAll(uids);
    }

    private Client imported(Path root, Batch batch) throws IOException, NotICalendarException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(archive)) {
            for (Path file : batch.files()) {
                zip.putNextEntry(new ZipEntry(root.relativize(file).toString()));
                Files.copy(file, zip);
            }
        }
        Client client = new Client();
        Outcome outcome = client.importBytes(folder, archive.toByteArray(), "--calendar", "All");
        assertThat(outcome.err().lines()).allMatch(line -> line.matches("\\d+ of \\d+ events"));
        // Replies have no DTSTART, and are no events to store.
        assertThat(outcome.out().lines())
                .as(outcome::out)
                .noneMatch(line -> line.startsWith("Failed") && !line.endsWith("It has no DTSTART."))
                .filteredOn(line -> line.startsWith("Imported") && line.contains(": 0 already there"))
                .hasSameSizeAs(batch.files());
        long tasks = 0;
        for (Path file : batch.files()) {
            tasks += ICalendarReader.read(Files.readAllBytes(file)).tasks().size();
        }
        assertThat(client.stored("Task")).hasSize((int) tasks);
        return client;
    }

    private void assertComesBack(Client source, boolean inOneQuery) {
        Map<String, JsonNode> properties = properties(source);
        assertThat(properties).isNotEmpty();
        List<ObjectNode> filters = filters(
                properties.values().stream()
                        .filter(entry -> EntryKind.of(entry) == EntryKind.EVENT)
                        .toList(),
                inOneQuery);
        List<String> occurrences = occurrences(source, filters);
        for (String format : FORMATS) {
            Client second = copy(source, format);
            Map<String, JsonNode> copied = properties(second);
            assertThat(copied.keySet()).as(format).isEqualTo(properties.keySet());
            properties.forEach(
                    (key, event) -> assertThat(copied.get(key)).as(format).isEqualTo(event));
            assertThat(occurrences(second, filters)).as(format).isEqualTo(occurrences);
        }
    }

    private Client copy(Client source, String format) {
        String file = folder.resolve("export").toString();
        assertThat(source.run("export", file, "--format", format, "--force")).isEqualTo(new Outcome(0, "", ""));
        Client second = new Client();
        Outcome outcome = second.run("import", file);
        assertThat(outcome.status()).as("%s", outcome).isZero();
        return second;
    }

    private static Map<String, JsonNode> properties(Client client) {
        return Stream.concat(client.stored().stream(), client.stored("Task").stream())
                .collect(Collectors.toMap(
                        event -> event.path("@type") + " " + event.path("uid") + " " + event.path("recurrenceId"),
                        event -> ((ObjectNode) event).without(SERVER_SET)));
    }

    /** For the first 400 days of each series, or of all the events together. */
    private static List<ObjectNode> filters(Collection<JsonNode> events, boolean inOneQuery) {
        if (inOneQuery) {
            return List.of(window(Collections.min(events, Comparator.comparing(RoundTripTest::firstDay))));
        }
        return events.stream()
                .filter(event -> event.has("recurrenceRule")
                        || !event.path("recurrenceOverrides").isEmpty())
                .map(series -> window(series).set("uid", series.path("uid")))
                .toList();
    }

    private static ObjectNode window(JsonNode event) {
        LocalDate from = firstDay(event);
        return Json.object()
                .put("after", from.minusDays(1) + "T00:00:00")
                .put("before", from.plusDays(398) + "T00:00:00");
    }

    private static LocalDate firstDay(JsonNode event) {
        return LocalDateTime.parse(event.path("start").asString()).toLocalDate();
    }

    /** Each event's own times, and the first thousand occurrences for each filter. */
    private static List<String> occurrences(Client client, List<ObjectNode> filters) {
        List<JsonNode> lists = new ArrayList<>(List.of(
                client.user().call("CalendarEvent/get", "{'properties': ['uid', 'title', 'utcStart', 'utcEnd']}")));
        for (int from = 0; from < filters.size(); from += SERIES_PER_REQUEST) {
            String calls = IntStream.range(from, Math.min(filters.size(), from + SERIES_PER_REQUEST))
                    .mapToObj(i -> QUERY_AND_GET.formatted("%s", i))
                    .collect(Collectors.joining(",", "[", "]"));
            Object[] values = filters.subList(from, Math.min(filters.size(), from + SERIES_PER_REQUEST))
                    .toArray();
            for (JsonNode response : client.user().request(calls, values).path("methodResponses")) {
                assertThat(response.path(0).asString()).as("%s", response).isNotEqualTo("error");
                lists.add(response.path(1));
            }
        }
        return lists.stream()
                .flatMap(response -> response.path("list").valueStream())
                .map(occurrence -> ((ObjectNode) occurrence).without("id").toString())
                .sorted()
                .toList();
    }
}
