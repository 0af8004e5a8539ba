package org.kalends.system.caldav;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.kalends.icalendar.ResourceReader;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import org.kalends.system.harness.Dav;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.TestSystem;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The public files, as resources. {@code -Dkalends.corpus.cap} says how many are taken from each file. */
class CorpusTest {
    private static final int CAP = Integer.getInteger("kalends.corpus.cap", 2);
    private static final String REFUSED = "refused";

    /** Those that the corpus itself calls invalid. */
    private static final Set<String> INVALID = Set.of("""
            broken_dtstart issue_1081_invalid_start_valid_end issue_1081_invalid_rrule_freq empty_RDATE
            issue_1081_empty_rdate invalid_duration issue_104_broken_calendar issue_348_exception_parsing_value
            parsing_error_in_UTC_offset issue_178_component_with_invalid_name_represented issue_82_expected_output
            pr_480_summary_with_colon bad_rrule_missing_until_event end_before_start_event issue_132_swapped_start_and_end
            issue_117_until_before_dtstart issue_186_invalid_trigger duplicated_rrule multiple_rrule blankTzid 1106817412
            latin1""".split("\\s"));

    /** A file, the properties and JSCalendar members that come back otherwise, and why. */
    private static final Map<String, Set<String>> DIFFERENT = """
            all-day-0sec                            | DTEND | An all-day event lasts at least a day
            Germany_Holidays                        | DTEND | An all-day event lasts at least a day
            issue_201_test_matrix                   | DTEND DURATION | An all-day event lasts whole days
            timezone_from_file                      | DTSTART DTEND | No IANA zone has its offset, so the times are in UTC
            america_new_york_forward_reference      | DTSTART | Of two DTSTARTs, the first counts
            php-flp                                 | DESCRIPTION | Quoted-printable is decoded
            Christian32Holidays                     | RRULE recurrenceRule recurrenceOverrides | A COUNT from a start that the rule does not give becomes an UNTIL
            korganizer_sample                       | RRULE recurrenceRule recurrenceOverrides | A COUNT from a start that the rule does not give becomes an UNTIL
            lotr-updated                            | RRULE recurrenceRule | The rule ends before the start
            issue_128_only_first_event              | RRULE | A COUNT of -1 beside an UNTIL is dropped
            rdate                                   | RDATE EXDATE recurrenceOverrides | They add and exclude nothing
            issue_1081_list_of_properties           | EXDATE recurrenceOverrides | They exclude nothing
            blalor                                  | EXDATE | Apple excludes the date of a changed instance, which is kept
            calconnect2                             | recurrenceOverrides | A period is as long as the event
            calconnect9                             | recurrenceOverrides | A period is as long as the event
            multiple_timezones                      | RDATE | It has a time and no date
            calconnect6                             | RDATE | A single instance has no dates but its own
            calconnect7                             | RDATE | A single instance has no dates but its own
            issue_156_RDATE_with_PERIOD_TZID_khal   | RDATE RECURRENCE-ID | A single instance has no dates but its own, and no RANGE
            issue_156_RDATE_with_PERIOD_TZID_khal_2 | RDATE RECURRENCE-ID | A single instance has no dates but its own, and no RANGE
            issue_253_additional_recurrence_id      | RRULE ORGANIZER | An instance has no rule, and the organizer is no address
            issue_253_edge_case_1                   | RRULE ORGANIZER | An instance has no rule, and the organizer is no address
            issue_253_recurrence_id_included        | RRULE ORGANIZER | An instance has no rule, and the organizer is no address
            issue_164_duplicated_event              | RRULE ORGANIZER CREATED LAST-MODIFIED | The same, and of two versions of an instance the newer counts
            issue_148_exdate_and_rdate_unedited     | ORGANIZER | It is no address
            classify                                | ATTENDEE | One is no URI
            incoming                                | ATTENDEE | One is no URI
            multiple_calendars                      | ATTENDEE | One is no URI
            subcomponents                           | ATTENDEE | Of several with one address, the first counts
            parserv2                                | ORGANIZER | One who organizes and attends has the attendee's CN
            issue_4                                 | ORGANIZER | CUTYPE is for attendees
            multiple                                | SUMMARY refused | The newer version of an instance counts, and a RECURRENCE-ID is no date
            """.lines()
            .map(row -> row.split(" *\\| ", -1))
            .collect(Collectors.toMap(row -> row[0], row -> Set.of(row[1].split(" "))));

    /** By UID, as an account has each once. */
    private final Map<String, String> paths = new HashMap<>();

    private Dav dav;
    private String calendar;
    private String taskList;
    private int names;

    @TestFactory
    Stream<DynamicTest> eachValidFileMeansTheSameAfterPutAndGet() throws IOException {
        Path root = Path.of(System.getProperty("kalends.corpus", "corpus"), "ics");
        assumeTrue(Files.exists(root), "The public test files are not at " + root);
        dav = new Dav(TestSystem.shared().newUser());
        calendar = dav.calendar();
        taskList = dav.make("chores", "VTODO");
        try (Stream<Path> files = Files.walk(root)) {
            return files
                    .filter(file -> file.toString().endsWith(".ics") && !INVALID.contains(nameOf(file)))
                    .sorted()
                    .map(file -> DynamicTest.dynamicTest(root.relativize(file).toString(), () -> check(file)))
                    .toList()
                    .stream();
        }
    }

