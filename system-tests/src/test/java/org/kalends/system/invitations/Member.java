package org.kalends.system.invitations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.User;
import org.kalends.system.privacy.Seat;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One account's side of the event with one uid. Every write asks for scheduling messages. */
record Member(Seat seat, String email, String calendarId, String uid) {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    static Member of(User user, String uid) {
        return new Member(Seat.own(user), user.email(), user.defaultCalendarId(), uid);
    }

    Member about(String otherUid) {
        return new Member(seat, email, calendarId, otherUid);
    }

    String address() {
        return "mailto:" + email;
    }

    String participant() {
        return participant(email);
    }

    static String participant(String email) {
        return "{'calendarAddress': 'mailto:" + email + "', 'expectReply': true}";
    }

    /** An hour on Monday 1 March 2027, with this member as its owner {@code o}. {@code guests} are further participants. */
    JsonNode tryInvite(String guests, String members) {
        ObjectNode event = (ObjectNode) Terse.json("""
                {'calendarIds': {'%s': true}, 'uid': '%s', 'title': 'Review', 'start': '2027-03-01T09:00:00', 'duration': 'PT1H',
                 'timeZone': 'Europe/Berlin', 'participants': {'o': {'calendarAddress': '%s', 'roles': {'owner': true}}, %s}}""", calendarId, uid, address(), guests);
        return trySet("'create': {'k': " + event.setAll((ObjectNode) Terse.json("{" + members + "}")) + "}");
    }

    String invite(String guests, String members) {
        return succeeded(tryInvite(guests, members)).at("/created/k/id").asString();
    }

    JsonNode trySet(String arguments) {
        return seat.call("CalendarEvent/set", "'sendSchedulingMessages': true, " + arguments);
    }

    void update(String id, String patch) {
        succeeded(trySet("'update': {'" + id + "': {" + patch + "}}"));
    }

    void destroy(String id) {
        succeeded(trySet("'destroy': ['" + id + "']"));
    }

    private static JsonNode succeeded(JsonNode response) {
        assertThat(Seat.outcome(response)).as("%s", response).isEqualTo("ok");
        return response;
    }

    List<JsonNode> copies() {
        return seat.call("CalendarEvent/get", "")
                .path("list")
                .valueStream()
                .filter(event -> event.path("uid").asString().equals(uid))
                .toList();
    }

    JsonNode awaitCopy() {
        return awaitCopy(copy -> true);
    }

    JsonNode awaitCopy(Predicate<JsonNode> wanted) {
        return eventually(this::copies, copies -> copies.size() == 1 && wanted.test(copies.get(0)))
                .get(0);
    }

    JsonNode awaitCopy(String pointer, String value) {
        return awaitCopy(copy -> copy.at(pointer).asString("").equals(value));
    }

    String awaitId() {
        return awaitCopy().path("id").asString();
    }

    void answer(String participantId, String status) {
        update(awaitId(), "'participants/" + participantId + "/participationStatus': '" + status + "'");
    }

    /** Once no message about the event is pending: each recipient's method, status and reason. */
    Map<String, String> awaitDeliveries(String id) {
        JsonNode recipients = eventually(
                () -> seat.call("CalendarEvent/getDeliveryStatus", "'ids': ['%s']", id)
                        .requiredAt("/list/0/recipients"),
                found -> !found.findValuesAsString("status").contains("pending"));
        return recipients
                .propertyStream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        entry -> Stream.of("method", "status", "reason")
                                .map(name -> entry.getValue().path(name).asString())
                                .collect(Collectors.joining(" "))));
    }

    static <T> T eventually(Callable<T> read, Predicate<T> wanted) {
        return await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .until(read, wanted);
    }
}
