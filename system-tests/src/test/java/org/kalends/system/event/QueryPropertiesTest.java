package org.kalends.system.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Seeded random events and queries. */
class QueryPropertiesTest extends EventFixture {
    private static final List<String> WORDS =
            List.of("plan", "planet", "Übung", "ubung", "会議", "x-ray", "İstanbul", "🎂", "a&b");
    private static final List<String> ZONES =
            List.of("null", "'Pacific/Kiritimati'", "'Etc/GMT+12'", "'Europe/Berlin'");
    private static final List<String> DURATIONS = List.of("PT0S", "PT1H", "P1D", "P2D", "P14D", "P62D", "P400D");

    private final Random random = new Random(26);

    private String pick(List<String> options) {
        return options.get(random.nextInt(options.size()));
    }

    private String time() {
        return LocalDateTime.of(2027, 1, 1, 0, 0).plusHours(random.nextInt(24 * 120)) + ":00";
    }

    private String members() {
        String rule = pick(List.of("null", "null", "{'frequency': 'weekly', 'count': 3}", "{'frequency': 'monthly'}"));
        String overrides = "{'%s': {'start': '%s', 'title': '%s', 'timeZone': %s}}"
                .formatted(time(), time(), pick(WORDS), pick(ZONES));
        return "'title': '%s %s', 'start': '%s', 'timeZone': %s, 'duration': '%s', 'recurrenceRule': %s, 'recurrenceOverrides': %s"
                .formatted(
                        pick(WORDS),
                        pick(WORDS),
                        time(),
                        pick(ZONES),
                        pick(DURATIONS),
                        rule,
                        random.nextInt(3) == 0 ? overrides : "null");
    }

    private String condition() {
        List<String> parts = Stream.of(
                        "'after': '" + time() + "'", "'before': '" + time() + "'", "'text': '" + pick(WORDS) + "'")
                .filter(part -> random.nextBoolean())
                .toList();
        return "{" + String.join(", ", parts) + "}";
    }

    private static String operation(String operator, String conditions) {
        return "{'operator': '" + operator + "', 'conditions': [" + conditions + "]}";
    }

    @Test
    void theIndexedQueryEqualsAScanOfEverything() {
        IntStream.range(0, 80).forEach(i -> create(members()));
        Set<Integer> sizes = new HashSet<>();
        for (int i = 0; i < 120; i++) {
            String condition =
                    i % 3 == 0 ? operation(pick(List.of("AND", "OR")), condition() + ", " + condition()) : condition();
            String zone = ", 'timeZone': " + pick(ZONES);
            // No index narrows a NOT, so every event is matched.
            List<String> scanned = query("'filter': " + operation("NOT", operation("NOT", condition)) + zone);
            assertThat(query("'filter': " + condition + zone))
                    .as(condition + zone)
                    .isEqualTo(scanned);
            sizes.add(scanned.size());
        }
        assertThat(sizes).hasSizeGreaterThan(20);
    }

    @Test
    void aShortWindowIsAPartOfALongOne() {
        IntStream.range(0, 60).forEach(i -> create(members()));
        List<JsonNode> year = occurrences("2026-12-01", "2027-12-01");
        for (int i = 0; i < 40; i++) {
            LocalDate from = LocalDate.of(2027, 1, 1).plusDays(random.nextInt(200));
            LocalDate to = from.plusDays(1 + random.nextInt(3));
            assertThat(occurrences(from.toString(), to.toString()))
                    .isEqualTo(year.stream()
                            .filter(each -> each.path("utcEnd").stringValue().compareTo(from + "T00:00:00Z") > 0
                                    && each.path("utcStart").stringValue().compareTo(to + "T00:00:00Z") < 0)
                            .toList());
        }
    }

    @Test
    void queryChangesRebuildsTheList() {
        List<String> events = new ArrayList<>();
        for (int round = 0; round < 25; round++) {
            String query = "'filter': " + condition() + ", 'sort': [{'property': '"
                    + pick(List.of("start", "uid", "updated")) + "'}]";
            JsonNode before = user.call("CalendarEvent/query", "{" + query + "}");
            assertThat(before.path("canCalculateChanges").booleanValue()).isTrue();
            events.add(create(members()));
            events.add(create(members()));
            update(pick(events), members());
            destroy(events.remove(random.nextInt(events.size())));

            JsonNode changes = user.call(
                    "CalendarEvent/queryChanges",
                    "{" + query + ", 'sinceQueryState': " + before.path("queryState") + "}");
            List<String> list = new ArrayList<>(texts(before.path("ids")));
            list.removeAll(texts(changes.path("removed")));
            changes.path("added")
                    .forEach(added -> list.add(
                            added.path("index").intValue(), added.path("id").stringValue()));
            assertThat(list).isEqualTo(query(query));
        }
    }

    @Test
    void moreQueryChangesThanAskedForIsAnError() {
        String before = state();
        create(SINGLE);
        create(SINGLE);
        assertThat(user.error("CalendarEvent/queryChanges", "{'sinceQueryState': '%s', 'maxChanges': 1}", before)
                        .path("type")
                        .stringValue())
                .isEqualTo("tooManyChanges");
    }
}
