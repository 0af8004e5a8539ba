package org.kalends.system.caldav;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.kalends.system.harness.Dav;
import tools.jackson.databind.JsonNode;

/** Lines that only iCalendar has must not contradict a later JMAP edit, nor pass from one user to another. */
class KeptLinesTest extends Clients {
    private static final String[] DESCRIBED = {
        "DESCRIPTION:Door code 4711", "X-ALT-DESC;FMTTYPE=text/html:<b>Door code 4711</b>", "X-ROOM:4"
    };

    private String task(String... lines) {
        String task = ann.make("chores", "VTODO") + "one.ics";
        ann.put(task, Dav.wrap(Dav.component("VTODO", uid, lines))).expect(201);
        return task;
    }

    private void setProgress(String json) {
        set("Task", stored(ann, "Task").path("id").asString(), "'progress': " + json);
    }

    @Test
    void aDescriptionThatIsRemovedLeavesNoFormattedTwin() {
        ann.put(path, Dav.event(uid, DESCRIBED)).expect(201);
        update("'description': null");
        assertThat(ann.get(path)).doesNotContain("4711").contains("X-ROOM:4");
    }

    @Test
    void neitherDoesThatOfAChangedInstance() {
        String instance = Dav.component(
                "VEVENT",
                uid,
                "RECURRENCE-ID:20270302T090000Z",
                "DTSTART:20270302T090000Z",
                String.join("\n", DESCRIBED));
        ann.put(path, Dav.event(uid, "RRULE:FREQ=DAILY").replace("END:VCALENDAR", instance + "END:VCALENDAR"))
                .expect(201);
        update("'recurrenceOverrides/2027-03-02T09:00:00/description': null");
        assertThat(ann.get(path)).doesNotContain("4711").contains("X-ROOM:4");
    }

    @Test
    void aFormattedDescriptionThatNeverHadAPlainOneStays() {
        ann.put(path, Dav.event(uid, DESCRIBED[1])).expect(201);
        update("'title': 'New'");
        assertThat(ann.get(path)).contains(DESCRIBED[1]);
    }

    @Test
    void lastModifiedFollowsAnEdit() {
        ann.put(path, Dav.event(uid, "LAST-MODIFIED:20200101T000000Z")).expect(201);
        update("'title': 'New'");
        assertThat(ann.get(path))
                .contains("LAST-MODIFIED:" + stored().path("updated").asString().replaceAll("[-:]", ""));
    }

    @Test
    void aTaskThatJmapCompletesHasACompletedLine() {
        String task = task();
        setProgress("'completed'");
        assertThat(ann.get(task)).containsPattern("\nCOMPLETED:\\d{8}T\\d{6}Z");
    }

    @Test
    void writingBackACompletedLineThatTheServerMadeChangesNothing() {
        String task = task("STATUS:COMPLETED");
        String etag = ann.etag(task);
        ann.edit(task, text -> text);
        assertThat(ann.etag(task)).isEqualTo(etag);
    }

    @Test
    void aTaskThatJmapReopensHasNone() {
        String task = task("STATUS:COMPLETED", "COMPLETED:20270101T000000Z");
        setProgress("null");
        assertThat(ann.get(task)).doesNotContain("COMPLETED");
    }

    @Test
    void aShareesDismissalInANewEventDoesNotReachTheOwner() {
        String event = share(WRITE) + "one.ics";
        bob.put(event, Dav.event(uid, "X-MOZ-LASTACK:20270301T080000Z", "X-ROOM:4"))
                .expect(201);
        assertThat(ann.get(path)).doesNotContain("LASTACK");
        assertThat(bob.get(event)).contains("X-ROOM:4");
    }

    @Test
    void anOlderCopyOfACompletedLineThatTheServerMadeIsNoEdit() {
        String task = task("STATUS:COMPLETED");
        String etag = ann.etag(task);
        ann.edit(task, text -> text.replaceAll("\n(DTSTAMP|COMPLETED):\\w+", "\n$1:20200101T000000Z"));
        assertThat(ann.etag(task)).isEqualTo(etag);
    }

    @Test
    void aJmapClientIsNotSentTheLinesThatFollowedItsEdit() {
        ann.put(path, Dav.event(uid, "LAST-MODIFIED:20200101T000000Z")).expect(201);
        String id = stored().path("id").asString();
        JsonNode answer = ann.user().call("CalendarEvent/set", "{'update': {'%s': {'title': 'New'}}}", id);
        assertThat(answer.path("updated").path(id).propertyNames())
                .contains("sequence")
                .doesNotContain("iCalendar");
    }
}
