package org.kalends.system.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.system.harness.Terse;
import tools.jackson.databind.JsonNode;

class DestroyCalendarTest extends CalendarAccount {
    private final String id = newCalendar();

    @AfterEach
    void restore() {
        system.restore();
    }

    @Test
    void aCalendarWithAnEventStaysAndStillTakesEvents() throws SQLException {
        user.create("CalendarEvent", EVENT, id);

        JsonNode result = set("{'destroy': ['%s']}", id);

        assertThat(type(result.at("/notDestroyed/" + id))).isEqualTo("calendarHasEvent");
        assertThat(intents()).isEmpty();
        assertThat(takesEvents()).isTrue();
    }

    @Test
    void aDestroyedCalendarTakesNoEventOnTheVeryNextCall() {
        JsonNode response = user.request(
                "[['Calendar/set', {'destroy': ['%s']}, '0'], ['CalendarEvent/set', {'create': {'e': %s}}, '1']]",
                id, EVENT.formatted(id));

        assertThat(strings(response.at("/methodResponses/0/1/destroyed"))).containsExactly(id);
        assertThat(type(response.at("/methodResponses/1/1/notCreated/e"))).isEqualTo("invalidProperties");
    }

    @Test
    void removingEventsDestroysOnlyThoseInNoOtherCalendar() {
        String other = user.defaultCalendarId();
        user.create("CalendarEvent", EVENT, id);
        String inBoth = user.create(
                "CalendarEvent",
                "{'calendarIds': {'%s': true, '%s': true}, 'start': '2027-03-01T12:00:00'}",
                id,
                other);

        set("{'destroy': ['%s'], 'onDestroyRemoveEvents': true}", id);

        assertThat(user.call("CalendarEvent/get", "{'properties': ['calendarIds']}")
                        .get("list"))
                .isEqualTo(Terse.json("[{'id': '%s', 'calendarIds': {'%s': true}}]", inBoth, other));
    }

    @Test
    void aCalendarCreatedAndDestroyedInOneCallLeavesNoTrace() {
        JsonNode result = set("{'create': %s, 'destroy': ['#c0']}", creations(1));

        assertThat(result.get("destroyed")).containsExactly(result.at("/created/c0/id"));
        assertThat(result.get("newState")).isEqualTo(result.get("oldState"));
        assertThat(ids("Calendar")).containsExactly(user.defaultCalendarId(), id);
    }

    @Test
    void aCalendarOfAnEarlierCallIsClosedLikeAnyOther() {
        JsonNode response = user.request("""
                [['Calendar/set', {'create': %s}, '0'], ['CalendarEvent/set', {'create': {'e': %s}}, '1'],
                 ['Calendar/set', {'destroy': ['#c0']}, '2']]""", creations(1), EVENT.formatted("#c0"));

        assertThat(response.at("/methodResponses/2/1/notDestroyed"))
                .extracting(CalendarAccount::type)
                .containsExactly("calendarHasEvent");
    }

    @Test
    void aStateMismatchLeavesTheCalendarOpen() throws SQLException {
        assertThat(type(user.error("Calendar/set", "{'ifInState': 'old', 'destroy': ['%s']}", id)))
                .isEqualTo("stateMismatch");

        assertThat(intents()).isEmpty();
        assertThat(takesEvents()).isTrue();
    }

    @Test
    void ofConcurrentDestroysOneWins() {
        List<JsonNode> results = Together.run(4, n -> set("{'destroy': ['%s']}", id));

        assertThat(results)
                .extracting(result -> result.at("/notDestroyed/" + id + "/type").asString("destroyed"))
                .containsExactlyInAnyOrder("destroyed", "notFound", "notFound", "notFound");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void destroyingWhileEventsAreAddedLeavesNoOrphan(boolean removeEvents) throws SQLException {
        for (int round = 0; round < 12; round++) {
            String doomed = newCalendar();
            Together.run(
                    4,
                    n -> n == 0
                            ? set("{'destroy': ['%s'], 'onDestroyRemoveEvents': %s}", doomed, removeEvents)
                            : user.call("CalendarEvent/set", "{'create': {'e': %s}}", EVENT.formatted(doomed)));
        }

        List<String> calendars = ids("Calendar");
        JsonNode events = user.call("CalendarEvent/get", "{'properties': ['calendarIds']}")
                .get("list");
        assertThat(events)
                .allSatisfy(event -> assertThat(event.get("calendarIds").propertyNames())
                        .isNotEmpty()
                        .isSubsetOf(calendars));
        assertThat(Sql.run("select id from event_service.calendar_object where account_id = ?", user.id()))
                .as("stored events, which include any that no client can see")
                .hasSize(removeEvents ? 0 : events.size());
    }

    @Test
    void aDestroyInterruptedAfterTheClosureIsFinishedByTheSweeper() throws Exception {
        user.create("CalendarEvent", EVENT, id);
        String state = state();

        try (Connection blocker = system.database()) {
            blocker.setAutoCommit(false);
            String pid = Sql.run(
                            blocker,
                            "select pg_backend_pid() from calendar_service.collection where id = ? for update",
                            id)
                    .get(0);
            CompletableFuture<JsonNode> call = CompletableFuture.supplyAsync(() -> user.error(
                    "Calendar/set",
                    "{'create': %s, 'destroy': ['%s'], 'onDestroyRemoveEvents': true}",
                    creations(1),
                    id));
            String cancel =
                    "select pg_cancel_backend(pid) from pg_stat_activity where ?::int = any (pg_blocking_pids(pid))";
            await().until(() -> !Sql.run(cancel, pid).isEmpty());

            assertThat(type(call.get())).isEqualTo("serverPartialFail");
            assertThat(takesEvents()).isFalse();
        }

        await().untilAsserted(() -> assertThat(ids("Calendar")).containsExactly(user.defaultCalendarId()));
        assertThat(strings(changes(state).get("destroyed"))).containsExactly(id);
        assertThat(ids("CalendarEvent")).isEmpty();
        assertThat(intents()).isEmpty();
    }

    @Test
    void aDestroyInterruptedBeforeTheClosureIsUndoneByTheSweeper() throws SQLException {
        String intent = "d" + id;
        String due = system.clock().instant().plusSeconds(600).toString();
        Sql.run(
                "insert into calendar_service.destroy_intent values (?, ?, ?, ?, ?::timestamptz)",
                intent,
                user.id(),
                id,
                user.id(),
                due);

        system.clock().advance(Duration.ofMinutes(10));

        await().until(() -> intents().isEmpty());
        assertThat(Sql.run("select outcome from event_service.collection_closure where intent_id = ?", intent))
                .containsExactly("ABANDONED");
        assertThat(ids("Calendar")).contains(id);
        assertThat(takesEvents()).isTrue();
    }

    private boolean takesEvents() {
        return user.call("CalendarEvent/set", "{'create': {'e': %s}}", EVENT.formatted(id))
                .path("created")
                .has("e");
    }

    private List<String> intents() throws SQLException {
        return Sql.run("select id from calendar_service.destroy_intent where account_id = ?", user.id());
    }
}
