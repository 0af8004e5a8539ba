package org.kalends.system.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One user's work is bounded, and does not take what others need. */
class CostlyRequestTest extends EventFixture {
    private static final String LARGE = WEEKLY + ", 'description': '" + "word ".repeat(180_000) + "'";

    @Test
    void writersThatWaitForOneAccountHoldOneConnection() throws Exception {
        create(SINGLE);
        ExecutorService threads = Executors.newCachedThreadPool();
        List<Future<String>> writers;
        try (Connection holder = system.database();
                Statement statement = holder.createStatement()) {
            holder.setAutoCommit(false);
            statement.execute(
                    "select from event_service.account_lock where account_id = '" + user.id() + "' for update");
            writers = Stream.generate(() -> threads.submit(() -> create(SINGLE)))
                    .limit(15)
                    .toList();
            String waiting =
                    "select count(*) from pg_stat_activity where wait_event_type = 'Lock' and ?::text is not null";
            await().until(() -> number(waiting) > 0);
            assertThat(system.newUser().call("CalendarEvent/query", "{}").path("ids"))
                    .isEmpty();
            assertThat(number(waiting)).isEqualTo(1);
        } finally {
            threads.shutdown();
        }
        for (Future<String> writer : writers) {
            writer.get();
        }
        assertThat(query("")).hasSize(16);
    }

    @Test
    void manyUpdatesOfALargeSeriesAreRefusedWhole() {
        create(LARGE);
        String before = state();
        ObjectNode update = Json.object();
        query(window("2027-03-01", "2028-03-01"))
                .forEach(id -> update.putObject(id).put("color", "red"));
        assertThat(user.error("CalendarEvent/set", "{'update': " + update + "}")
                        .path("description")
                        .stringValue())
                .contains("maxSizeEdited");
        assertThat(state()).isEqualTo(before);
    }

    @Test
    void aSearchThatCostsTooMuchNamesTheEventWhereItStopped() {
        String id = create(LARGE);
        String conditions = String.join(",", Collections.nCopies(250, "{'text': '" + "zz ".repeat(50) + "'}"));
        JsonNode error =
                user.error("CalendarEvent/query", "{'filter': {'operator': 'OR', 'conditions': [" + conditions + "]}}");
        assertThat(error.path("description").stringValue()).contains("maxRecurrenceSteps", id);
    }
}
