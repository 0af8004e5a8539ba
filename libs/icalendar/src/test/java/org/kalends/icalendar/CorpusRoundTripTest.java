package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Every public file is read, written, and read again. */
class CorpusRoundTripTest {

    static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.walk(Ics.corpus("ics"))) {
            return files.filter(path -> path.toString().endsWith(".ics"))
                    .filter(path -> !path.endsWith("issue_178_component_with_invalid_name_represented.ics"))
                    .sorted()
                    .toList();
        }
    }

    @TestFactory
    Stream<DynamicTest> eachFileComesBackTheSame() throws IOException {
        return files().stream()
                .map(path -> DynamicTest.dynamicTest(path.getFileName().toString(), () -> check(path)));
    }

    private static void check(Path path) {
        ParsedCalendar first = Ics.read(Ics.bytes(path));
        // A calendar must have a PRODID, and can have only one METHOD.
        first.group().putIfAbsent("prodId", StringNode.valueOf("p"));
        if (path.endsWith("multiple_calendars.ics")) {
            Written.entries(first).forEach(entry -> entry.remove("method"));
        }
        String file = Written.file(first.group(), Written.entries(first));
        ParsedCalendar second = Ics.read(file.getBytes(UTF_8));
        Written.assertSame(Written.entries(second), Written.entries(first), path.toString());
        Written.assertSame(List.of(second.group()), List.of(first.group()), path.toString());
        assertThat(second.repairs())
                .as("%s", path)
                .allMatch(repair -> repair.message().contains("kept unconverted"));
        assertThat(Ics.events(Ics.read(Written.standard(file).getBytes(UTF_8))).stream()
                        .map(CorpusRoundTripTest::occurrences))
                .as("%s without the extension properties", path)
                .containsExactlyElementsOf(Ics.events(first).stream()
                        .map(CorpusRoundTripTest::occurrences)
                        .toList());
    }

    /** Those of the event's first two years. */
    static List<String> occurrences(ObjectNode event) {
        LocalDate start = LocalDateTime.parse(event.path("start").asString()).toLocalDate();
        return Ics.times(
                event, start.minusDays(2).toString(), start.plusYears(2).toString());
    }
}
