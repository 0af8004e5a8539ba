package org.kalends.alert.push;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.DataType;
import org.kalends.contracts.messages.FiredAlerts;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

class PushTest {
    private static final Instant NOW = Instant.parse("2027-03-08T09:00:00Z");

    @Test
    void statesThatDoNotFitInOnePushAllFollowInOthers() {
        List<Push.Part> waiting = IntStream.range(0, 240)
                .mapToObj(i -> new Push.Part(
                        i,
                        Kind.STATE,
                        Push.subject(new Id("account-" + i), DataType.CALENDAR_EVENT),
                        "state-" + i,
                        NOW))
                .toList();
        ObjectNode changed = Json.object();
        List<Boolean> cutShort = new ArrayList<>();

        while (!waiting.isEmpty()) {
            Push push = Push.of(waiting);
            assertThat(push.json().length()).isLessThanOrEqualTo(Encryption.MAX_PLAINTEXT_OCTETS);
            changed.setAll(Json.parseObject(push.json()).withObjectProperty("changed"));
            cutShort.add(push.isCutShort());
            waiting = waiting.subList(push.parts().size(), waiting.size());
        }

        assertThat(cutShort).containsExactly(true, true, false);
        assertThat(changed).hasSize(240);
        assertThat(changed.at("/account-239/CalendarEvent").asString()).isEqualTo("state-239");
    }

    @Test
    void theLongestPlainUidIsKept() {
        assertThat(alertWith("u".repeat(2048)).path("uid").asString()).hasSize(2048);
    }

    @Test
    void aUidThatCannotFitDoesNotCostTheReminder() {
        ObjectNode alert = alertWith("\"".repeat(2048));

        assertThat(alert.path("uid").asString()).isEmpty();
        assertThat(alert.path("calendarEventId").asString()).isEqualTo("event");
    }

    private static ObjectNode alertWith(String uid) {
        Id id = new Id("a".repeat(255));
        return Json.parseObject(Push.calendarAlert(
                new FiredAlerts.Firing(id, id, NOW, id, new Id("event"), uid, "2027-03-08T09:00:00", id)));
    }
}
