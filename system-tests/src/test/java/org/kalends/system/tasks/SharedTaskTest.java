package org.kalends.system.tasks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import org.kalends.system.privacy.Seat;
import tools.jackson.databind.JsonNode;

/** What differs from events in a shared list. The rules that they have in common are in {@code SharingModelTest}. */
class SharedTaskTest {
    private final Desk owner = Desk.of(TestSystem.shared().newUser());
    private final User sharee = TestSystem.shared().newUser();

    private String withParticipant(String address, String role) {
        return owner.create("'isDraft': true, 'participants': {'p': {'calendarAddress': '" + address + "', 'roles': {'"
                + role + "': true}}}");
    }

    @Test
    void theChairOwnsATask() {
        Desk theirs = owner.shareWith(sharee, "mayWriteOwn");
        assertThat(Seat.outcome(theirs.tryUpdate(withParticipant(theirs.address(), "chair"), "'title': 'Mine'")))
                .isEqualTo("ok");
        assertThat(Seat.outcome(theirs.tryUpdate(withParticipant(owner.address(), "chair"), "'title': 'Mine'")))
                .isEqualTo("forbidden");
    }

    @Test
    void mayRsvpLetsAnAssigneeReportProgressButNotCloseTheTask() {
        Desk theirs = owner.shareWith(sharee, "mayRSVP");
        String id = withParticipant(theirs.address(), "assignee");
        theirs.update(id, "'participants/p/participationStatus': 'accepted', 'participants/p/progress': 'completed'");
        assertThat(owner.matching("'progress': 'completed'")).containsExactly(id);
        assertThat(Seat.outcome(theirs.tryUpdate(id, "'progress': 'cancelled'")))
                .isEqualTo("forbidden");
    }

    @Test
    void aPrivateTaskShowsItsTimesAndMatchesNoProgress() {
        Desk theirs = owner.shareWith(sharee);
        String id = owner.create("""
                'privacy': 'private', 'title': 'Doctor', 'due': '2027-03-02T17:00:00', 'progress': 'completed', 'impact': 'major',
                'comments': {'c': {'message': 'Results'}}""");
        assertThat(theirs.get(id, "title", "due", "progress", "comments", "impact")
                        .propertyNames())
                .containsExactlyInAnyOrder("id", "due");
        assertThat(
                        theirs.matching(
                                "'operator': 'OR', 'conditions': [{'progress': 'completed'}, {'progress': 'needs-action'}, {'text': 'results'}]"))
                .isEmpty();
    }

    @Test
    void aChangeIsToldByATaskNotificationAlone() {
        Desk theirs = owner.shareWith(sharee, "mayWriteOwn");
        String id = owner.create("'title': 'Before'");
        theirs.update(id, "'title': 'After'");
        assertThat(owner.notifications()).singleElement().satisfies(notification -> {
            assertThat(Stream.of(
                                    "/type",
                                    "/taskId",
                                    "/task/title",
                                    "/taskPatch/title",
                                    "/changedBy/principalId",
                                    "/changedBy/uri")
                            .map(pointer -> notification.at(pointer).asString()))
                    .containsExactly("updated", id, "Before", "After", sharee.id(), theirs.address());
        });
        assertThat(owner.seat().notifications()).isEmpty();
    }

    @Test
    void reorderingTellsNobodyAndLeavesTheSequence() {
        String id = owner.create("");
        owner.shareWith(sharee, "mayWriteOwn").update(id, "'sortOrder': 4");
        assertThat(owner.get(id, "sortOrder", "sequence"))
                .isEqualTo(Terse.json("{'id': '%s', 'sortOrder': 4, 'sequence': 0}", id));
        assertThat(owner.notifications()).isEmpty();
    }

    @Test
    void notificationsAreFoundByTaskAndSyncedUntilDismissed() {
        Seat seat = owner.shareWith(sharee).seat();
        String id = owner.create("");
        owner.create("");
        String filter = "'filter': {'taskIds': ['" + id + "']}";
        JsonNode found = seat.call("TaskNotification/query", filter);
        assertThat(found.path("ids")).hasSize(1);
        String before = seat.call("TaskNotification/set", "'destroy': %s", found.path("ids"))
                .path("oldState")
                .asString();
        assertThat(seat.call("TaskNotification/changes", "'sinceState': '%s'", before)
                        .path("destroyed"))
                .isEqualTo(found.path("ids"));
        assertThat(seat.call(
                                "TaskNotification/queryChanges",
                                filter + ", 'sinceQueryState': %s",
                                found.path("queryState"))
                        .path("removed"))
                .isEqualTo(found.path("ids"));
    }

    @Test
    void aTaskIsMovedToAnotherAccountByCopy() {
        owner.shareWith(sharee, "mayWriteOwn");
        String id = owner.create("'title': 'Take over', " + Desk.WEEKLY);
        Desk own = Desk.of(sharee);
        own.seat()
                .call(
                        "Task/copy",
                        "'fromAccountId': '%s', 'onSuccessDestroyOriginal': true, 'create': {'k': {'id': '%s', 'taskListId': '%s'}}",
                        owner.seat().accountId(),
                        id,
                        own.listId());
        assertThat(own.matching("'title': 'take over'")).hasSize(1);
        assertThat(owner.all()).isEmpty();
    }

    @Test
    void sharingAListOpensNoCalendar() {
        String event = owner.seat().create(owner.seat().user().defaultCalendarId(), "");
        Seat seat = owner.shareWith(sharee).seat();
        assertThat(seat.get(event).isMissingNode()).isTrue();
        assertThat(seat.query("")).isEmpty();
    }
}