    private static String nameOf(Path file) {
        return file.getFileName().toString().replace(".ics", "");
    }

    private void check(Path file) throws IOException {
        Map<String, String> differences = new TreeMap<>();
        resources(Files.readAllBytes(file)).stream().limit(CAP).forEach(resource -> roundTrip(resource, differences));
        differences.keySet().removeAll(DIFFERENT.getOrDefault(nameOf(file), Set.of()));
        assertThat(differences).as("what differs in %s", file.getFileName()).isEmpty();
    }

    private void roundTrip(Block resource, Map<String, String> differences) {
        boolean isTask = !resource.inner("VTODO").isEmpty();
        List<Block> members = resource.inner(isTask ? "VTODO" : "VEVENT");
        String uid = members.get(0).first("UID").orElseThrow().value().strip();
        String earlier = paths.remove(uid);
        if (earlier != null) {
            dav.user().http(earlier).delete().expect(204);
        }
        String path = (isTask ? taskList : calendar) + ++names + ".ics";
        Http.Reply put = dav.put(path, resource.text());
        if (!isResource(members)) {
            put.expect(403);
            return;
        }
        if (put.status() != 201) {
            differences.put(put.status() == 403 ? REFUSED : "status " + put.status(), put.text());
            return;
        }
        paths.put(uid, path);
        Http.Reply got = dav.user().http(path).get().expect(200);
        Losses.between(resource, Block.parse(got.bytes()).get(0))
                .forEach(line -> differences.put(Block.Line.of(line).name(), line));
        compareEntries(read(resource.text().getBytes(UTF_8)), read(got.bytes()), differences);
        // The answer has an ETag only if what is then stored is what was sent.
        assertThat(dav.put(path, got.text()).expect(204).header("ETag"))
                .as("the ETag after writing back %s", got.text())
                .isNotNull()
                .isEqualTo(got.header("ETag"));
    }

    /** RFC 4791 section 4.1 allows one main component, and without a METHOD an event must have a start. */
    private static boolean isResource(List<Block> members) {
        List<Block> main = members.stream()
                .filter(member -> member.first("RECURRENCE-ID").isEmpty())
                .toList();
        return main.size() <= 1
                && main.stream()
                        .allMatch(member -> member.name().equals("VTODO")
                                || member.first("DTSTART").isPresent());
    }

    private static void compareEntries(List<ObjectNode> sent, List<ObjectNode> got, Map<String, String> differences) {
        assertThat(got).hasSameSizeAs(sent);
        for (int i = 0; i < sent.size(); i++) {
            boolean hasCreated = sent.get(i).has("created");
            Patch.diff(meaning(sent.get(i), hasCreated), meaning(got.get(i), hasCreated))
                    .entries()
                    .forEach((pointer, value) -> differences.put(pointer.first(), pointer + " became " + value));
        }
    }

    private static List<ObjectNode> read(byte[] body) {
        return ResourceReader.convert(ResourceReader.parse(body), body.length).stream()
                .sorted(Comparator.comparing(entry -> entry.path("recurrenceId").asString("")))
                .toList();
    }

    /** Without what the server sets, and without the lines that were kept unconverted, which {@link Losses} compares. */
    private static ObjectNode meaning(ObjectNode object, boolean hasCreated) {
        ObjectNode rest = Json.object();
        for (Map.Entry<String, JsonNode> member : object.properties()) {
            String name = member.getKey();
            if (!name.matches("prodId|updated|(.*/)?iCalendar(/.*)?") && (hasCreated || !name.equals("created"))) {
                rest.set(
                        name,
                        member.getValue() instanceof ObjectNode inner ? meaning(inner, hasCreated) : member.getValue());
            }
        }
        return rest;
    }

    /** As a client that imports the file makes them: one for each UID, with the zones and without the METHOD. */
    private static List<Block> resources(byte[] file) {
        List<Block> resources = new ArrayList<>();
        for (Block outer : Block.parse(file)) {
            Block calendar =
                    outer.name().equals("VCALENDAR") ? outer : new Block("VCALENDAR", List.of(), List.of(outer));
            Map<String, List<Block>> byUid = new LinkedHashMap<>();
            for (Block member : calendar.blocks()) {
                if (member.name().equals("VEVENT") || member.name().equals("VTODO")) {
                    if (member.first("UID").isEmpty()) {
                        member.lines().removeAll(member.all("UID"));
                        member.lines().add(Block.Line.of("UID:given-" + byUid.size()));
                    }
                    byUid.computeIfAbsent(
                                    member.name()
                                            + member.first("UID").orElseThrow().value(),
                                    uid -> new ArrayList<>())
                            .add(member);
                }
            }
            List<Block.Line> lines = calendar.lines().stream()
                    .filter(line -> !line.name().equals("METHOD"))
                    .toList();
            byUid.values()
                    .forEach(members -> resources.add(new Block(
                            "VCALENDAR",
                            lines,
                            Stream.concat(calendar.inner("VTIMEZONE").stream(), members.stream())
                                    .toList())));
        }
        return resources;
    }
}
