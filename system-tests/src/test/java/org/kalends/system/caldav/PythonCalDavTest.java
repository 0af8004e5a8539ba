package org.kalends.system.caldav;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kalends.json.Json;
import org.kalends.system.harness.Dav;
import org.kalends.system.harness.Tools;
import tools.jackson.databind.JsonNode;

/** Debian's python3-caldav, through the commands of {@code caldav/client.py}. */
class PythonCalDavTest extends Clients {
    private static final Path SCRIPT =
            Path.of(System.getProperty("kalends.root"), "system-tests/src/test/resources/caldav/client.py");
    private static final String WORK = "Work";
    private static final String CHORES = "Chores";

    @TempDir
    Path folder;

    @BeforeEach
    void nameTheCalendar() {
        Tools.require("caldav-python");
        set("Calendar", ann.user().defaultCalendarId(), "'name': '%s'", WORK);
    }

    private List<String> pythonAt(String start, Dav who, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Tools.require("caldav-python").toString(),
                SCRIPT.toString(),
                system.url().resolve(start).toString(),
                who.user().email(),
                who.user().password()));
        command.addAll(List.of(arguments));
        return Json.MAPPER
                .readTree(Program.run(folder, command, "").out())
                .valueStream()
                .map(JsonNode::asString)
                .toList();
    }

    private List<String> python(String... arguments) {
        return pythonAt("/dav/", ann, arguments);
    }

    private List<String> names(String type) {
        return ann.user().call(type + "/get", "{}").findValuesAsString("name");
    }

    private String chores() {
        return ann.user().create("TaskList", "{'name': '%s'}", CHORES);
    }

    /** Given the bare URL, the library does not look there by itself. */
    @Test
    void findsTheCalendarsFromTheWellKnownUrl() {
        assertThat(pythonAt("/.well-known/caldav", ann, "calendars")).contains(calendar);
    }

    @Test
    void findsTheCalendarsFromTheBareUrl() {
        assertThat(pythonAt("/", ann, "calendars")).contains(calendar);
    }

    @Test
    void makesACalendar() {
        python("make_calendar", "Choir", "VEVENT");
        assertThat(names("Calendar")).contains("Choir");
    }

    @Test
    void makesATaskList() {
        python("make_calendar", CHORES, "VTODO");
        assertThat(names("TaskList")).contains(CHORES);
    }

    @Test
    void deletesACalendar() {
        ann.user().create("Calendar", "{'name': 'Choir'}");
        python("delete_calendar", "Choir");
        assertThat(names("Calendar")).containsExactly(WORK);
    }

    @Test
    void createsAnEvent() {
        python("add_event", WORK, "Lunch, late", "2027-03-01T13:00", "2027-03-01T13:30");
        JsonNode event = ann.user().call("CalendarEvent/get", "{}").at("/list/0");
        assertThat(List.of("title", "start", "duration"))
                .map(event::path)
                .map(JsonNode::asString)
                .containsExactly("Lunch, late", "2027-03-01T13:00:00", "PT30M");
    }

    @Test
    void editsAnEventThatJmapMade() {
        create("");
        python("retitle", WORK, uid, "Audit");
        assertThat(List.of("title", "start", "timeZone"))
                .map(stored()::path)
                .map(JsonNode::asString)
                .containsExactly("Audit", "2027-03-01T09:00:00", "Europe/Berlin");
    }

    @Test
    void deletesAnEventThatJmapMade() {
        create("");
        python("delete", WORK, uid);
        assertThat(stored().isMissingNode()).isTrue();
    }

    @Test
    void searchesByTime() {
        create("");
        create("'uid': 'later', 'title': 'Later', 'start': '2027-04-01T09:00:00'");
        assertThat(python("between", WORK, "2027-03-01", "2027-03-02")).containsExactly("Review");
    }

    @Test
    void getsASeriesExpanded() {
        create("""
                'recurrenceRule': {'frequency': 'weekly'},
                'recurrenceOverrides': {'2027-03-15T09:00:00': {'excluded': true}, '2027-03-22T09:00:00': {'title': 'Audit'}}""");
        assertThat(python("expand", WORK, "2027-03-08", "2027-04-01"))
                .containsExactly("03-08 08:00+0000 Review", "03-22 08:00+0000 Audit", "03-29 07:00+0000 Review");
    }

    @Test
    void searchesByText() {
        create("");
        create("'uid': 'other', 'title': 'Lunch'");
        assertThat(python("with_summary", WORK, "view")).containsExactly("Review");
    }

    @Test
    void createsATask() {
        chores();
        python("add_task", CHORES, "Sweep");
        JsonNode tasks = ann.user().call("Task/get", "{}");
        assertThat(tasks.findValuesAsString("title")).containsExactly("Sweep");
    }

    @Test
    void completesATaskThatJmapMade() {
        ann.user().create("Task", "{'taskListId': '%s', 'uid': '%s', 'title': 'Sweep'}", chores(), uid);
        python("complete", CHORES, uid);
        assertThat(stored(ann, "Task").path("progress").asString()).isEqualTo("completed");
    }

    @Test
    void findsTheOpenTasks() {
        String list = chores();
        ann.user().create("Task", "{'taskListId': '%s', 'title': 'New'}", list);
        for (String progress : List.of("in-process", "completed", "cancelled")) {
            ann.user()
                    .create("Task", "{'taskListId': '%s', 'title': '%s', 'progress': '%s'}", list, progress, progress);
        }
        assertThat(python("open_tasks", CHORES)).containsExactlyInAnyOrder("New", "in-process");
    }

    @Test
    void aSyncTokenBringsWhatJmapChangedSince() {
        create("");
        create("'uid': 'same', 'title': 'Same'");
        String doomed = create("'uid': 'doomed'");
        String token = python("sync", WORK).get(0);
        update("'title': 'Edited'");
        create("'uid': 'new', 'title': 'New'");
        ann.user().call("CalendarEvent/set", "{'destroy': ['%s']}", doomed);
        assertThat(python("sync", WORK, token).stream().skip(1)).containsExactlyInAnyOrder("Edited", "New", "deleted");
    }

    private void inviteBob() {
        python("invite", WORK, Dav.event(uid, "SUMMARY:Review"), bob.user().email());
        eventually(() -> bob.list(bob.home() + "inbox/"), messages -> !messages.isEmpty());
    }

    @Test
    void anInvitationReachesTheGuestsInbox() {
        inviteBob();
        assertThat(pythonAt("/dav/", bob, "invitations")).containsExactly("Review");
    }

    @Test
    void acceptsAnInvitationFromTheInbox() {
        bob.user()
                .call(
                        "Calendar/set",
                        "{'update': {'%s': {'name': '%s'}}}",
                        bob.user().defaultCalendarId(),
                        WORK);
        inviteBob();
        pythonAt("/dav/", bob, "accept", WORK);
        eventually(
                () -> stored().path("participants").valueStream().toList(),
                all -> all.stream()
                        .anyMatch(each -> each.path("calendarAddress")
                                        .asString("")
                                        .endsWith(bob.user().email())
                                && each.path("participationStatus").asString("").equals("accepted")));
    }

    /** By a report, since version 0.11 cannot read the schedule-response with which an outbox answers. */
    @Test
    void readsTheBusyTimesOfACalendar() {
        create("");
        assertThat(python("busy", WORK, "2027-03-01", "2027-03-02"))
                .containsExactly("20270301T080000Z/20270301T090000Z");
    }
}
