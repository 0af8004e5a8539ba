package org.kalends.system.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.tasks.Desk.ON_SECOND;
import static org.kalends.system.tasks.Desk.ON_THIRD;
import static org.kalends.system.tasks.Desk.WEEKLY;
import static org.kalends.system.tasks.Desk.refused;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import org.kalends.system.privacy.Seat;
import tools.jackson.databind.JsonNode;

/** Task/get and Task/set in one's own account. */
class TaskTest {
    private final User user = TestSystem.shared().newUser();
    private final Desk desk = Desk.of(user);

    @Test
    void aTaskNeedsOnlyItsListAndTheBaseCapability() {
        JsonNode created = user.request("""
                {'using': ['urn:ietf:params:jmap:core', 'urn:ietf:params:jmap:tasks'],
                 'methodCalls': [['Task/set', {'create': {'k': {'taskListId': '%s'}}}, '0']]}""", desk.listId()).requiredAt("/methodResponses/0/1/created/k");
        assertThat(created.path("@type").asString()).isEqualTo("Task");
        assertThat(created.propertyNames()).contains("id", "uid", "created", "updated", "isOrigin");
    }

    @Test
    void whatIsWrittenReadsBack() {
        String members = """
                'title': 'Ship', 'due': '2027-03-02T17:00:00', 'priority': 1, 'sortOrder': 7, 'estimatedWork': 5, 'impact': 'major',
                'estimatedDuration': 'PT2H', 'workflowStatus': 'pending', 'percentComplete': 10, 'localizations': {'de': {'title': 'Liefern'}},
                'checklists': {'c': {'@type': 'Checklist', 'checkItems': [{'@type': 'CheckItem', 'title': 'Tag', 'isComplete': false}]}},
                'comments': {'n': {'@type': 'Comment', 'message': 'Soon', 'author': {'@type': 'Person', 'uri': 'mailto:a@example.com'}}},
                'relatedTo': {'other': {'relation': {'depends-on': true}}}, 'example.com:x': [1]""";
        JsonNode task = desk.get(desk.create(members));
        assertThat(task.properties())
                .containsAll(Terse.json("{" + members + "}").properties());
        assertThat(task.path("taskListId").asString()).isEqualTo(desk.listId());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            '@type': 'Event'                                                       | @type
            'taskListId': null                                                     | taskListId
            'taskListId': 'nowhere'                                                | taskListId
            'workflowStatus': 'review'                                             | workflowStatus
            'workflowStatus': 'pending', 'progress': 'failed'                      | progress
            'due': '2027-03-02T17:00:00', 'recurrenceRule': {'frequency': 'daily'} | recurrenceRule
            'due': '2027-03-02T17:00:00', 'utcDue': '2027-03-02T17:00:00Z'         | utcDue
            'due': '2027-03-02T17:00:00', 'alerts': {'a': {'trigger': {'offset': '-PT1H'}}} | alerts/a/trigger
            'relatedTo': {'nothing': 'blockedBy'}                                  | relatedTo/nothing
            'method': 'request'                                                    | method
            """)
    void aFaultIsNamed(String members, String property) {
        assertThat(refused(desk.tryCreate(members))).contains(property);
    }

    @Test
    void tasksAndEventsNeverShowInEachOthersMethods() {
        Seat seat = desk.seat();
        String eventState = seat.state();
        String task = desk.create("'uid': 'same', 'title': 'Both', " + WEEKLY);
        assertThat(seat.state()).isEqualTo(eventState);
        String event = seat.create(user.defaultCalendarId(), "'uid': 'same', 'title': 'Both'");

        assertThat(desk.matching("'text': 'both'")).containsExactly(task);
        assertThat(seat.query("'text': 'both'")).containsExactly(event);
        assertThat(desk.get(event).isMissingNode()).isTrue();
        assertThat(seat.get(task).isMissingNode()).isTrue();
        assertThat(Seat.outcome(seat.tryDestroy(task))).isEqualTo("notFound");
        assertThat(Seat.outcome(desk.tryUpdate(event, "'title': 'x'"))).isEqualTo("notFound");
        assertThat(refused(desk.tryUpdate(task, "'taskListId': '" + user.defaultCalendarId() + "'")))
                .containsExactly("taskListId");
        assertThat(refused(seat.tryCreate(desk.listId(), ""))).containsExactly("calendarIds");
    }

    @Test
    void aTaskTakesNobodysTime() {
        desk.create(WEEKLY);
        assertThat(user.call(
                                "Principal/getAvailability",
                                "{'id': '%s', 'utcStart': '2027-03-01T00:00:00Z', 'utcEnd': '2027-03-09T00:00:00Z'}",
                                user.id())
                        .required("list"))
                .isEmpty();
    }

    @Test
    void utcTimesAreNullForTimesThatTheTaskLacks() {
        String id = desk.create("'due': '2027-03-02T17:00:00', 'timeZone': 'Asia/Tokyo'");
        assertThat(desk.get(id, "utcStart", "utcDue", "progress", "sortOrder"))
                .isEqualTo(Terse.json(
                        "{'id': '%s', 'utcStart': null, 'utcDue': '2027-03-02T08:00:00Z', 'progress': 'needs-action', 'sortOrder': 0}",
                        id));
    }

    @Test
    void utcDueIsStoredInTheListsZone() {
        Desk tokyo = desk.newList("'name': 'Tokyo', 'timeZone': 'Asia/Tokyo'");
        JsonNode task = tokyo.get(tokyo.create("'utcDue': '2027-03-02T08:00:00Z'"));
        assertThat(task.path("due").asString() + " " + task.path("timeZone").asString())
                .isEqualTo("2027-03-02T17:00:00 Asia/Tokyo");
    }

    @Test
    void dueMovesWithTheStartOfEachOccurrence() {
        String id = desk.create(WEEKLY);
        assertThat(desk.get(id + "_20270329T090000", "baseTaskId", "due", "utcDue"))
                .isEqualTo(Terse.json(
                        "{'id': '%s_20270329T090000', 'baseTaskId': '%s', 'due': '2027-03-30T17:00:00', 'utcDue': '2027-03-30T15:00:00Z'}",
                        id, id));
    }

    @Test
    void completingOneOccurrenceLeavesLaterOnesOpen() {
        String id = desk.create(WEEKLY);
        desk.update(id + ON_SECOND, "'progress': 'completed'");
        assertThat(desk.get(id).path("recurrenceOverrides"))
                .isEqualTo(Terse.json("{'2027-03-08T09:00:00': {'progress': 'completed'}}"));
        assertThat(desk.query("""
                'expandRecurrences': true, 'filter': {'after': '2027-03-07T00:00:00', 'before': '2027-03-20T00:00:00', 'progress': 'needs-action'}""")).containsExactly(id + ON_THIRD);
    }

    @Test
    void anOccurrenceCanBeDueWhenTheFirstOneIs() {
        String id = desk.create(WEEKLY);
        desk.update(id + ON_SECOND, "'due': '2027-03-02T17:00:00'");
        assertThat(desk.get(id + ON_SECOND).path("due").asString()).isEqualTo("2027-03-02T17:00:00");
    }

    @Test
    void puttingAnOccurrencesDueTimeBackRemovesItsOverride() {
        String id = desk.create(WEEKLY);
        desk.update(id + ON_SECOND, "'due': '2027-03-12T17:00:00'");
        desk.update(id + ON_SECOND, "'due': '2027-03-09T17:00:00'");
        assertThat(desk.get(id).has("recurrenceOverrides")).isFalse();
    }

    @Test
    void aTaskWithoutAStartHasNoOccurrences() {
        String id = desk.create("'due': '2027-03-08T09:00:00'");
        assertThat(desk.get(id + ON_SECOND).isMissingNode()).isTrue();
    }

    @Test
    void aTaskMovesToAListMadeInTheSameRequest() {
        String id = desk.create("");
        JsonNode response = user.request("""
                [['TaskList/set', {'create': {'l': {'name': 'New'}}}, '0'], ['Task/set', {'update': {'%s': {'taskListId': '#l'}}}, '1']]""", id);
        assertThat(desk.get(id).path("taskListId")).isEqualTo(response.requiredAt("/methodResponses/0/1/created/l/id"));
    }

    @Test
    void aWorkflowStatusMustSuitTheListThatTheTaskMovesTo() {
        Desk board = desk.newList("'name': 'Board', 'workflowStatuses': ['review']");
        String id = board.create("'workflowStatus': 'review'");
        assertThat(refused(board.tryUpdate(id, "'taskListId': '" + desk.listId() + "'")))
                .containsExactly("workflowStatus");
    }

    @Test
    void aStatusThatTheListHasDroppedStopsNoOtherChange() {
        String id = desk.create("'workflowStatus': 'pending'");
        desk.updateList("'workflowStatuses': ['open']");
        assertThat(Seat.outcome(desk.tryUpdate(id, "'title': 'Still here'"))).isEqualTo("ok");
    }

    @Test
    void aCheckItemIsTickedByWritingItsList() {
        String id = desk.create("'checklists': {'c': {'checkItems': [{'title': 'Tag', 'isComplete': false}]}}");
        desk.update(id, "'checklists/c/checkItems': [{'title': 'Tag', 'isComplete': true}]");
        assertThat(desk.get(id).at("/checklists/c/checkItems/0/isComplete").asBoolean())
                .isTrue();
    }

    @Test
    void relationsByTaskIdAreStoredByUid() {
        String blocker = desk.create("'uid': 'blocker'");
        String id = desk.create("'relatedTo': {'" + blocker + "': 'blockedBy'}");
        assertThat(desk.get(id).path("relatedTo"))
                .isEqualTo(Terse.json("{'blocker': {'@type': 'Relation', 'relation': {'depends-on': true}}}"));
        desk.update(id, "'relatedTo/" + blocker + "': null");
        assertThat(desk.get(id).path("relatedTo")).isEmpty();
    }

    @Test
    void reduceAssigneesKeepsTheChairAndOneself() {
        String id = desk.create("""
                'isDraft': true, 'participants': {'me': {'calendarAddress': '%s'},
                'boss': {'sendTo': {'imip': 'mailto:boss@example.org'}, 'roles': {'chair': true}},
                'other': {'calendarAddress': 'mailto:other@example.org', 'roles': {'assignee': true}}}""".formatted(desk.address()));
        assertThat(user.call("Task/get", "{'ids': ['%s'], 'reduceAssignees': true}", id)
                        .at("/list/0/participants")
                        .propertyNames())
                .containsExactlyInAnyOrder("me", "boss");
    }

    @Test
    void aTaskIsDownloadedWithItsAttachmentByASharee() {
        String blob = user.upload("text/plain", new byte[] {1});
        desk.create("'links': {'l': {'blobId': '" + blob + "'}}");
        desk.shareWith(TestSystem.shared().newUser()).seat().download(blob).expect(200);
    }

    @Test
    void aNullUtcDueRemovesTheTimeAndTheZoneThatCameWithIt() {
        String id = desk.create("'utcDue': '2027-03-01T09:00:00Z'");
        desk.update(id, "'utcDue': null");
        assertThat(desk.get(id).propertyNames()).contains("uid").doesNotContain("due", "timeZone");
    }

    @Test
    void placingAnOccurrenceInItsListLeavesTheSequence() {
        String id = desk.create(WEEKLY);
        desk.update(id + ON_SECOND, "'sortOrder': 4, 'workflowStatus': 'pending'");
        assertThat(desk.get(id + ON_SECOND, "sequence", "sortOrder"))
                .isEqualTo(Terse.json("{'id': '%s', 'sequence': 0, 'sortOrder': 4}", id + ON_SECOND));
    }

    @Test
    void aRelationMayNameATaskThatComesLaterInTheSameCall() {
        JsonNode created = desk.seat().call("Task/set", """
        'create': {'a': {'taskListId': '%1$s', 'relatedTo': {'#b': 'childOf'}},
        'b': {'taskListId': '%1$s', 'uid': 'b', 'relatedTo': {'#c': 'childOf'}}, 'c': {'taskListId': '%1$s'}}""", desk.listId()).path("created");
        assertThat(created.at("/a/relatedTo").propertyNames()).containsExactly("b");
    }
}
