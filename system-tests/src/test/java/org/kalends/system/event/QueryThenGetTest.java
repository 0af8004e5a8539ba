package org.kalends.system.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

/** A /get takes over what the /query before it has read, and copies one occurrence from another. Neither may show. */
class QueryThenGetTest {
    private static final String QUERY = """
            {'accountId': '%s', 'expandRecurrences': true, 'filter': {'after': '2031-03-20T00:00:00', 'before': '2031-04-20T00:00:00'}}""";
    private static final String FROM_QUERY = "'#ids': {'resultOf': 'q', 'name': '%s/query', 'path': '/ids'}";

    private static User owner;
    private static User sharee;

    @BeforeAll
    static void shareSeriesAcrossAChangeOfTheClocks() {
        owner = TestSystem.shared().newUser();
        sharee = TestSystem.shared().newUser();
        String shared = "{'name': 'Shared', 'shareWith': {'%s': {'mayReadItems': true}}}";
        String calendar = owner.create("Calendar", shared, sharee.id());
        String list = owner.create("TaskList", shared, sharee.id());
        for (String privacy : List.of("public", "private", "secret")) {
            String series = """
                    'title': 'Weekly', 'privacy': '%s', 'color': 'red', 'start': '2031-03-17T09:00:00', 'timeZone': 'Europe/Berlin',
                    'recurrenceRule': {'frequency': 'weekly'}, 'recurrenceOverrides': {'2031-03-21T15:00:00': {},
                      '2031-04-07T09:00:00': {'title': 'Moved', 'start': '2031-04-08T10:00:00'}}""".formatted(privacy);
            owner.create("CalendarEvent", "{'calendarIds': {'%s': true}, 'duration': 'P1D', %s}", calendar, series);
            owner.create("Task", "{'taskListId': '%s', 'due': '2031-03-18T12:00:00', %s}", list, series);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            CalendarEvent | null
            CalendarEvent | ['title', 'status']
            CalendarEvent | ['start', 'recurrenceId', 'utcStart', 'utcEnd', 'utcDue', 'due', 'baseEventId']
            Task          | null
            Task          | ['start', 'due', 'utcStart', 'utcEnd', 'utcDue', 'progress']
            """)
    void eachOccurrenceIsAsIfItHadBeenFetchedAlone(String type, String properties) {
        for (User user : List.of(owner, sharee)) {
            String get = "'accountId': '%s', 'properties': %s".formatted(owner.id(), properties);

            JsonNode responses = user.request(
                            "[['%1$s/query', %2$s, 'q'], ['%1$s/get', {%3$s, %4$s}, 'g']]",
                            type, QUERY.formatted(owner.id()), get, FROM_QUERY.formatted(type))
                    .required("methodResponses");

            assertThat(responses.requiredAt("/1/1/list"))
                    .hasSize(user.equals(owner) ? 15 : 10)
                    .containsExactlyElementsOf(responses
                            .requiredAt("/0/1/ids")
                            .valueStream()
                            .map(id -> user.call(type + "/get", "{%s, 'ids': [%s]}", get, id)
                                    .requiredAt("/list/0"))
                            .toList());
        }
    }

    @ParameterizedTest
    @CsvSource({"CalendarEvent, false", "Task, true"})
    void whatWasFoundIsNotFoundInAnotherAccountOrAsAnotherType(String type, boolean inSameAccount) {
        JsonNode get = sharee.request(
                        "[['CalendarEvent/query', %s, 'q'], ['%s/get', {'accountId': '%s', %s}, 'g']]",
                        QUERY.formatted(owner.id()),
                        type,
                        (inSameAccount ? owner : sharee).id(),
                        FROM_QUERY.formatted("CalendarEvent"))
                .requiredAt("/methodResponses/1/1");

        assertThat(get.required("list")).isEmpty();
        assertThat(get.required("notFound")).hasSize(10);
    }

    @Test
    void underWritesEachGetShowsTheEventAsItIsInTheStateThatItGives() {
        User user = TestSystem.shared().newUser();
        String id = user.create(
                "CalendarEvent",
                "{'calendarIds': {'%s': true}, 'start': '2031-04-01T09:00:00'}",
                user.defaultCalendarId());
        Map<String, String> titles = new ConcurrentHashMap<>();
        CompletableFuture<Void> writing = CompletableFuture.runAsync(() -> IntStream.range(0, 60)
                .forEach(i -> titles.put(
                        user.call("CalendarEvent/set", "{'update': {'%s': {'title': 'T%d'}}}", id, i)
                                .required("newState")
                                .asString(),
                        "T" + i)));
        String pair =
                "['CalendarEvent/query', {}, 'q%1$d'], ['CalendarEvent/get', {'#ids': {'resultOf': 'q%1$d', 'name': 'CalendarEvent/query', 'path': '/ids'}}, 'g']";
        List<JsonNode> gets = new ArrayList<>();

        do {
            user.request(IntStream.range(0, 20).mapToObj(pair::formatted).collect(Collectors.joining(",", "[", "]")))
                    .findParents("list")
                    .forEach(gets::add);
        } while (!writing.isDone());

        writing.join();
        assertThat(gets)
                .isNotEmpty()
                .allSatisfy(get -> assertThat(get.at("/list/0/title").asString(""))
                        .isEqualTo(titles.getOrDefault(get.required("state").asString(), "")));
    }
}
