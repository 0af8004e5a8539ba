package org.kalends.system.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.harness.Terse.json;
import static org.kalends.system.privacy.Seat.texts;

import java.time.Duration;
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
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.kalends.json.Json;
import org.kalends.system.harness.Kind;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Seeded random queries, of random events or tasks. */
@ParameterizedClass
@EnumSource(Kind.class)
class QueryPropertiesTest extends EventFixture {
    private static final List<String> WORDS =
            List.of("plan", "planet", "Übung", "ubung", "会議", "x-ray", "İstanbul", "🎂", "a&b");
    private static final List<String> ZONES =
            List.of("null", "'Pacific/Kiritimati'", "'Etc/GMT+12'", "'Europe/Berlin'");
    private static final List<Duration> LENGTHS = Stream.of("PT0S", "PT1H", "P1D", "P2D", "P14D", "P62D", "P400D")
            .map(Duration::parse)
            .toList();
    private static final List<String> PROGRESS = List.of("'needs-action'", "'in-process'", "'completed'");

    private final Random random = new Random(26);

    QueryPropertiesTest(Kind kind) {
        super(kind);
    }

    private <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    private LocalDateTime hour() {
        return LocalDateTime.of(2027, 1, 1, 0, 0).plusHours(random.nextInt(24 * 120));
    }

    private String time() {
        return hour() + ":00";
    }

    private String members() {
        String rule = pick(List.of("null", "null", "{'frequency': 'weekly', 'count': 3}", "{'frequency': 'monthly'}"));
        String overrides = "{'%s': {'start': '%s', 'title': '%s', 'timeZone': %s}}"
                .formatted(time(), time(), pick(WORDS), pick(ZONES));
        String members = "'title': '%s %s', %s, 'timeZone': %s, 'recurrenceRule': %s, 'recurrenceOverrides': %s"
                .formatted(
                        pick(WORDS),
                        pick(WORDS),
                        kind.lasting(hour(), pick(LENGTHS)),
                        pick(ZONES),
                        rule,
                        random.nextInt(3) == 0 ? overrides : "null");
        return kind == Kind.TASKS ? ofTask(members) : members;
    }

    /** A task may lack either time or both, and be due before it starts. */
    private String ofTask(String members) {
        String noStart = "'start': null, 'recurrenceRule': null, 'recurrenceOverrides': null";
        String times = pick(List.of(
                "",
                "",
                "",
                "'due': null",
                "'due': '" + time() + "'",
                noStart,
                noStart + ", 'due': null, 'timeZone': null"));
        String task = json("{" + members + ", 'progress': " + pick(PROGRESS) + "}")
                .asObject()
                .setAll(json("{" + times + "}").asObject())
                .toString();
        return task.substring(1, task.length() - 1);
    }

    private void createMany(int count) {
        ObjectNode create = Json.object();
        IntStream.range(0, count).forEach(i -> create.set("k" + i, event(members())));
        assertThat(set("{'create': " + create + "}").path("notCreated")).isEmpty();
    }

    private String condition() {
        List<String> parts = new ArrayList<>(
                List.of("'after': '" + time() + "'", "'before': '" + time() + "'", "'text': '" + pick(WORDS) + "'"));
        if (kind == Kind.TASKS) {
            parts.addAll(List.of(
                    "'dueAfter': '" + time() + "'", "'dueBefore': '" + time() + "'", "'progress': " + pick(PROGRESS)));
        }
        int offered = parts.size();
        parts.removeIf(part -> random.nextInt(2 * offered) >= 3);
        return "{" + String.join(", ", parts) + "}";
    }

    private static String operation(String operator, String conditions) {
        return "{'operator': '" + operator + "', 'conditions': [" + conditions + "]}";
    }

    @Test
    void theIndexedQueryEqualsAScanOfEverything() {
        createMany(80);
        Set<Integer> sizes = new HashSet<>();
        for (int i = 0; i < 80; i++) {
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
        createMany(60);
        List<JsonNode> year = occurrences("2026-12-01", "2027-12-01");
        for (int i = 0; i < 30; i++) {
            LocalDate from = LocalDate.of(2027, 1, 1).plusDays(random.nextInt(200));
            LocalDate to = from.plusDays(1 + random.nextInt(3));
            assertThat(occurrences(from.toString(), to.toString()))
                    .isEqualTo(year.stream()
                            .filter(each -> overlaps(each, from + "T00:00:00Z", to + "T00:00:00Z"))
                            .toList());
        }
    }

    /** An event ends just before its end, whereas a task includes both of its times. */
    private boolean overlaps(JsonNode occurrence, String from, String to) {
        List<String> times = Stream.of("utcStart", kind.utcEnd())
                .flatMap(name -> occurrence.path(name).stringValueOpt().stream())
                .sorted()
                .toList();
        int endToFrom = times.get(times.size() - 1).compareTo(from);
        return times.get(0).compareTo(to) < 0 && (kind == Kind.TASKS ? endToFrom >= 0 : endToFrom > 0);
    }

    @Test
    void queryChangesRebuildsTheList() {
        List<String> events = new ArrayList<>();
        for (int round = 0; round < 15; round++) {
            String query = "'filter': " + condition() + ", 'sort': [{'property': '"
                    + pick(
                            kind == Kind.TASKS
                                    ? List.of("start", "due", "title", "updated")
                                    : List.of("start", "uid", "updated"))
                    + "'}]";
            JsonNode before = user.call(kind.item() + "/query", "{" + query + "}");
            assertThat(before.path("canCalculateChanges").booleanValue()).isTrue();
            events.add(create(members()));
            events.add(create(members()));
            update(pick(events), members());
            destroy(events.remove(random.nextInt(events.size())));

            JsonNode changes = user.call(
                    kind.item() + "/queryChanges",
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
        create(members());
        create(members());
        assertThat(user.error(kind.item() + "/queryChanges", "{'sinceQueryState': '%s', 'maxChanges': 1}", before)
                        .path("type")
                        .stringValue())
                .isEqualTo("tooManyChanges");
    }
}
