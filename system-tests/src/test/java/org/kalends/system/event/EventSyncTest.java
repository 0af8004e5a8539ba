package org.kalends.system.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class EventSyncTest extends EventFixture {
    private final ExecutorService threads = Executors.newCachedThreadPool();

    @AfterEach
    void cleanUp() {
        threads.shutdownNow();
        system.restore();
    }

    private String changesError(String state) {
        return user.error("CalendarEvent/changes", "{'sinceState': '%s'}", state)
                .path("type")
                .stringValue();
    }

    @Test
    void ofConcurrentWritersUnderOneStateExactlyOneWins() throws Exception {
        String request = """
                {'using': ['urn:ietf:params:jmap:calendars'],
                 'methodCalls': [['CalendarEvent/set', {'accountId': '%s', 'ifInState': '%s', 'create': {'k': %s}}, '0']]}""".formatted(user.id(), state(), event(SINGLE));
        Callable<String> writer =
                () -> user.request(request).at("/methodResponses/0/1/type").asString("written");
        List<String> outcomes = new ArrayList<>();
        for (Future<String> outcome : threads.invokeAll(Collections.nCopies(10, writer))) {
            outcomes.add(outcome.get());
        }
        assertThat(outcomes).containsOnlyOnce("written").containsOnly("written", "stateMismatch");
        assertThat(query("")).hasSize(1);
    }

    @Test
    void aClientThatFollowsChangesDuringConcurrentWritesMissesNothing() throws Exception {
        String state = state();
        user.defaultCalendarId();
        List<Future<?>> writers = IntStream.range(0, 4)
                .<Future<?>>mapToObj(seed -> threads.submit(() -> writeAtRandom(new Random(seed))))
                .toList();
        Map<String, JsonNode> copy = new HashMap<>();
        for (boolean last = false; !last; ) {
            boolean writersDone = writers.stream().allMatch(Future::isDone);
            JsonNode changes = user.call("CalendarEvent/changes", "{'sinceState': '%s', 'maxChanges': 3}", state);
            Stream.concat(texts(changes.path("created")).stream(), texts(changes.path("updated")).stream())
                    .forEach(id -> copy.put(id, get(id)));
            texts(changes.path("destroyed")).forEach(copy::remove);
            state = changes.path("newState").stringValue();
            last = writersDone && !changes.path("hasMoreChanges").booleanValue();
        }
        for (Future<?> writer : writers) {
            writer.get();
        }
        JsonNode all = user.call("CalendarEvent/get", "{}");
        assertThat(copy.values()).isNotEmpty().containsExactlyInAnyOrderElementsOf(all.path("list"));
        assertThat(state).isEqualTo(all.path("state").stringValue());
    }

    private void writeAtRandom(Random random) {
        List<String> mine = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            switch (mine.isEmpty() ? 0 : random.nextInt(5)) {
                case 0, 1 -> mine.add(create(SINGLE));
                case 2, 3 -> update(mine.get(random.nextInt(mine.size())), "'title': 'Take " + i + "'");
                default -> destroy(mine.remove(random.nextInt(mine.size())));
            }
        }
    }

    @Test
    void changesArePagedInsideOneLargeSet() {
        String state = state();
        ObjectNode create = Json.object();
        IntStream.range(0, 25).forEach(i -> create.set("k" + i, event(SINGLE)));
        List<String> ids = set("{'create': " + create + "}").path("created").findValuesAsString("id");
        for (int from = 0; from < 25; from += 10) {
            JsonNode page = user.call("CalendarEvent/changes", "{'sinceState': '%s', 'maxChanges': 10}", state);
            assertThat(texts(page.path("created"))).isEqualTo(ids.subList(from, Math.min(25, from + 10)));
            assertThat(page.path("hasMoreChanges").booleanValue()).isEqualTo(from < 20);
            state = page.path("newState").stringValue();
        }
    }

    @Test
    void aStateChangeArrivesOnKafkaWithTheStateThatGetGives() {
        create(SINGLE);
        String state = state();
        var record =
                system.kafka().await(Topic.STATE_CHANGES, each -> each.value().contains(state));
        assertThat(record.key()).isEqualTo(user.id());
        assertThat(Json.parseObject(record.value()).path("body"))
                .isEqualTo(json("{'type': 'CalendarEvent', 'recipients': [{'principalId': '" + user.id()
                        + "', 'state': '" + state + "'}]}"));
    }

    @Test
    void aStateFromElsewhereGivesNoDelta() {
        String calendars = user.call("Calendar/get", "{}").path("state").stringValue();
        String otherUsers =
                system.newUser().call("CalendarEvent/get", "{}").path("state").stringValue();
        for (String state : List.of("", "junk", calendars, otherUsers, "1" + state(), state() + "1")) {
            assertThat(changesError(state)).as(state).isEqualTo("cannotCalculateChanges");
        }
    }

    @Test
    void aNewAddressEndsOldStatesAsItChangesIsOrigin() {
        String before = state();
        system.admin("/admin/principals/" + user.id())
                .json("{'aliases': ['new-%s']}", user.email())
                .patch()
                .expect(200);
        assertThat(changesError(before)).isEqualTo("cannotCalculateChanges");
    }

    @Test
    void aStateOlderThanTheHistoryGivesNoDeltaAndANewerOneDoes() throws SQLException {
        String tooOld = state();
        create(SINGLE);
        String kept = state();
        sql("update change_log set changed_at = changed_at - interval '91 days' where account_id = ?");
        String recent = create(SINGLE);
        system.restart(Service.EVENT_SERVICE);

        await().until(() -> number("select count(*) from change_log where account_id = ?") == 1);
        assertThat(changesError(tooOld)).isEqualTo("cannotCalculateChanges");
        assertThat(texts(user.call("CalendarEvent/changes", "{'sinceState': '%s'}", kept)
                        .path("created")))
                .containsExactly(recent);
    }
}
