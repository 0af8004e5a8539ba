package org.kalends.system.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.privacy.Seat.texts;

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
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.kalends.json.Json;
import org.kalends.system.harness.Kind;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@ParameterizedClass
@EnumSource(Kind.class)
class SyncPropertiesTest extends EventFixture {
    private static final String LUNCH = "'title': 'Lunch', 'start': '2027-03-02T12:00:00'";

    private final ExecutorService threads = Executors.newCachedThreadPool();

    SyncPropertiesTest(Kind kind) {
        super(kind);
    }

    @AfterEach
    void cleanUp() {
        threads.shutdownNow();
    }

    @Test
    void ofConcurrentWritersUnderOneStateExactlyOneWins() throws Exception {
        String request = """
                {'methodCalls': [['%s/set', {'accountId': '%s', 'ifInState': '%s', 'create': {'k': %s}}, '0']]}""".formatted(kind.item(), user.id(), state(), event(LUNCH));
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

        List<Future<?>> writers = IntStream.range(0, 4)
                .<Future<?>>mapToObj(seed -> threads.submit(() -> writeAtRandom(new Random(seed))))
                .toList();
        Map<String, JsonNode> copy = new HashMap<>();
        for (boolean last = false; !last; ) {
            boolean writersDone = writers.stream().allMatch(Future::isDone);
            JsonNode changes = user.call(kind.item() + "/changes", "{'sinceState': '%s', 'maxChanges': 3}", state);
            Stream.concat(texts(changes.path("created")).stream(), texts(changes.path("updated")).stream())
                    .forEach(id -> copy.put(id, get(id)));
            texts(changes.path("destroyed")).forEach(copy::remove);
            state = changes.path("newState").stringValue();
            last = writersDone && !changes.path("hasMoreChanges").booleanValue();
        }
        for (Future<?> writer : writers) {
            writer.get();
        }
        JsonNode all = user.call(kind.item() + "/get", "{}");
        assertThat(copy.values()).isNotEmpty().containsExactlyInAnyOrderElementsOf(all.path("list"));
        assertThat(state).isEqualTo(all.path("state").stringValue());
    }

    private void writeAtRandom(Random random) {
        List<String> mine = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            switch (mine.isEmpty() ? 0 : random.nextInt(5)) {
                case 0, 1 -> mine.add(create(LUNCH));
                case 2, 3 -> update(mine.get(random.nextInt(mine.size())), "'title': 'Take " + i + "'");
                default -> destroy(mine.remove(random.nextInt(mine.size())));
            }
        }
    }

    @Test
    void changesArePagedInsideOneLargeSet() {
        String state = state();
        ObjectNode create = Json.object();
        IntStream.range(0, 25).forEach(i -> create.set("k" + i, event(LUNCH)));
        List<String> ids = set("{'create': " + create + "}").path("created").findValuesAsString("id");
        for (int from = 0; from < 25; from += 10) {
            JsonNode page = user.call(kind.item() + "/changes", "{'sinceState': '%s', 'maxChanges': 10}", state);
            assertThat(texts(page.path("created"))).isEqualTo(ids.subList(from, Math.min(25, from + 10)));
            assertThat(page.path("hasMoreChanges").booleanValue()).isEqualTo(from < 20);
            state = page.path("newState").stringValue();
        }
    }
}
