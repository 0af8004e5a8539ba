package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.jscalendar.validation.EventValidator;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import tools.jackson.databind.node.ObjectNode;

/** Writes files for the tests. Every file that passes through here is checked to be made of legal lines. */
final class Written {
    private static final Predicate<String> LINE =
            Pattern.compile("[^\\x00-\\x08\\x0A-\\x1F\\x7F]+").asMatchPredicate();

    private Written() {}

    /** From members in which single quotes stand for double ones. */
    static ObjectNode json(String members) {
        return Json.parseObject('{' + members.replace('\'', '"') + '}');
    }

    /** A valid event. It starts on a Monday, unless the members say otherwise. */
    static ObjectNode event(String members) {
        ObjectNode event =
                json("'@type':'Event','version':'2.0','uid':'u','updated':'2027-01-01T00:00:00Z','start':'2027-01-04T09:00:00'")
                        .setAll(json(members));
        assertThat(EventValidator.validate(event)).isEmpty();
        return event;
    }

    static String file(ObjectNode group, List<ObjectNode> entries) {
        byte[] bytes = ICalendarWriter.toBytes(group, entries);
        String file = new String(bytes, UTF_8);
        assertThat(Arrays.equals(file.getBytes(UTF_8), bytes))
                .as("No fold splits a character")
                .isTrue();
        assertThat(file.split("\r\n")).allMatch(line -> line.getBytes(UTF_8).length <= 75 && LINE.test(line));
        return file;
    }

    /** The file of one object, which is checked to give that object again. */
    static String file(ObjectNode entry) {
        String file = file(Json.object(), List.of(entry));
        assertSame(read(file), List.of(entry), file);
        return file;
    }

    static List<ObjectNode> read(String file) {
        return entries(Ics.read(file.getBytes(UTF_8)));
    }

    static List<ObjectNode> entries(ParsedCalendar calendar) {
        return Stream.concat(
                        Ics.events(calendar).stream(), calendar.tasks().stream().map(ParsedTask::task))
                .toList();
    }

    static void assertSame(List<ObjectNode> actual, List<ObjectNode> expected, String file) {
        assertThat(actual.size()).as(() -> file).isEqualTo(expected.size());
        for (int i = 0; i < expected.size(); i++) {
            assertThat(Patch.diff(actual.get(i), expected.get(i)).entries())
                    .as(() -> file)
                    .isEmpty();
        }
    }

    static List<String> lines(String file) {
        return List.of(file.replace("\r\n ", "").split("\r\n"));
    }

    /** The lines of one object's components, without the extension properties. */
    static List<String> lines(ObjectNode entry) {
        return lines(standard(file(entry))).stream()
                .dropWhile(line -> !line.matches("BEGIN:V(EVENT|TODO)"))
                .toList();
    }

    /** The file as a program sees it that knows none of the extension properties. */
    static String standard(String file) {
        return lines(file).stream()
                .filter(line -> !line.startsWith("JSPROP") && !line.startsWith(Remainder.NAME))
                .collect(Collectors.joining("\r\n", "", "\r\n"));
    }
}
