package org.kalends.system.tasklists;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Json;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

/** A fresh owner with a task list for each test, and shorthand for their account as anyone sees it. */
abstract class TaskListFixture {
    static final String TASKS = "urn:ietf:params:jmap:tasks";
    static final String READ = "{'mayReadItems': true}";
    static final String ADMIN = "{'mayReadItems': true, 'mayAdmin': true}";

    final TestSystem system = TestSystem.shared();
    final User owner = system.newUser();
    final String list = owner.create("TaskList", "{'name': 'Chores', 'color': 'red'}");

    /** A new user, who is the only one with rights in the list. */
    User sharee(String rights) {
        User sharee = system.newUser();
        update(owner, "{'shareWith': {'%s': %s}}", sharee.id(), rights);
        return sharee;
    }

    JsonNode set(User user, String arguments, Object... values) {
        return user.call("TaskList/set", "{'accountId': '" + owner.id() + "', " + arguments + "}", values);
    }

    void update(User user, String patch, Object... values) {
        JsonNode response = set(user, "'update': {'" + list + "': " + patch + "}", values);
        assertThat(response.path("updated").has(list)).as("%s", response).isTrue();
    }

    /** The SetError of an update that must fail. */
    JsonNode refused(User user, String patch, Object... values) {
        return set(user, "'update': {'" + list + "': " + patch + "}", values).requiredAt("/notUpdated/" + list);
    }

    JsonNode get(User user, String type) {
        return user.call(type + "/get", "{'accountId': '%s'}", owner.id());
    }

    List<String> ids(User user, String type) {
        return get(user, type)
                .path("list")
                .valueStream()
                .map(each -> each.path("id").asString())
                .toList();
    }

    String state(User user, String type) {
        return get(user, type).path("state").asString();
    }

    JsonNode seenBy(User user) {
        return user.call("TaskList/get", "{'accountId': '%s', 'ids': ['%s']}", owner.id(), list)
                .requiredAt("/list/0");
    }

    String inbox() {
        return ids(owner, "TaskList").get(0);
    }

    String newTask(String members) {
        return owner.create("Task", "{'taskListId': '%s', %s}", list, members);
    }

    /** Waits until the user's present state of the type in the owner's account has been pushed to them. */
    void awaitPush(User user, String type) {
        String state = state(user, type);
        JsonNode message = Json.parseObject(system.kafka()
                .await(Topic.STATE_CHANGES, each -> each.value().contains('"' + state + '"'))
                .value());
        assertThat(message.path("accountId").asString()).isEqualTo(owner.id());
        assertThat(message.at("/body/type").asString()).isEqualTo(type);
        assertThat(message.at("/body/recipients"))
                .contains(Terse.json("{'principalId': '%s', 'state': '%s'}", user.id(), state));
    }

    static String alert(String id) {
        return "{'%s': {'trigger': {'@type': 'OffsetTrigger', 'offset': '-PT5M'}}}".formatted(id);
    }

    static String type(JsonNode error) {
        return error.path("type").asString();
    }

    static List<String> strings(JsonNode array) {
        return array.valueStream().map(JsonNode::asString).toList();
    }

    static void assertInvalid(JsonNode error, String... properties) {
        assertThat(type(error)).as("%s", error).isEqualTo("invalidProperties");
        assertThat(strings(error.path("properties"))).containsExactlyInAnyOrder(properties);
    }
}
