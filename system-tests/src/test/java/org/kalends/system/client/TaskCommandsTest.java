package org.kalends.system.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.client.Client.assertFails;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.system.harness.TestSystem.Outcome;
import org.kalends.system.harness.User;
import org.kalends.system.tasks.Desk;
import tools.jackson.databind.JsonNode;

/** Tasks in import, export and agenda. */
class TaskCommandsTest {
    private static final String EVENT = "BEGIN:VEVENT|UID:e|SUMMARY:Lunch|DTSTART:20270302T120000Z|END:VEVENT|";
    private static final String TASK = todo("UID:t|SUMMARY:Report|DUE:20270302T170000Z");

    private final Client client = new Client();
    private final Desk inbox = Desk.of(client.user());

    @TempDir
    Path folder;

    private static String todo(String lines) {
        return "BEGIN:VTODO|" + lines + "|END:VTODO|";
    }

    private Outcome importIcs(String components, String... more) throws IOException {
        return client.importText(
                folder, ("BEGIN:VCALENDAR|" + components + "END:VCALENDAR|").replace("|", "\r\n"), more);
    }

    private List<String> names(String type) {
        return client.user().call(type + "/get", "{}").path("list").findValuesAsString("name");
    }

    @Test
    void tasksGoToTheInboxAndASecondImportChangesNothing() throws IOException {
        String file = TASK + todo("UID:e|SUMMARY:Without times");
        assertThat(importIcs(file))
                .isEqualTo(new Outcome(0, "Imported 2 tasks into \"Tasks\": 0 already there, 0 failed.\n", ""));
        JsonNode before = client.user().call("Task/get", "{}");
        assertThat(before.findValuesAsString("taskListId")).containsExactly(inbox.listId(), inbox.listId());
        assertThat(importIcs(file).out()).contains("0 tasks", "2 already there");
        assertThat(client.user().call("Task/get", "{}")).isEqualTo(before);
    }

    @Test
    void aCollectionIsMadeOnlyForWhatTheFileHas() throws IOException {
        importIcs(TASK, "--calendar", "Chores");
        importIcs(EVENT, "--calendar", "Meals");
        assertThat(names("TaskList")).containsExactlyInAnyOrder("Tasks", "Chores");
        assertThat(names("Calendar")).contains("Meals").doesNotContain("Chores");
    }

    @Test
    void theTaskListCanBeNamedApart() throws IOException {
        assertThat(importIcs(EVENT + TASK, "--calendar", "Meals", "--task-list", "Chores")
                        .out())
                .isEqualTo("Imported 1 event into \"Meals\" and 1 task into \"Chores\": 0 already there, 0 failed.\n");
    }

    @Test
    void withoutAnInboxNothingIsStored() throws IOException {
        inbox.updateList("'role': null");
        assertFails(importIcs(EVENT + TASK), "name one with --task-list");
        assertThat(client.stored()).isEmpty();
    }

    @Test
    void aBrokenTaskIsNamedAndARepairedOneNoted() throws IOException {
        Outcome outcome = importIcs(
                todo("UID:b|DUE:soon") + todo("UID:a|DUE:20270302T170000Z|BEGIN:VALARM|TRIGGER:-PT5M|END:VALARM"));
        assertThat(outcome.status()).isOne();
        assertThat(outcome.out())
                .contains("Failed, line 2", "Note, line 9: An alert of a task without a start", "Imported 1 task");
        assertThat(inbox.all().get(0).findValuesAsString("relativeTo")).containsExactly("end");
    }

    @Test
    void whatTheListWouldRefuseDoesNotSinkAJsCalendarTask() throws IOException {
        inbox.updateList("'workflowStatuses': ['open']");
        Outcome outcome = client.importText(folder, """
    [{'@type': 'Task', 'title': 'A', 'workflowStatus': 'review', 'alerts': {'a': {'trigger': {'offset': 'PT0S'}}}, 'taskListId': 'x'},
     {'@type': 'Task', 'title': 'B', 'workflowStatus': 'in-process', %s,
      'recurrenceOverrides': {'2027-03-08T09:00:00': {'workflowStatus': 'completed'}, '2027-03-15T09:00:00': {'workflowStatus': 'open'}}}]""".formatted(Desk.WEEKLY).replace('\'', '"'));
        assertThat(outcome.status()).as("%s", outcome).isZero();
        assertThat(outcome.out())
                .contains(
                        "Note, entry 1: A workflow status",
                        "Note, entry 1: An alert",
                        "Note, entry 2: A workflow status");
        assertThat(client.events("2027-03-01", "2027-03-21", "Europe/Berlin"))
                .containsExactly(
                        "Tue 2027-03-02|due 17:00|[in process] B",
                        "Tue 2027-03-09|due 17:00|[done] B",
                        "Tue 2027-03-16|due 17:00|[open] B");
    }

