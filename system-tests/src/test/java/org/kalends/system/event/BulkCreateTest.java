package org.kalends.system.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kalends.json.Json;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The creates of one call are written together, and must still behave as if each came after the other. */
class BulkCreateTest {
    private final User user = TestSystem.shared().newUser();

    private JsonNode event(String properties, Object... values) {
        ObjectNode event = (ObjectNode)
                Terse.json("{'calendarIds': {'%s': true}, 'start': '2031-03-03T09:00:00'}", user.defaultCalendarId());
        return event.setAll((ObjectNode) Terse.json(properties, values));
    }

    /** Under the creation ids k0, k1 and so on. */
    private static ObjectNode creating(List<JsonNode> events) {
        ObjectNode arguments = Json.object();
        IntStream.range(0, events.size())
                .forEach(i -> arguments.withObjectProperty("create").set("k" + i, events.get(i)));
        return arguments;
    }

    private JsonNode create(JsonNode... events) {
        return user.call("CalendarEvent/set", creating(List.of(events)));
    }

    @Test
    void aUidThatComesTwiceIsRefusedWithTheIdOfTheFirst() {
        JsonNode result = create(event("{'uid': 'a'}"), event("{'uid': 'b'}"), event("{'uid': 'a'}"));

        assertThat(result.path("created").propertyNames()).containsExactly("k0", "k1");
        assertThat(result.at("/notCreated/k2/existingId")).isEqualTo(result.requiredAt("/created/k0/id"));
    }

    @Test
    void aUidThatIsStoredIsRefusedAmongFreeOnes() {
        JsonNode stored = create(event("{'uid': 'a'}")).requiredAt("/created/k0/id");

        JsonNode result = create(event("{'uid': 'b'}"), event("{'uid': 'a'}"), event("{}"));

        assertThat(result.path("created").propertyNames()).containsExactly("k0", "k2");
        assertThat(result.at("/notCreated/k1/existingId")).isEqualTo(stored);
    }

    @Test
    void singleInstancesShareAUidButNotARecurrenceId() {
        JsonNode result = create(
                event("{'uid': 'a', 'recurrenceId': '2031-03-03T09:00:00'}"),
                event("{'uid': 'a', 'recurrenceId': '2031-03-04T09:00:00'}"),
                event("{'uid': 'a', 'recurrenceId': '2031-03-04T09:00:00'}"));

        assertThat(result.path("created").propertyNames()).containsExactly("k0", "k1");
        assertThat(result.at("/notCreated/k2/existingId")).isEqualTo(result.requiredAt("/created/k1/id"));
    }

    @Test
    void aUidThatCannotBeStoredFailsOnlyItsOwnCreate() {
        JsonNode result = create(
                ((ObjectNode) event("{}")).put("uid", "a\0b"),
                event("{'uid': '%s'}", "x".repeat(5000)),
                event("{'uid': 7}"),
                event("{'uid': 'fine'}"));

        assertThat(result.path("created").propertyNames()).containsExactly("k3");
        assertThat(result.path("notCreated").findValuesAsString("type")).containsOnly("invalidProperties");
    }

    @Test
    void textThatMeansSomethingInAnArrayStaysText() {
        List<String> texts = List.of("NULL", "{a,b}", "\"", "\\", " a , b ", "'");

        user.call(
                "CalendarEvent/set",
                creating(texts.stream()
                        .<JsonNode>map(text ->
                                ((ObjectNode) event("{}")).put("uid", text).put("title", text))
                        .toList()));

        assertThat(texts).allSatisfy(text -> {
            ObjectNode query = Json.object();
            query.putObject("filter").put("uid", text);
            JsonNode ids = user.call("CalendarEvent/query", query).required("ids");
            assertThat(user.call("CalendarEvent/get", "{'ids': %s}", ids).findValuesAsString("title"))
                    .containsExactly(text);
        });
    }

    @Test
    void theSameCallCanUpdateAndDestroyWhatItCreates() {
        ObjectNode arguments = creating(List.of(event("{'title': 'Old'}"), event("{}")));
        arguments.setAll((ObjectNode) Terse.json("{'update': {'#k0': {'title': 'New'}}, 'destroy': ['#k1']}"));

        user.call("CalendarEvent/set", arguments);

        assertThat(user.call("CalendarEvent/get", "{}").required("list"))
                .singleElement()
                .satisfies(event -> assertThat(event.path("title").asString()).isEqualTo("New"));
    }

    @Test
    void moreThanOneStatementHoldsAreAllStoredLoggedAndFound() {
        String before = user.call("CalendarEvent/get", "{}").required("state").asString();

        List<String> ids = user.call(
                        "CalendarEvent/set",
                        creating(IntStream.range(0, 40)
                                .mapToObj(i -> event("{'description': '%s'}", "needle ".repeat(i == 20 ? 20_000 : 700)))
                                .toList()))
                .required("created")
                .findValuesAsString("id");

        assertThat(ids).hasSize(40);
        assertThat(user.call("CalendarEvent/changes", "{'sinceState': '%s'}", before)
                        .required("created"))
                .extracting(JsonNode::asString)
                .containsExactlyElementsOf(ids);
        assertThat(user.call("CalendarEvent/query", "{'filter': {'text': 'needle'}}")
                        .required("ids"))
                .extracting(JsonNode::asString)
                .containsExactlyInAnyOrderElementsOf(ids);
    }

    @Test
    void attachmentsAndInvitationsBelongToTheirEvents() {
        User guest = TestSystem.shared().newUser();
        String blobId = user.upload("text/plain", "Agenda".getBytes(UTF_8));

        JsonNode result = user.call(
                "CalendarEvent/set",
                creating(List.of(
                                event("{}"),
                                event("{'links': {'l': {'blobId': '%s'}}}", blobId),
                                event(
                                        "{'title': 'Come', 'participants': {'g': {'calendarAddress': 'mailto:%s'}}}",
                                        guest.email())))
                        .put("sendSchedulingMessages", true));

        assertThat(result.required("created")).hasSize(3);
        await().atMost(Duration.ofMinutes(1))
                .until(() -> guest.call("CalendarEvent/get", "{}")
                        .findValuesAsString("title")
                        .contains("Come"));
    }

    @Test
    void aShareeKeepsOwnPropertiesAndCannotTakeTheUidOfASecretEvent() {
        User sharee = TestSystem.shared().newUser();
        create(event("{'uid': 'hidden', 'privacy': 'secret'}"));
        user.call(
                "Calendar/set",
                "{'update': {'%s': {'shareWith': {'%s': {'mayReadItems': true, 'mayWriteAll': true}}}}}",
                user.defaultCalendarId(),
                sharee.id());

        JsonNode result = sharee.call(
                "CalendarEvent/set",
                creating(List.of(event("{'color': 'red'}"), event("{'uid': 'hidden'}"), event("{}")))
                        .put("accountId", user.id()));

        assertThat(result.at("/notCreated/k1/type").asString()).isEqualTo("forbidden");
        assertThat(sharee.call("CalendarEvent/get", "{'accountId': '%s'}", user.id())
                        .findValuesAsString("color"))
                .containsExactly("red");
    }
}
