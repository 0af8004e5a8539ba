package org.kalends.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** A client's copy of one account's events, kept by /changes. */
final class SyncedCopy {
    private final Seat seat;
    private final Consumer<JsonNode> inspect;
    private final Map<String, JsonNode> events = new HashMap<>();
    private String state;
    private boolean mayFetchAll = true;
    private int deltas;

    SyncedCopy(Seat seat, Consumer<JsonNode> inspect) {
        this.seat = seat;
        this.inspect = inspect;
    }

    void rightsChanged() {
        mayFetchAll = true;
    }

    int deltas() {
        return deltas;
    }

    Map<String, JsonNode> sync(int maxChanges) {
        if (state == null || !follow(maxChanges)) {
            assertThat(mayFetchAll)
                    .as("a full fetch although the user's rights did not change")
                    .isTrue();
            events.clear();
            state = fetch("null").path("state").asString();
        }
        mayFetchAll = false;
        return events;
    }

    private boolean follow(int maxChanges) {
        JsonNode page;
        do {
            page = seat.attempt(
                    seat.kind().item() + "/changes", "'sinceState': '%s', 'maxChanges': %d", state, maxChanges);
            inspect.accept(page);
            if (page.has("type")) {
                assertThat(page.path("type").asString()).isEqualTo("cannotCalculateChanges");
                return false;
            }
            Seat.texts(page.path("destroyed")).forEach(events::remove);
            ArrayNode ids =
                    Json.array().addAll((ArrayNode) page.path("created")).addAll((ArrayNode) page.path("updated"));
            if (!ids.isEmpty()) {
                deltas++;
                fetch(ids.toString());
            }
            state = page.path("newState").asString();
        } while (page.path("hasMoreChanges").asBoolean());
        return true;
    }

    private JsonNode fetch(String ids) {
        JsonNode response = seat.call(seat.kind().item() + "/get", "'ids': %s", ids);
        inspect.accept(response);
        response.path("list").forEach(event -> events.put(event.path("id").asString(), event));
        return response;
    }
}
