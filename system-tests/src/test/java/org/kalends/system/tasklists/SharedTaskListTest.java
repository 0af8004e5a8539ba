package org.kalends.system.tasklists;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.tasks.Desk.refused;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

class SharedTaskListTest extends TaskListFixture {
    @Test
    void rightsAreThoseOfTasks() {
        User sharee = sharee("{'mayWriteAll': true, 'mayAdmin': true}");
        JsonNode rights = Terse.json("""
                {'mayReadItems': false, 'mayWriteAll': true, 'mayWriteOwn': true, 'mayUpdatePrivate': true, 'mayRSVP': true,
                 'mayAdmin': true, 'mayDelete': false}""");

        assertThat(seenBy(sharee).path("myRights")).isEqualTo(rights);
        assertThat(seenBy(sharee).path("shareWith").path(sharee.id())).isEqualTo(rights);
        for (String right : List.of("mayShare", "mayReadFreeBusy")) {
            assertInvalid(
                    refused(owner, "{'shareWith/%s/%s': true}", sharee.id(), right),
                    "shareWith/" + sharee.id() + "/" + right);
        }
    }

    @Test
    void withoutMayAdminWhatIsSharedCannotChangeAndShareWithIsHidden() {
        User sharee = sharee("{'mayReadItems': true, 'mayWriteAll': true}");

        assertThat(seenBy(sharee).get("shareWith").isNull()).isTrue();
        assertThat(Stream.of(
                                "'role': 'trash'",
                                "'role': 'inbox'",
                                "'workflowStatuses': []",
                                "'keywordColors': {'a': 'red'}",
                                "'categoryColors': {'a': 'red'}",
                                "'description': 'Mine'",
                                "'shareWith': {}")
                        .map(member -> type(refused(sharee, "{" + member + "}"))))
                .containsOnly("forbidden");
    }

    @Test
    void anAdminChangesWhatIsSharedForEveryone() {
        User admin = sharee(ADMIN);
        String before = state(owner, "TaskList");
        String patch = "{'role': 'trash', 'workflowStatuses': ['open'], 'keywordColors': {'a': 'red'}}";

        update(admin, patch);

        assertThat(seenBy(owner).properties()).containsAll(Terse.json(patch).properties());
        assertThat(strings(owner.call("TaskList/changes", "{'sinceState': '%s'}", before)
                        .path("updated")))
                .containsExactly(list);
        assertInvalid(refused(admin, "{'role': 'inbox'}"), "role");
        newTask("'workflowStatus': 'open'");
    }

    @Test
    void anAdminGivesOnlyRightsThatTheyHave() {
        User admin = sharee(ADMIN);
        User third = system.newUser();

        assertThat(type(refused(admin, "{'shareWith/%s': {'mayDelete': true}}", third.id())))
                .isEqualTo("forbidden");
        update(admin, "{'shareWith/%s': %s}", third.id(), ADMIN);
        assertThat(seenBy(third).at("/myRights/mayAdmin").asBoolean()).isTrue();
    }

    @Test
    void aShareeHasPropertiesOfTheirOwn() {
        update(
                owner,
                "{'sortOrder': 7, 'defaultAlertsWithTime': %s, 'workflowStatuses': ['open'], 'role': 'trash'}",
                alert("a"));
        User sharee = sharee(READ);
        JsonNode owners = seenBy(owner);
        assertThat(seenBy(sharee).properties())
                .containsAll(Terse.json(
                                "{'color': 'red', 'sortOrder': 0, 'isSubscribed': false, 'defaultAlertsWithTime': null}")
                        .properties());

        String patch = "{'name': 'Theirs', 'color': 'blue', 'timeZone': 'Asia/Tokyo', 'defaultAlertsWithTime': "
                + alert("a") + "}";
        update(sharee, patch);

        assertThat(seenBy(sharee).properties()).containsAll(Terse.json(patch).properties());
        assertThat(seenBy(sharee).propertyNames()).isEqualTo(owners.propertyNames());
        assertThat(seenBy(owner)).isEqualTo(owners);
    }

    @Test
    void aSharedListAloneOpensTheAccountAndNothingElseInIt() {
        String task = newTask("'title': 'Sweep'");
        User sharee = sharee(READ);

        assertThat(ids(sharee, "TaskList")).containsExactly(list);
        assertThat(ids(sharee, "Task")).containsExactly(task);
        assertThat(ids(sharee, "Calendar")).isEmpty();
        assertThat(ids(sharee, "CalendarEvent")).isEmpty();
        assertThat(type(set(sharee, "'create': {'k': {'name': 'New'}}").at("/notCreated/k")))
                .isEqualTo("forbidden");

        update(owner, "{'shareWith': null}");
        assertThat(Stream.of("TaskList/get", "Task/get", "AssigneeIdentity/get")
                        .map(method -> type(sharee.error(method, "{'accountId': '%s'}", owner.id()))))
                .containsOnly("accountNotFound");
    }

