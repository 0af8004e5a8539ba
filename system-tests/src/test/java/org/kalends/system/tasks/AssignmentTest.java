package org.kalends.system.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.kalends.system.tasks.Desk.ON_SECOND;
import static org.kalends.system.tasks.Desk.ON_THIRD;
import static org.kalends.system.tasks.Desk.WEEKLY;

import java.time.Duration;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import tools.jackson.databind.JsonNode;

/** Tasks over iTIP, between accounts on this server. */
class AssignmentTest {
    private final Desk boss = Desk.of(TestSystem.shared().newUser());
    private final Desk ben = Desk.of(TestSystem.shared().newUser());

    private String assign(String members) {
        return boss.create("""
                'title': 'Report', 'participants': {'o': {'calendarAddress': '%s', 'roles': {'owner': true}},
                'b': {'calendarAddress': '%s', 'roles': {'assignee': true}, 'expectReply': true}}, %s""".formatted(boss.address(), ben.address(), members));
    }

    private static JsonNode awaitTask(Desk desk, Predicate<JsonNode> wanted) {
        return await().atMost(Duration.ofSeconds(60))
                .pollDelay(Duration.ZERO)
                .until(desk::all, tasks -> tasks.size() == 1 && wanted.test(tasks.get(0)))
                .get(0);
    }

    private static JsonNode awaitTask(Desk desk, String pointer, String value) {
        return awaitTask(desk, task -> task.at(pointer).asString("").equals(value));
    }

    private String awaitCopy() {
        return awaitTask(ben, task -> true).path("id").asString();
    }

    @Test
    void anAssignmentArrivesInTheInboxWithoutItsPlaceInTheOthersList() {
        ben.newList("'name': 'Other'");
        assign("'sortOrder': 3, 'workflowStatus': 'in-process'");
        String id = awaitCopy();
        assertThat(ben.get(id, "taskListId", "isOrigin", "sortOrder", "workflowStatus", "progress"))
                .isEqualTo(Terse.json(
                        "{'id': '%s', 'taskListId': '%s', 'isOrigin': false, 'sortOrder': 0, 'workflowStatus': null, 'progress': 'in-process'}",
                        id, ben.listId()));
        assertThat(ben.notifications()).hasSize(1);
        assertThat(ben.seat().query("")).isEmpty();
    }

    @Test
    void anAssigneesProgressReachesTheOrganizer() {
        assign("'priority': 1");
        ben.update(awaitCopy(), """
                'participants/b/participationStatus': 'accepted', 'participants/b/progress': 'in-process', 'participants/b/percentComplete': 40""");
        assertThat(awaitTask(boss, "/participants/b/progress", "in-process")
                        .at("/participants/b/percentComplete")
                        .asInt())
                .isEqualTo(40);
    }

    @Test
    void tickingOffTheCopyCompletesTheTaskAndStaysTicked() {
        String id = assign("'priority': 1");
        ben.update(awaitCopy(), "'progress': 'completed', 'sortOrder': 9");
        awaitTask(boss, "/participants/b/progress", "completed");
        assertThat(boss.matching("'progress': 'completed'")).containsExactly(id);
        boss.update(id, "'title': 'Thanks'");
        JsonNode copy = awaitTask(ben, "/title", "Thanks");
        assertThat(copy.path("progress").asString() + copy.path("sortOrder")).isEqualTo("completed9");
    }

    @Test
    void decliningTakesBackTheProgress() {
        assign("'priority': 1");
        String copy = awaitCopy();
        ben.update(copy, "'progress': 'in-process'");
        awaitTask(boss, "/participants/b/progress", "in-process");
        ben.destroy(copy);
        assertThat(awaitTask(boss, "/participants/b/participationStatus", "declined")
                        .at("/participants/b")
                        .has("progress"))
                .isFalse();
    }

    @Test
    void clearingAwayAFinishedTaskDeclinesNothing() {
        String id = assign("'priority': 1");
        String copy = awaitCopy();
        ben.update(copy, "'progress': 'completed'");
        JsonNode first =
                awaitTask(boss, "/participants/b/progress", "completed").at("/participants/b/scheduleUpdated");
        ben.destroy(copy);
        awaitTask(boss, task -> !task.at("/participants/b/scheduleUpdated").equals(first));
        assertThat(boss.matching("'progress': 'completed'")).containsExactly(id);
    }

    @Test
    void completingOneOccurrenceIsReportedForThatOneAlone() {
        String id = assign(WEEKLY);
        ben.update(awaitCopy() + ON_SECOND, "'progress': 'completed'");
        awaitTask(boss, task -> task.has("recurrenceOverrides"));
        assertThat(Stream.of(ON_SECOND, ON_THIRD)
                        .map(date ->
                                boss.get(id + date, "progress").path("progress").asString()))
                .containsExactly("completed", "needs-action");
    }