    @Test
    void exportHasBothKindsUnlessOneCollectionIsChosen() throws IOException {
        importIcs(EVENT + TASK, "--calendar", "Team");
        inbox.create("'title': 'Elsewhere'");
        assertThat(client.run("export").out()).contains("SUMMARY:Lunch", "SUMMARY:Report", "SUMMARY:Elsewhere");
        assertThat(client.run("export", "--calendar", "Team").out())
                .contains("Lunch")
                .doesNotContain("VTODO");
        assertThat(client.run("export", "--task-list", "Team").out())
                .contains("NAME:Team", "Report")
                .doesNotContain("VEVENT", "Elsewhere");
        assertThat(client.run("export", "--task-list", "Team", "--calendar", "Team")
                        .out())
                .contains("Lunch", "Report")
                .doesNotContain("Elsewhere");
        assertFails(client.run("export", "--task-list", "None"), "no task list named");
    }

    @Test
    void aShareeExportsOnlyWhatTheyMaySee() {
        User sharee = Client.SYSTEM.newUser();
        Desk shared = inbox.newList("'name': 'Shared'");
        shared.shareWith(sharee);
        String blobId = client.user().upload("text/plain", "abc".getBytes(UTF_8));
        shared.create("'title': 'Open', 'links': {'l': {'blobId': '" + blobId + "'}}");
        shared.create("'title': 'Doctor', 'privacy': 'private', 'due': '2027-03-02T17:00:00'");
        shared.create("'uid': 'hidden', 'privacy': 'secret'");
        inbox.create("'uid': 'unshared'");
        String route = "/jmap/export/" + client.user().id();
        assertThat(sharee.http(route).get().expect(200).text())
                .contains("SUMMARY:Open", "YWJj", "DUE:20270302T170000")
                .doesNotContain("Doctor", "hidden", "unshared");
        sharee.http(route + "?taskListId=" + inbox.listId()).get().expect(404);
        sharee.http(route + "?calendarId=" + shared.listId()).get().expect(404);
    }

    @Test
    void theAgendaShowsTasksThatStartOrAreDue() throws IOException {
        importIcs(EVENT
                + TASK
                + todo("UID:1|SUMMARY:Paid|DUE;VALUE=DATE:20270301|STATUS:COMPLETED")
                + todo("UID:2|SUMMARY:Thesis|DTSTART:20270303T080000Z|DUE:20270601T080000Z")
                + todo("UID:3|SUMMARY:Under way|DTSTART:20270101T080000Z|DUE:20270601T080000Z")
                + todo("UID:4|SUMMARY:Some day"));
        assertThat(client.events("2027-03-01", "2027-03-03", "Europe/Berlin"))
                .containsExactly(
                        "Mon 2027-03-01|due|[done] Paid",
                        "Tue 2027-03-02|13:00|Lunch",
                        "Tue 2027-03-02|due 18:00|[to do] Report",
                        "Wed 2027-03-03|starts 09:00|[to do] Thesis");
        assertThat(client.run("agenda", "--from", "2027-03-01").out()).startsWith("1 event and 3 tasks from");
        assertThat(client.agenda("2027-03-02", "2027-03-02", "UTC", "--task-list", "Tasks"))
                .containsExactly("Tue 2027-03-02|due 17:00|[to do] Report|Tasks");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ics", "jscalendar"})
    void whatOnlyJmapHasSurvivesExportAndImport(String format) throws IOException {
        String id = inbox.create(Desk.WEEKLY + """
        , 'workflowStatus': 'pending', 'sortOrder': 3, 'impact': 'major', 'estimatedWork': 5, 'percentComplete': 10,
        'checklists': {'c': {'checkItems': [{'title': 'a;b', 'isComplete': false}]}}, 'comments': {'m': {'message': 'Hm'}},
        'relatedTo': {'x': {'relation': {'depends-on': true}}}, 'estimatedDuration': 'PT2H'""");
        inbox.update(
                id + Desk.ON_SECOND,
                "'workflowStatus': 'completed', 'checklists/c/checkItems': [{'title': 'a;b', 'isComplete': true}]");
        inbox.update(id + Desk.ON_THIRD, "'due': null");
        Client other = new Client();
        assertThat(other.importText(
                                folder, client.run("export", "--format", format).out())
                        .out())
                .contains("1 task", "0 failed");
        Desk theirs = Desk.of(other.user());
        String copy = theirs.query("").get(0);
        String[] names = {
            "start",
            "due",
            "sortOrder",
            "impact",
            "estimatedWork",
            "estimatedDuration",
            "percentComplete",
            "checklists",
            "comments"
        };
        for (String date : List.of("", Desk.ON_SECOND, Desk.ON_THIRD)) {
            assertThat(theirs.get(copy + date, names).asObject().without("id"))
                    .isEqualTo(inbox.get(id + date, names).asObject().without("id"));
        }
        assertThat(theirs.get(copy).path("workflowStatus").asString("")).isEqualTo("pending");
        assertThat(theirs.get(copy).at("/relatedTo/x/relation").propertyNames()).containsExactly("depends-on");
        assertThat(
                        theirs.query(
                                "'expandRecurrences': true, 'filter': {'progress': 'completed', 'after': '2027-03-01T00:00:00', 'before': '2027-04-01T00:00:00'}"))
                .containsExactly(copy + Desk.ON_SECOND);
    }
}