    @Test
    void theAccountIsInTheSessionWhileTheListIsSubscribed() {
        User sharee = sharee(READ);
        JsonNode alone = sharee.session().path("state");

        JsonNode response = sharee.request(
                "[['TaskList/set', {'accountId': '%s', 'update': {'%s': {'isSubscribed': true}}}, '0']]",
                owner.id(), list);

        JsonNode session = sharee.session();
        assertThat(response.path("sessionState")).isNotEqualTo(alone).isEqualTo(session.path("state"));
        assertThat(session.path("accounts").path(owner.id()).findValuesAsString("mayCreateTaskList"))
                .containsExactly("false");
        update(owner, "{'shareWith': null}");
        assertThat(sharee.session().path("accounts").propertyNames()).containsExactly(sharee.id());
    }

    @Test
    void aShareIsNotifiedAndAuditedInTheWordsOfTasks() {
        User sharee = sharee(ADMIN);

        JsonNode notification = sharee.call("ShareNotification/get", "{}").requiredAt("/list/0");
        assertThat(notification.properties())
                .containsAll(Terse.json(
                                "{'objectType': 'TaskList', 'objectId': '%s', 'name': 'Chores', 'oldRights': null, 'newRights': %s}",
                                list, seenBy(sharee).path("myRights"))
                        .properties());
        assertThat(system.admin("/admin/audit?principal=" + owner.id())
                        .get()
                        .expect(200)
                        .json()
                        .findValues("details"))
                .contains(Terse.json(
                        "{'objectType': 'TaskList', 'objectId': '%s', 'shareWith': {'%s': {'from': null, 'to': ['mayReadItems', 'mayAdmin']}}}",
                        list, sharee.id()));
    }

    @Test
    void joiningAGroupGivesItsListsAndIsNotifiedAndPushed() {
        User member = sharee(READ);
        update(member, "{'isSubscribed': true}");
        String group = system.admin("/admin/principals")
                .json("{'type': 'group', 'name': 'Team'}")
                .post()
                .expect(201)
                .json()
                .path("id")
                .asString();
        String teams = owner.create("TaskList", "{'name': 'Team', 'shareWith': {'%s': %s}}", group, READ);

        system.admin("/admin/principals/" + group)
                .json("{'members': ['%s']}", member.id())
                .patch()
                .expect(200);

        assertThat(ids(member, "TaskList")).containsExactly(list, teams);
        assertThat(member.call("ShareNotification/get", "{}").findValuesAsString("objectId"))
                .containsExactly(list, teams);
        awaitPush(member, "TaskList");
    }

    @Test
    void aDeletedPrincipalLeavesListsAndCalendarsAlike() {
        User sharee = sharee(READ);
        update(sharee, "{'isSubscribed': true}");
        owner.create("Calendar", "{'name': 'Work', 'shareWith': {'%s': %s}}", sharee.id(), READ);
        sharee.create("TaskList", "{'name': 'Theirs', 'shareWith': {'%s': %s}}", owner.id(), READ);

        system.admin("/admin/principals/" + sharee.id()).delete().expect(204);

        assertThat(get(owner, "TaskList") + " " + get(owner, "Calendar")).doesNotContain(sharee.id());
        assertThat(owner.call("ShareNotification/get", "{}").findValuesAsString("objectType"))
                .containsExactly("TaskList", "TaskList");
    }

    @Test
    void destroyingNeedsMayDeleteAndSparesPrivateTasks() {
        String destroy = "'destroy': ['" + list + "'], 'onDestroyRemoveTasks': true";
        assertThat(set(sharee(ADMIN), destroy).findValuesAsString("type")).containsExactly("forbidden");

        User sharee = sharee("{'mayDelete': true}");
        String task = newTask("'privacy': 'private'");
        assertThat(set(sharee, destroy).findValuesAsString("type")).containsExactly("forbidden");

        owner.call("Task/set", "{'update': {'%s': {'privacy': 'secret'}}}", task);
        assertThat(strings(set(sharee, destroy).path("destroyed"))).containsExactly(list);
        assertThat(get(owner, "Task").findValuesAsString("taskListId")).containsExactly(inbox());
    }
}
