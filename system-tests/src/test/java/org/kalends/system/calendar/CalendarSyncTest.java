package org.kalends.system.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.kalends.json.Json;
import org.kalends.system.harness.Kind;
import org.kalends.system.harness.Terse;
import tools.jackson.databind.JsonNode;

@ParameterizedClass
@EnumSource(Kind.class)
class CalendarSyncTest extends CalendarAccount {
    CalendarSyncTest(Kind kind) {
        super(kind);
    }

    @Test
    void changesNameWhatWasCreatedUpdatedAndDestroyed() {
        String updated = newCalendar();
        String destroyed = newCalendar();

        JsonNode result = set("""
                {'create': {'a': {'name': 'A'}}, 'update': {'%s': {'color': 'red'}}, 'destroy': ['%s']}""", updated, destroyed);

        JsonNode changes = changes(result.get("oldState").asString());
        assertThat(changes.get("created")).containsExactly(result.at("/created/a/id"));
        assertThat(strings(changes.get("updated"))).containsExactly(updated);
        assertThat(strings(changes.get("destroyed"))).containsExactly(destroyed);
        assertThat(changes.get("newState")).isEqualTo(result.get("newState"));
    }

    @Test
    void changesArePagedInsideOneLargeSet() {
        JsonNode result = set("{'create': %s}", creations(50));

        List<String> seen = new ArrayList<>();
        JsonNode page = result;
        JsonNode since = result.get("oldState");
        do {
            page = user.call(kind.collection() + "/changes", "{'sinceState': %s, 'maxChanges': 7}", since);
            assertThat(page.get("created").size()).isBetween(1, 7);
            seen.addAll(strings(page.get("created")));
            since = page.get("newState");
        } while (page.get("hasMoreChanges").asBoolean());

        assertThat(seen).containsExactlyElementsOf(result.get("created").findValuesAsString("id"));
        assertThat(since).isEqualTo(result.get("newState"));
    }

    @Test
    void ofConcurrentWritersUnderOneStateOneWins() {
        String state = state();

        List<String> outcomes = Together.run(6, n -> {
            JsonNode response = user.request(
                    "[['%s/set', {'ifInState': '%s', 'create': %s}, '0']]", kind.collection(), state, creations(1));
            return response.at("/methodResponses/0/1/type").asString("written");
        });

        assertThat(outcomes).containsOnly("written", "stateMismatch").containsOnlyOnce("written");
        assertThat(ids(kind.collection())).hasSize(2);
    }

    @Test
    void aClientThatFollowsChangesDuringConcurrentWritesMissesNothing() {
        Map<String, JsonNode> copy = byId(user.call(kind.collection() + "/get", "{}"));
        AtomicReference<String> since = new AtomicReference<>(state());
        AtomicInteger writing = new AtomicInteger(3);

        Together.run(4, n -> {
            if (n > 0) {
                try {
                    churn();
                } finally {
                    writing.decrementAndGet();
                }
            }
            while (n == 0 && (writing.get() > 0 || !since.get().equals(state()))) {
                since.set(follow(since.get(), copy));
            }
            return n;
        });

        assertThat(copy).isEqualTo(byId(user.call(kind.collection() + "/get", "{}")));
    }

    @Test
    void aStateOfAnotherTypeCannotBeContinued() {
        JsonNode error = user.error("ParticipantIdentity/changes", "{'sinceState': '%s'}", state());

        assertThat(type(error)).isEqualTo("cannotCalculateChanges");
    }

    @Test
    void theNewStateArrivesOnKafka() {
        String state = set("{'create': %s}", creations(1)).get("newState").asString();

        String message = system.kafka()
                .await("kalends.state-changes.v1", each -> each.value().contains(state))
                .value();

        assertThat(Json.parseObject(message).get("body"))
                .isEqualTo(Terse.json(
                        "{'type': '%s', 'recipients': [{'principalId': '%s', 'state': '%s'}]}",
                        kind.collection(), user.id(), state));
    }

    private void churn() {
        for (int round = 0; round < 4; round++) {
            String id = newCalendar();
            set("{" + kind.promoting(user, id, "'sortOrder': " + (round + 1)) + "}");
            if (round % 2 == 0) {
                set("{'destroy': ['%s']}", id);
            }
        }
    }

    private String follow(String since, Map<String, JsonNode> copy) {
        JsonNode page = user.call(kind.collection() + "/changes", "{'sinceState': '%s', 'maxChanges': 2}", since);
        for (String changed : List.of("created", "updated")) {
            copy.putAll(byId(user.call(kind.collection() + "/get", "{'ids': %s}", page.get(changed))));
        }
        strings(page.get("destroyed")).forEach(copy::remove);
        return page.get("newState").asString();
    }

    private static Map<String, JsonNode> byId(JsonNode response) {
        Map<String, JsonNode> records = new HashMap<>();
        response.get("list").forEach(record -> records.put(record.get("id").asString(), record));
        return records;
    }
}