    @Test
    void aNewDueTimeReachesTheAssignee() {
        String id = assign(WEEKLY);
        boss.update(id + ON_SECOND, "'due': '2027-03-12T12:00:00'");
        String copy = awaitTask(ben, task -> task.has("recurrenceOverrides"))
                .path("id")
                .asString();
        assertThat(Stream.of(ON_SECOND, ON_THIRD)
                        .map(date -> ben.get(copy + date).path("due").asString()))
                .containsExactly("2027-03-12T12:00:00", "2027-03-16T17:00:00");
    }

    @Test
    void destroyingATaskCancelsTheAssignment() {
        String id = assign("'priority': 1");
        ben.update(awaitCopy(), "'workflowStatus': 'pending'");
        boss.destroy(id);
        assertThat(awaitTask(ben, "/progress", "cancelled").propertyNames()).doesNotContain("status", "workflowStatus");
    }

    @Test
    void anEventWithTheSameUidIsScheduledApart() {
        assign("'uid': 'twin', 'sequence': 5");
        boss.seat().call("CalendarEvent/set", """
                'sendSchedulingMessages': true, 'create': {'k': {'uid': 'twin', 'calendarIds': {'%s': true}, 'start': '2027-03-01T09:00:00',
                'participants': {'b': {'calendarAddress': '%s'}}}}""", boss.seat().user().defaultCalendarId(), ben.address());
        awaitCopy();
        String event = await().atMost(Duration.ofSeconds(60))
                .until(() -> ben.seat().query(""), ids -> ids.size() == 1)
                .get(0);
        assertThat(ben.seat().get(event).path("sequence").asInt(0)).isZero();
    }

    @Test
    void theOrganizerReadsTheDeliveryStatus() {
        String id = assign("'priority': 1");
        await().atMost(Duration.ofSeconds(60))
                .untilAsserted(() -> assertThat(boss.seat()
                                .call("Task/getDeliveryStatus", "'ids': ['%s']", id)
                                .findValuesAsString("status"))
                        .containsExactly("delivered"));
    }

    private JsonNode afterRenaming(String id) {
        boss.update(id, "'title': 'Renamed'");
        return awaitTask(ben, "/title", "Renamed");
    }

    @Test
    void anAssigneesTicksAndCommentsLastUntilTheOrganizerChangesThatPart() {
        String open = "{'checkItems': [{'title': 'Draft', 'isComplete': false}]}";
        String id = assign("'checklists': {'a': %s, 'b': %s}".formatted(open, open));
        String done = open.replace("false", "true");
        ben.update(
                awaitCopy(),
                "'checklists': {'a': %s, 'b': %s}, 'comments': {'c': {'message': 'Mine'}}, 'percentComplete': 40"
                        .formatted(done, done));
        boss.update(id, "'checklists/b/title': 'Again'");
        JsonNode copy = awaitTask(ben, "/checklists/b/title", "Again");
        assertThat(Stream.of(
                                "/checklists/a/checkItems/0/isComplete",
                                "/checklists/b/checkItems/0/isComplete",
                                "/comments/c/message",
                                "/percentComplete")
                        .map(pointer -> copy.at(pointer).asString("")))
                .containsExactly("true", "false", "Mine", "40");
    }

    @Test
    void ticksInOneOccurrenceOutlastAnUpdate() {
        String id = assign(WEEKLY + ", 'checklists': {'a': {}}");
        String copy = awaitCopy();
        ben.update(copy + ON_SECOND, "'checklists/a/checkItems': [{'title': 'Draft', 'isComplete': true}]");
        afterRenaming(id);
        assertThat(ben.get(copy + ON_SECOND).at("/checklists/a/checkItems")).hasSize(1);
    }

    @Test
    void aTickThatWasNotSentOutlastsAnUpdate() {
        String id = assign("'priority': 1");
        ben.seat().call("Task/set", "'update': {'%s': {'progress': 'completed'}}", awaitCopy());
        assertThat(afterRenaming(id).path("progress").asString("")).isEqualTo("completed");
    }

    @Test
    void openingAFinishedTaskAgainOpensTheCopy() {
        String id = assign("'priority': 1");
        ben.update(awaitCopy(), "'workflowStatus': 'completed'");
        awaitTask(boss, "/participants/b/progress", "completed");
        boss.update(id, "'progress': 'needs-action'");
        assertThat(awaitTask(ben, "/progress", "needs-action")
                        .at("/participants/b")
                        .has("progress"))
                .isFalse();
    }

    @Test
    void anAssigneeWhoHasBegunCanStillDecline() {
        assign("'priority': 1");
        String copy = awaitCopy();
        ben.update(copy, "'progress': 'in-process'");
        ben.update(copy, "'participants/b/participationStatus': 'declined'");
        assertThat(awaitTask(boss, "/participants/b/participationStatus", "declined")
                        .at("/participants/b")
                        .has("progress"))
                .isFalse();
    }

    @Test
    void anAssigneeCanRemoveADateThatHasItsOwnProgress() {
        assign(WEEKLY + ", 'recurrenceOverrides': {'2027-03-08T09:00:00': {'progress': 'in-process'}}");
        String copy = awaitCopy();
        ben.destroy(copy + ON_SECOND);
        assertThat(ben.get(copy + ON_SECOND).isMissingNode()).isTrue();
    }
}
