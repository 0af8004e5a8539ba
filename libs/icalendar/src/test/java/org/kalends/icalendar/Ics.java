package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.jscalendar.validation.EventValidator;
import org.kalends.jscalendar.validation.GroupValidator;
import org.kalends.json.IJson;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Builds and reads files for the tests. Every event that passes through here is checked to be valid and storable. */
final class Ics {
    private static final IJson STRICT = new IJson(56);

    private Ics() {}

    static String calendar(String... parts) {
        return "BEGIN:VCALENDAR\r\nVERSION:2.0\r\n" + String.join("\r\n", parts) + "\r\nEND:VCALENDAR\r\n";
    }

    /** An event with the UID "u", unless the lines give one. */
    static String vevent(String... lines) {
        return "BEGIN:VEVENT\r\n" + String.join("\r\n", lines) + (lines[0].startsWith("UID") ? "" : "\r\nUID:u")
                + "\r\nEND:VEVENT";
    }

    static ParsedCalendar read(String... parts) {
        return read(calendar(parts).getBytes(UTF_8));
    }

    static ParsedCalendar read(byte[] file) {
        try {
            return checked(ICalendarReader.read(file));
        } catch (NotICalendarException e) {
            throw new AssertionError(e);
        }
    }

    static ParsedCalendar checked(ParsedCalendar calendar) {
        assertThat(GroupValidator.validate(calendar.toGroup())).isEmpty();
        for (ParsedEvent parsed : calendar.events()) {
            assertThat(EventValidator.validate(parsed.event())).isEmpty();
            assertThat(Json.text(parsed.event()).replace("\\\\", "")).doesNotContain("\\u0000");
            try {
                STRICT.parse(Json.bytes(parsed.event()));
            } catch (IJson.NotIJsonException e) {
                throw new AssertionError(e);
            }
        }
        return calendar;
    }

    static ObjectNode only(ParsedCalendar calendar) {
        assertThat(calendar.problems()).isEmpty();
        assertThat(calendar.events()).hasSize(1);
        return calendar.events().get(0).event();
    }

    static ObjectNode event(String... lines) {
        return only(read(vevent(lines)));
    }

    static List<ObjectNode> events(ParsedCalendar calendar) {
        return calendar.events().stream().map(ParsedEvent::event).toList();
    }

    static String repairs(ParsedCalendar calendar) {
        return calendar.repairs().stream().map(Repair::message).collect(Collectors.joining("\n"));
    }

    static void assertJson(JsonNode actual, String expected) {
        assertThat(Json.MAPPER.readTree(Json.text(actual)))
                .isEqualTo(Json.MAPPER.readTree(expected.replace('\'', '"')));
    }

    /** The instances between two days, in order, each as its start and end in UTC: "2027-01-04T08:00/09:00". */
    static List<String> times(ObjectNode event, String from, String before) {
        List<String> times = new ArrayList<>();
        Series.of(event)
                .occurrences(
                        Instant.parse(from + "T00:00:00Z"),
                        Instant.parse(before + "T00:00:00Z"),
                        Zone.UTC,
                        new WorkBudget(1_000_000))
                .forEachRemaining(occurrence -> {
                    String start =
                            DateTimes.format(occurrence.utcStart(Zone.UTC)).substring(0, 16);
                    String end = DateTimes.format(occurrence.utcEnd(Zone.UTC)).substring(0, 16);
                    times.add(start + '/' + end.replace(start.substring(0, 11), ""));
                });
        return times.stream().sorted().toList();
    }

    static List<String> starts(ObjectNode event, String from, String before) {
        return times(event, from, before).stream()
                .map(time -> time.substring(0, time.indexOf('/')))
                .toList();
    }

    static List<String> starts(ObjectNode event) {
        return starts(event, "1990-01-01", "2040-01-01");
    }

    static Path corpus(String name) {
        Path path = Path.of(System.getProperty("kalends.corpus", "corpus"), name);
        assumeTrue(Files.exists(path), "The public test files are not at " + path);
        return path;
    }

    static byte[] sample() {
        return bytes(Path.of(System.getProperty("kalends.root"), "samples", "team.ics"));
    }

    static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
