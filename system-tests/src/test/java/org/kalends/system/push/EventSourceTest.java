package org.kalends.system.push;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.contracts.DataType;
import org.kalends.contracts.messages.FiredAlerts;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Json;
import org.kalends.system.harness.EventSource;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.Topics;
import org.kalends.system.harness.User;
import tools.jackson.databind.node.ObjectNode;

class EventSourceTest extends Pushing {
    private final User user = SYSTEM.newUser();

    @Test
    void aChangeAfterTheHeadersArrivesWithTheStateThatGetGives() {
        addEvent(user);
        try (EventSource stream = EventSource.of(user, "*")) {
            addEvent(user);

            EventSource.Event event = stream.next();
            assertThat(stream.header("Content-Type")).startsWith("text/event-stream");
            assertThat(event.name()).isEqualTo("state");
            assertThat(event.id()).isNotBlank();
            assertThat(event.data())
                    .isEqualTo(Terse.json(
                            "{'@type': 'StateChange', 'changed': %s}",
                            changed(user, EVENT, state(user, user.id(), EVENT))));
        }
    }

    @Test
    void onlyTheListedTypesArePushed() {
        try (EventSource stream = EventSource.of(user, "Email,CalendarEvent")) {
            user.create("Calendar", "{'name': 'Unheard'}");
            String state = addEvent(user);

            assertThat(stream.awaitState(user.id(), EVENT, state).data().path("changed"))
                    .isEqualTo(changed(user, EVENT, state));
        }
    }

    @Test
    void closeAfterStateEndsTheResponseAndTheNextOneGoesOn() {
        letFirstStatesPass();
        String path = EventSource.path("*", "state", 0);
        EventSource first = new EventSource(user.http(path));
        addEvent(user);
        assertThat(first.awaitEnd()).hasSize(1);

        String missed = addEvent(user);

        assertThat(new EventSource(user.http(path).header("Last-Event-ID", first.lastId())).awaitEnd())
                .singleElement()
                .satisfies(event -> assertThat(event.data().path("changed")).isEqualTo(changed(user, EVENT, missed)));
    }

    @Test
    void aClientThatMissedNothingGetsOnlyPingsWhichSetNoId() {
        letFirstStatesPass();
        EventSource first = new EventSource(user.http(EventSource.path("*", "state", 0)));
        addEvent(user);
        first.awaitEnd();

        try (EventSource again =
                new EventSource(user.http(EventSource.path("*", "no", 1)).header("Last-Event-ID", first.lastId()))) {
            assertThat(again.next()).isEqualTo(new EventSource.Event("ping", null, Terse.json("{'interval': 1}")));
        }
    }

    @Test
    void anIdThatIsNotOursGivesEveryState() {
        try (EventSource stream =
                new EventSource(user.http(EventSource.path("*", "no", 0)).header("Last-Event-ID", "17?"))) {
            Map<String, String> expected = Stream.of(DataType.values())
                    .filter(type -> type.states() != DataType.States.NONE)
                    .collect(Collectors.toMap(DataType::typeName, type -> state(user, user.id(), type.typeName())));

            ObjectNode pushed = Json.object();
            while (pushed.size() < expected.size()) {
                stream.next().data().path("changed").path(user.id()).forEachEntry(pushed::set);
            }
            assertThat(pushed).isEqualTo(Json.MAPPER.valueToTree(expected));
        }
    }

    @Test
    void aNewPrincipalReachesEveryoneAlsoUnderTheOlderName() {
        try (EventSource stream = EventSource.of(user, "Principal,CalendarPrincipal")) {
            SYSTEM.newUser();

            String state = state(user, user.id(), "Principal");
            assertThat(stream.next().data().path("changed").path(user.id()))
                    .isEqualTo(Terse.json("{'Principal': '%s', 'CalendarPrincipal': '%s'}", state, state));
        }
    }

    @Test
    void anAlertGoesOnceToItsUsersStreamsThatAskForIt() throws Exception {
        User other = SYSTEM.newUser();
        FiredAlerts.Firing first = firing(user, "line\nbreak é");
        try (EventSource alerts = EventSource.of(user, "CalendarAlert");
                EventSource events = EventSource.of(user, EVENT)) {
            fire(List.of(first, firing(other, "not theirs")));
            fire(List.of(first, firing(user, "second")));

            assertThat(alerts.next()).isEqualTo(new EventSource.Event("calendarAlert", null, first.toCalendarAlert()));
            assertThat(alerts.next().data().path("uid").asString()).isEqualTo("second");
            addEvent(user);
            assertThat(events.next().name()).isEqualTo("state");
        }
    }

    @Test
    void aMessageThatCannotBeReadHoldsUpNoOther() throws Exception {
        try (EventSource stream = EventSource.of(user, "CalendarAlert")) {
            SYSTEM.kafka().send(new ProducerRecord<>(Topics.name(Topic.FIRED_ALERTS), Topics.UNREADABLE, "{"));
            fire(List.of(firing(user, "after")));

            assertThat(stream.next().data().path("uid").asString()).isEqualTo("after");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "types=,types",
        "'types=*,Calendar',types",
        "closeafter=yes,closeafter",
        "ping=-1,ping",
        "ping=1&ping=2,ping"
    })
    void aBadVariableIsNamed(String query, String name) {
        assertThat(user.http("/jmap/events?" + query)
                        .get()
                        .expect(400)
                        .json()
                        .path("detail")
                        .asString())
                .startsWith(name);
    }

    @Test
    void itNeedsCredentials() {
        SYSTEM.http(EventSource.path("*", "no", 0)).get().expect(401);
    }

    @Test
    void headOpensNoStream() {
        assertThat(user.http(EventSource.path("*", "no", 0))
                        .send("HEAD")
                        .expect(200)
                        .header("Content-Type"))
                .startsWith("text/event-stream");
    }

    /** A stream that resumes takes any late message for news, such as those about a new account. */
    private void letFirstStatesPass() {
        try (EventSource stream = EventSource.of(user, "Calendar")) {
            user.create("Calendar", "{'name': 'Marker'}");
            stream.awaitState(user.id(), "Calendar", state(user, user.id(), "Calendar"));
        }
    }
}
