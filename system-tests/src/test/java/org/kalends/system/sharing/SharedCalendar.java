package org.kalends.system.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Json;
import org.kalends.system.harness.Kind;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A fresh owner and sharee for each test, and shorthand for the owner's account as others see it. */
abstract class SharedCalendar {
    static final String READ = "{'mayReadItems': true}";
    static final String FREE_BUSY = "{'mayReadFreeBusy': true}";
    static final String READ_AND_SHARE = "{'mayReadItems': true, 'mayShare': true}";
    static final String READ_AND_DELETE = "{'mayReadItems': true, 'mayDelete': true}";

    final TestSystem system = TestSystem.shared();
    final User owner = system.newUser();
    final User sharee = system.newUser();
    final Kind kind;
    final String calendar;

    SharedCalendar() {
        this(Kind.EVENTS);
    }

    SharedCalendar(Kind kind) {
        this.kind = kind;
        this.calendar = owner.create(kind.collection(), "{'name': 'Work', 'color': 'red'}");
    }

    /** Adds or replaces one entry of the calendar's shareWith; {@code null} as the rights removes it. */
    void share(String principalId, String rights) {
        share(calendar, principalId, rights);
    }

    void share(String calendarId, String principalId, String rights) {
        ObjectNode shareWith = Json.object();
        seenBy(owner, calendarId).path("shareWith").forEachEntry(shareWith::set);
        shareWith.set(principalId, Terse.json(rights));
        assertThat(set(owner, "'update': {'%s': {'shareWith': %s}}", calendarId, shareWith.removeNulls())
                        .path("notUpdated")
                        .toString())
                .isEqualTo("null");
    }

    JsonNode set(User user, String arguments, Object... values) {
        return user.call(kind.collection() + "/set", "{'accountId': '" + owner.id() + "', " + arguments + "}", values);
    }

    /** Makes an update that must succeed, and returns what the server changed besides. */
    JsonNode update(User user, String patch, Object... values) {
        JsonNode response = set(user, "'update': {'" + calendar + "': " + patch + "}", values);
        assertThat(response.path("updated").has(calendar)).as("%s", response).isTrue();
        return response.path("updated").path(calendar);
    }

    /** The SetError of an update that must fail. */
    JsonNode refused(User user, String patch, Object... values) {
        return set(user, "'update': {'" + calendar + "': " + patch + "}", values)
                .requiredAt("/notUpdated/" + calendar);
    }

    void subscribe(User user) {
        update(user, "{'isSubscribed': true}");
    }

    JsonNode get(User user, String type) {
        return user.call(type + "/get", "{'accountId': '%s'}", owner.id());
    }

    JsonNode seenBy(User user) {
        return seenBy(user, calendar);
    }

    JsonNode seenBy(User user, String calendarId) {
        return user.call(kind.collection() + "/get", "{'accountId': '%s', 'ids': ['%s']}", owner.id(), calendarId)
                .requiredAt("/list/0");
    }

    String state(User user) {
        return get(user, kind.collection()).path("state").asString();
    }

    JsonNode changes(User user, String since) {
        return user.call(kind.collection() + "/changes", "{'accountId': '%s', 'sinceState': '%s'}", owner.id(), since);
    }

    void assertNoAccess(User user) {
        assertThat(Stream.of("Calendar/get", "Calendar/set", "ParticipantIdentity/get", "CalendarEvent/get")
                        .map(method -> type(user.error(method, "{'accountId': '%s'}", owner.id()))))
                .containsOnly("accountNotFound");
    }

    String group(String... memberIds) {
        return system.admin("/admin/principals")
                .json("{'type': 'group', 'name': 'Team', 'members': %s}", Json.text(memberIds))
                .post()
                .expect(201)
                .json()
                .path("id")
                .asString();
    }

    void administer(String principalId, String patch, Object... values) {
        system.admin("/admin/principals/" + principalId)
                .json(patch, values)
                .patch()
                .expect(200);
    }

    void delete(String principalId) {
        system.admin("/admin/principals/" + principalId).delete().expect(204);
    }

    static String type(JsonNode error) {
        return error.path("type").asString();
    }

    static List<String> strings(JsonNode array) {
        return array.valueStream().map(JsonNode::asString).toList();
    }

    /** The names of the rights that are true. */
    static List<String> held(JsonNode rights) {
        return rights.propertyNames().stream()
                .filter(name -> rights.path(name).asBoolean())
                .toList();
    }

    /** The user's share notifications, oldest first. */
    static List<JsonNode> notifications(User user) {
        return user.call("ShareNotification/get", "{}")
                .path("list")
                .valueStream()
                .toList();
    }

    /** The recipients of the message on Kafka that gives the user their present state of this type in the account. */
    List<String> pushedWith(User user, String accountId, String type) {
        String state = user.call(type + "/get", "{'accountId': '%s', 'ids': []}", accountId)
                .path("state")
                .asString();
        JsonNode message = Json.parseObject(system.kafka()
                .await(Topic.STATE_CHANGES, each -> each.value().contains('"' + state + '"'))
                .value());
        assertThat(message.path("accountId").asString()).isEqualTo(accountId);
        assertThat(message.at("/body/type").asString()).isEqualTo(type);
        assertThat(message.at("/body/recipients"))
                .contains(Terse.json("{'principalId': '%s', 'state': '%s'}", user.id(), state));
        return message.findValuesAsString("principalId");
    }
}
