package org.kalends.process.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kalends.json.Json;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** While one user takes all that they can of something, another's requests begin and end. */
abstract class Fairness extends LimitFixture {
    private final User other = newUser();

    @Test
    void readsThroughSeveralGatewaysLeaveConnectionsForOthers() throws Exception {
        String stuck =
                "select count(*) from pg_stat_activity where wait_event_type = 'Lock' and query like '%any(recipients)%'";
        List<Future<String>> reads;
        try (Connection holder = database();
                Statement statement = holder.createStatement()) {
            assertServed(other);
            holder.setAutoCommit(false);
            statement.execute("lock table event_service.notification");
            // One gateway lets 16 through, so these are what three would send.
            reads = atOnce(48, () -> callAsAGateway("CalendarEventNotification/get"));
            await().atMost(PATIENCE).until(() -> number(stuck) >= 8);

            assertServed(other);

            assertThat(number(stuck)).isEqualTo(8);
            assertThat(reads).noneMatch(Future::isDone);
        }
        assertThat(results(reads)).allMatch(answer -> answer.contains("\"list\":[]"));
    }

    @Test
    void largeRequestsThatWaitForMemoryLeaveSomeForOthers() throws Exception {
        ObjectNode event = event(user, "{}").put("example.com:text", "x".repeat(900_000));
        ObjectNode unknown = Json.object()
                .put("accountId", user.id())
                .set("update", Json.object().set("none", dense(3_000_000)));
        create(user, event);
        List<Future<Http.Reply>> writes;
        try (Connection holder = database();
                Statement statement = holder.createStatement()) {
            holder.setAutoCommit(false);
            statement.execute(
                    "select from event_service.account_lock where account_id = '" + user.id() + "' for update");
            writes = atOnce(5, () -> post(user, request("CalendarEvent/set", unknown)));
            await().atMost(PATIENCE)
                    .until(() -> number("select count(*) from pg_stat_activity where wait_event_type = 'Lock'") > 0);

            create(other, event(other, "{}").set("example.com:guests", dense(100_000)));
            assertThat(other.call("CalendarEvent/get", "{}").path("list")).hasSize(1);

            assertThat(writes).noneMatch(Future::isDone);
        }
        assertThat(results(writes)).allMatch(reply -> reply.text().contains("notFound"));
    }

    @Test
    void costlySearchesLeaveTheProcessorForOthers() throws Exception {
        create(user, event(user, "{}").put("description", "word ".repeat(180_000)));
        String conditions = String.join(",", Collections.nCopies(250, "{'text': '" + "zz ".repeat(50) + "'}"));
        String search = "{'filter': {'operator': 'OR', 'conditions': [" + conditions + "]}}";
        assertServed(other);
        List<Future<JsonNode>> searches = atOnce(12, () -> user.error("CalendarEvent/query", search));
        await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(20))
                .until(() -> number(
                                "select count(*) from pg_stat_activity where usename = 'event_service' and state = 'idle in transaction'")
                        >= 2);

        IntStream.range(0, 5).forEach(i -> other.call("CalendarEvent/query", "{}"));

        assertThat(searches.stream().filter(Future::isDone).count()).isLessThan(6);
        results(searches).forEach(error -> assertError(error, "cannotCalculateOccurrences", "maxRecurrenceSteps"));
    }
}
