package org.kalends.system.tasklists;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.tasks.Desk.refused;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.json.Json;
import org.kalends.system.harness.Terse;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class TaskListTest extends TaskListFixture {
    @Test
    void aNewPersonHasAnInboxWithEveryDefault() {
        assertThat(get(owner, "TaskList").at("/list/0")).isEqualTo(Terse.json("""
                {'id': '%s', 'role': 'inbox', 'name': 'Tasks', 'description': null, 'color': null, 'keywordColors': null,
                 'categoryColors': null, 'sortOrder': 0, 'isSubscribed': true, 'timeZone': null, 'shareWith': null,
                 'defaultAlertsWithTime': null, 'defaultAlertsWithoutTime': null,
                 'workflowStatuses': ['completed', 'failed', 'in-process', 'needs-action', 'cancelled', 'pending'],
                 'myRights': {'mayReadItems': true, 'mayWriteAll': true, 'mayWriteOwn': true, 'mayUpdatePrivate': true,
                              'mayRSVP': true, 'mayAdmin': true, 'mayDelete': true}}""", inbox()));
    }

    @Test
    void whatIsSetReadsBack() {
        String patch = """
                {'role': 'trash', 'description': 'Old', 'keywordColors': {'a/b': '#0f0'}, 'categoryColors': {'urn:x': 'Teal'},
                 'workflowStatuses': ['open', 'done'], 'sortOrder': 3, 'timeZone': 'Asia/Tokyo'}""";
        update(owner, patch);

        assertThat(seenBy(owner).properties()).containsAll(Terse.json(patch).properties());
    }

    @Test
    void aBadValueIsRefusedByName() {
        for (String member : List.of(
                "'role': 'archive'",
                "'role': 1",
                "'name': ''",
                "'keywordColors': {'a': 'bluish'}",
                "'keywordColors': []",
                "'categoryColors': {'a': null}",
                "'workflowStatuses': ['a', 'a']",
                "'workflowStatuses': ['']",
                "'workflowStatuses': [1]",
                "'workflowStatuses': {'a': 'b'}",
                "'isVisible': true",
                "'isDefault': true",
                "'includeInAvailability': 'all'",
                "'myRights': {}")) {
            assertInvalid(refused(owner, "{" + member + "}"), member.substring(1, member.indexOf("':")));
        }
    }

    @Test
    void theArgumentsOfCalendarsAreUnknown() {
        assertThat(Stream.of("{'onDestroyRemoveEvents': true}", "{'onSuccessSetIsDefault': '" + list + "'}")
                        .map(arguments -> type(owner.error("TaskList/set", arguments))))
                .containsOnly("invalidArguments");
    }

    @Test
    void aRoleBelongsToOneList() {
        JsonNode response =
                set(owner, "'create': {'a': {'name': 'A', 'role': 'trash'}, 'b': {'name': 'B', 'role': 'trash'}}");

        assertThat(response.path("created").propertyNames()).containsExactly("a");
        assertInvalid(response.at("/notCreated/b"), "role");
        assertInvalid(refused(owner, "{'role': 'inbox'}"), "role");
    }

    @Test
    void twoListsSwapRolesInOneCall() {
        update(owner, "{'role': 'trash'}");

        set(owner, "'update': {'%s': {'role': 'inbox'}, '%s': {'role': 'trash'}}", list, inbox());

        assertThat(get(owner, "TaskList").findValuesAsString("role")).containsExactly("trash", "inbox");
    }

    @Test
    void aRoleStaysWithAListWhoseUpdateFails() {
        update(owner, "{'role': 'trash'}");

        JsonNode response =
                set(owner, "'update': {'%s': {'role': 'inbox'}, '%s': {'role': null, 'name': ''}}", list, inbox());

        assertThat(response.at("/updated/" + list + "/role").asString()).isEqualTo("trash");
        assertThat(get(owner, "TaskList").findValuesAsString("role")).containsExactly("inbox", "trash");
    }

    @Test
    void aNewListTakesTheRoleOfOneThatTheCallDestroys() {
        set(owner, "'create': {'k': {'name': 'New', 'role': 'inbox'}}, 'destroy': ['%s']", inbox());

        assertThat(get(owner, "TaskList")
                        .path("list")
                        .valueStream()
                        .map(each -> each.path("role").stringValue(null)))
                .containsExactly(null, "inbox");
    }

    @Test
    void aDefaultAlertsIdIsUniqueAmongListsAndCalendars() {
        owner.create("TaskList", "{'name': 'Other', 'defaultAlertsWithTime': %s}", alert("a"));
        owner.create("Calendar", "{'name': 'Work', 'defaultAlertsWithTime': %s}", alert("b"));

        assertInvalid(refused(owner, "{'defaultAlertsWithoutTime': %s}", alert("a")), "defaultAlertsWithoutTime/a");
        assertInvalid(refused(owner, "{'defaultAlertsWithTime': %s}", alert("b")), "defaultAlertsWithTime/b");
        update(owner, "{'defaultAlertsWithTime': %s}", alert("c"));
    }

    @Test
    void aListWithATaskGoesOnlyWithItsTasks() {
        String task = newTask("'title': 'Sweep'");
        String before = state(owner, "Task");

        assertThat(type(set(owner, "'destroy': ['%s']", list)
                        .path("notDestroyed")
                        .path(list)))
                .isEqualTo("taskListHasTask");
        assertThat(strings(set(owner, "'destroy': ['%s'], 'onDestroyRemoveTasks': true", list)
                        .path("destroyed")))
                .containsExactly(list);
        assertThat(strings(owner.call("Task/changes", "{'sinceState': '%s'}", before)
                        .path("destroyed")))
                .containsExactly(task);
    }

    @Test
    void listsAndCalendarsAreUnknownToEachOthersMethods() {
        Map.of("Calendar", list, "TaskList", owner.defaultCalendarId()).forEach((type, id) -> {
            assertThat(ids(owner, type)).doesNotContain(id);
            assertThat(strings(owner.call(type + "/get", "{'ids': ['%s']}", id).path("notFound")))
                    .containsExactly(id);
            assertThat(owner.call(type + "/set", "{'update': {'%s': {'name': 'X'}}, 'destroy': ['%s']}", id, id)
                            .findValuesAsString("type"))
                    .containsExactly("notFound", "notFound");
        });
        owner.call("Calendar/set", "{'onSuccessSetIsDefault': '%s'}", list);

        assertThat(get(owner, "Calendar").findValuesAsString("isDefault")).containsExactly("true");
    }

    @Test
    void listsAndCalendarsHaveStatesOfTheirOwn() {
        List<String> calendars = List.of(state(owner, "Calendar"), state(owner, "CalendarEvent"));
        set(owner, "'create': {'k': {'name': 'New'}}, 'destroy': ['%s']", list);
        assertThat(List.of(state(owner, "Calendar"), state(owner, "CalendarEvent")))
                .isEqualTo(calendars);

        String lists = state(owner, "TaskList");
        owner.create("Calendar", "{'name': 'Work'}");
        assertThat(state(owner, "TaskList")).isEqualTo(lists);
        assertThat(type(owner.error("Calendar/changes", "{'sinceState': '%s'}", lists)))
                .isEqualTo("cannotCalculateChanges");
    }

    @Test
    void anAccountHoldsAThousandListsBesideItsCalendars() {
        ObjectNode create = Json.object();
        IntStream.range(0, 999).forEach(n -> create.putObject("k" + n).put("name", "List"));

        assertThat(set(owner, "'create': %s", create).path("notCreated").findValuesAsString("type"))
                .containsExactly("overQuota");
        owner.create("Calendar", "{'name': 'Work'}");
    }
}
