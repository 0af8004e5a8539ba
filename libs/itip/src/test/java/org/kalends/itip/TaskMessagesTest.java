package org.kalends.itip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.scheduling.Delivery;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

class TaskMessagesTest {
    private static final String ON_A_DATE = "'recurrenceId': '2027-03-08T00:00:00', ";

    private final ObjectNode undated = Party.patched(
            Party.weekly("b"),
            "'@type': 'Task', 'start': null, 'timeZone': null, 'duration': null, 'recurrenceRule': null");

    private Delivery delivery(String from, String to, String patch, boolean isThisAndFuture) {
        return Party.delivery(
                new Party.Post(Party.address(from), Party.address(to), Party.patched(undated, patch)), isThisAndFuture);
    }

    private Outcome toAssignee(ItipMethod method, String patch, boolean isThisAndFuture) {
        return new GuestCopies(
                        delivery("a", "b", patch, isThisAndFuture),
                        List.of(Party.address("b")),
                        List.of(undated),
                        new GuestLedger(),
                        Party.budget())
                .apply(method);
    }

    @Test
    void aReplyForADateOfATaskWithoutAStartNamesNoOccurrence() {
        Delivery reply = delivery("b", "a", ON_A_DATE + "'participants/b/participationStatus': 'accepted'", false);
        assertThat(FromGuest.apply(ItipMethod.REPLY, reply, List.of(undated), new OriginLedger(), Party.budget())
                        .outcome())
                .isEqualTo(Outcome.UNKNOWN_OCCURRENCE);
    }

    @Test
    void cancellingTheFutureOfATaskWithoutAStartIsApplied() {
        assertThat(toAssignee(ItipMethod.CANCEL, ON_A_DATE + "'sequence': 1", true))
                .isEqualTo(Outcome.APPLIED);
    }

    @Test
    void anAddWithoutAStartIsInvalid() {
        assertThat(toAssignee(ItipMethod.ADD, "'sequence': 1", false)).isEqualTo(Outcome.INVALID);
    }

    @Test
    void theMembersOfAGroupThatChairsDoNotOwnTheTask() {
        ObjectNode task = Party.patched(undated, "'participants/b/roles': {'chair': true, 'assignee': true}");
        GuestList.complete(
                Json.object(),
                task,
                Map.of(Party.address("b"), List.of(new GuestList.Member("M", List.of(Party.address("m"))))));
        assertThat(new Timeline(task, Party.budget())
                        .guest(Party.address("m"), null)
                        .orElseThrow()
                        .participant()
                        .path("roles")
                        .propertyNames())
                .containsExactly("assignee");
    }
}
