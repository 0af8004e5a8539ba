package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/**
 * Another implementation's cases. Each is converted in the direction that it gives, and must also survive a round trip.
 * What the conversion draft leaves to the implementation is not compared: keys, {@code @type}, and how the iCalendar
 * property and the extension properties note what was kept.
 */
class CalcardTest {
    /** The cases in which we differ, and why. */
    private static final Map<String, String> DIFFERENT = Map.of(
            "006_location.txt 11", "A lone location is LOCATION and GEO here; the draft leaves that choice open",
            "007_date.txt 18", "Its events without DTSTART are invalid, so there is no right zone for them",
            "010_complete.txt 6", "An all-day event has a DATE as its start, by the draft",
            "010_complete.txt 8", "It marks a LOCATION as DERIVED that no VLOCATION stands behind",
            "010_complete.txt 10", "The main location is LOCATION and GEO here; the draft leaves that choice open",
            "010_complete.txt 11", "A lone location is LOCATION here; the draft leaves that choice open",
            "010_complete.txt 12", "It gives ROLE two values, where RFC 5545 allows one",
            "010_complete.txt 13",
                    "It has attendees but no organizer, which JSCalendar 2.0 forbids, so they are kept unconverted");

    private static final Set<String> ID_MAPS =
            Set.of("alerts", "links", "locations", "participants", "virtualLocations");

    @TestFactory
    List<DynamicTest> eachCaseConvertsOrIsListed() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        try (Stream<Path> files = Files.list(Ics.corpus("conversion/calcard"))) {
            for (Path file : files.filter(path -> path.getFileName().toString().startsWith("0"))
                    .sorted()
                    .toList()) {
                AtomicInteger number = new AtomicInteger();
                Stream.of(Files.readString(file).split("(?m)^> test")).skip(1).forEach(text -> {
                    String id = file.getFileName() + " " + number.incrementAndGet();
                    String name = id + text.lines().findFirst().orElseThrow();
                    String[] steps = text.substring(text.indexOf('\n')).split("(?m)^> convert.*", -1);
                    tests.add(DynamicTest.dynamicTest(name, () -> {
                        List<String> missing = missing(steps[0].strip(), steps[1].strip());
                        assertThat(missing.isEmpty())
                                .as("%s lacks %s", name, missing)
                                .isEqualTo(!DIFFERENT.containsKey(id));
                    }));
                });
            }
        }
        assertThat(tests).hasSize(78);
        return tests;
    }

    private static List<String> missing(String input, String expected) {
        boolean json = input.startsWith("{") || input.startsWith("\"");
        ObjectNode group = json
                ? whole(Fragments.group(input))
                : Ics.read(Fragments.calendar(input).getBytes(UTF_8)).toGroup();
        List<ObjectNode> entries = group.path("entries")
                .valueStream()
                .map(entry -> ((ObjectNode) entry).deepCopy().put("version", "2.0"))
                .sorted(Comparator.comparing(Kind::of))
                .toList();
        String file = Written.file(group, entries);
        Written.assertSame(Written.read(file), entries, file);
        List<String> missing = new ArrayList<>(json ? lines(expected) : values(Fragments.group(expected), ""));
        missing.removeAll(json ? lines(file) : values(group, ""));
        return missing;
    }

    private static ObjectNode whole(ObjectNode group) {
        for (JsonNode entry : group.path("entries")) {
            ObjectNode object = ((ObjectNode) entry).removeNulls();
            object.putIfAbsent("uid", StringNode.valueOf("u"));
            if (Kind.of(object) == Kind.EVENT) {
                object.putIfAbsent("start", StringNode.valueOf("2006-01-02T03:04:05"));
            }
        }
        return group;
    }

    /** Every value with its path, in which keys and positions are left out. */
    private static List<String> values(JsonNode node, String path) {
        if (!node.isContainer()) {
            if (path.endsWith("/mainLocationId")) {
                return List.of(path);
            }
            return node.isNull() || node.equals(BooleanNode.FALSE) ? List.of() : List.of(path + '=' + node);
        }
        if (node.isArray() || ID_MAPS.contains(path.substring(path.lastIndexOf('/') + 1))) {
            return node.valueStream()
                    .flatMap(item -> values(item, path + "/*").stream())
                    .toList();
        }
        return node.propertyStream()
                .filter(member -> !Set.of("@type", Target.ICALENDAR).contains(member.getKey()))
                .flatMap(member -> values(member.getValue(), path + '/' + member.getKey()).stream())
                .toList();
    }

    /** Every standard property, and each of its parameters. */
    private static List<String> lines(String text) {
        return text.replaceAll("\r?\n ", "")
                .lines()
                .flatMap(line -> PropertyParser.parse(line, 0, new Report()).stream())
                .filter(property -> !property.name().startsWith("JS"))
                .flatMap(property -> Stream.concat(
                        Stream.of(property.name() + ':' + property.text()),
                        property.parameters().entrySet().stream()
                                .filter(parameter -> !parameter.getKey().equals("JSID"))
                                .map(parameter -> property.name() + ';' + parameter)))
                .toList();
    }
}
