package org.kalends.jscalendar.recurrence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.kalends.jscalendar.Events;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.validation.EventValidator;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The public vectors of libical and pycalendar. They list what a rule generates, to which JSCalendar adds the start. */
class CorpusTest {
    private static final Path FOLDER = Path.of(System.getProperty("kalends.corpus", "corpus"), "recurrence");

    private record Vector(String rule, String start, String from, LocalDateTime end, String instances) {}

    @TestFactory
    Stream<DynamicTest> everyVectorPassesOrIsOverruled() throws IOException {
        assumeTrue(Files.isDirectory(FOLDER), "The public recurrence vectors are not at " + FOLDER);
        List<Vector> vectors = new ArrayList<>(pycalendar());
        for (String name : List.of("", "_rscale", "_rscale_withicu", "_rscale_withicu_dangi")) {
            vectors.addAll(libical(FOLDER.resolve("libical/icalrecur_test" + name + ".txt")));
        }
        assertThat(vectors).hasSize(196);
        return vectors.stream().map(vector -> DynamicTest.dynamicTest(key(vector), () -> check(vector)));
    }

    private static String key(Vector vector) {
        return vector.rule() + " " + vector.start();
    }

    private static void check(Vector vector) {
        ObjectNode rule = Rules.json(vector.rule());
        ObjectNode event = Events.event("").set("recurrenceRule", rule);
        event.put("start", (vector.start() + "T000000").replaceFirst("(....)(..)(..T..)(..)(..).*", "$1-$2-$3:$4:$5"));
        assertThat(EventValidator.validate(event).isEmpty())
                .as(key(vector))
                .isEqualTo(!Overruled.INVALID.containsKey(key(vector)));
        if (Overruled.INVALID.containsKey(key(vector))) {
            return;
        }
        LocalDateTime start = Rules.time(vector.start());
        List<LocalDateTime> actual =
                Rules.list(Rules.expand(vector.rule(), start).between(start, vector.end()));
        if (Overruled.VECTORS.containsKey(key(vector))) {
            if (!vector.instances().contains("***")) {
                assertThat(actual).as("no longer needs overruling").isNotEqualTo(expected(vector));
            }
            NaiveCalendar calendar = new NaiveCalendar(rule.path("rscale").asString("gregorian"));
            LocalDateTime end = rule.has("until")
                    ? LocalDateTime.parse(rule.path("until").asString())
                    : (rule.has("count") ? actual.get(actual.size() - 1).plusYears(1) : vector.end());
            assertThat(actual)
                    .as(Overruled.VECTORS.get(key(vector)))
                    .isEqualTo(new NaiveRule(rule, start, calendar).until(end));
            return;
        }
        assertThat(actual).as(key(vector)).isEqualTo(expected(vector));
        LocalDateTime from = Rules.time(vector.from());
        assertThat(Rules.list(Rules.expand(vector.rule(), start).between(from, vector.end())))
                .isEqualTo(actual.stream().filter(time -> !time.isBefore(from)).toList());
    }

    /** The start "is always the first occurrence in the expansion (and is counted [...])". */
    private static List<LocalDateTime> expected(Vector vector) {
        return Stream.concat(
                        Stream.of(Rules.time(vector.start())),
                        vector.instances().isEmpty() ? Stream.empty() : Rules.times(vector.instances()).stream())
                .distinct()
                .limit(Rules.json(vector.rule()).path("count").asLong(Long.MAX_VALUE))
                .toList();
    }

    private static List<Vector> libical(Path file) throws IOException {
        return Pattern.compile("(?m)^RRULE:(.*)\\RDTSTART:(.*)\\R(?:START-AT:(.*)\\R)?INSTANCES:(.*)")
                .matcher(Files.readString(file))
                .results()
                .map(block -> new Vector(
                        block.group(1),
                        block.group(2),
                        block.group(block.group(3) == null ? 2 : 3),
                        DateTimes.MAX,
                        block.group(4).strip()))
                .toList();
    }

    private static List<Vector> pycalendar() throws IOException {
        return Json.MAPPER
                .readTree(Files.readString(FOLDER.resolve("pycalendar/rrule_examples.json")))
                .valueStream()
                .map(entry -> new Vector(
                        entry.path("rule").asString(),
                        entry.path("start").asString(),
                        entry.path("start").asString(),
                        Rules.time(entry.path("end").asString()).minusSeconds(1),
                        entry.path("results")
                                .valueStream()
                                .map(JsonNode::asString)
                                .collect(Collectors.joining(","))))
                .toList();
    }
}
