package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

class TasksTest {
    private static String vtodo(String... lines) {
        return Ics.vevent(lines).replace("VEVENT", "VTODO");
    }

    private static ObjectNode task(String... components) {
        ParsedCalendar read = Ics.read(components);
        assertThat(read.tasks()).hasSize(1);
        return read.tasks().get(0).task();
    }

    @Test
    void aDueTimeIsInTheZoneOfTheStart() {
        assertThat(task(vtodo("DTSTART;TZID=Asia/Tokyo:20270104T090000", "DUE:20270104T090000Z"))
                        .path("due")
                        .asString())
                .isEqualTo("2027-01-04T18:00:00");
    }

    @Test
    void aDurationSaysWhenATaskIsDue() {
        assertThat(task(vtodo("DTSTART;VALUE=DATE:20270104", "DURATION:P2D"))
                        .path("due")
                        .asString())
                .isEqualTo("2027-01-06T00:00:00");
    }

    @Test
    void aTaskThatRepeatsByItsDueDateStartsThen() {
        ObjectNode task = task(vtodo("DUE;VALUE=DATE:20270104", "RRULE:FREQ=DAILY"));
        assertThat(task.path("start")).isEqualTo(task.path("due"));
        assertThat(task.has("recurrenceRule")).isTrue();
    }

    @Test
    void completingOneInstanceChangesNothingElse() {
        ObjectNode task = task(
                vtodo("DTSTART:20270104T090000Z", "DUE:20270104T170000Z", "RRULE:FREQ=DAILY"),
                vtodo(
                        "RECURRENCE-ID:20270105T090000Z",
                        "DTSTART:20270105T090000Z",
                        "DUE:20270105T170000Z",
                        "STATUS:COMPLETED"));
        Ics.assertJson(task.path("recurrenceOverrides"), "{'2027-01-05T09:00:00': {'progress': 'completed'}}");
        assertThat(Written.lines(task))
                .containsSubsequence("BEGIN:VTODO", "RRULE:FREQ=DAILY", "DUE:20270105T170000Z", "STATUS:COMPLETED");
    }

    @Test
    void aParticipantsProgressIsTheirStatus() {
        assertThat(Written.lines(
                        task(vtodo("ORGANIZER:mailto:o@example.com", "ATTENDEE;PARTSTAT=FAILED:mailto:a@example.com"))))
                .contains("ATTENDEE;PARTSTAT=FAILED:mailto:a@example.com");
    }

    @Test
    void aBrokenTaskIsNoProblemOfTheEvents() {
        ParsedCalendar read = Ics.read(vtodo("DUE:soon"));
        assertThat(read.problems()).isEmpty();
        assertThat(read.otherProblems())
                .singleElement()
                .extracting(Problem::reason)
                .asString()
                .contains("DUE on line 4");
    }

    @ParameterizedTest
    @CsvSource({"DUE:20270104T090000Z, TRIGGER:-PT5M, end", "DTSTART:20270104T090000Z, TRIGGER;RELATED=END:-PT5M, start"
    })
    void anAlarmIsMadeRelativeToTheTimeThatTheTaskHas(String time, String trigger, String relativeTo) {
        ParsedCalendar read = Ics.read(vtodo(time, "BEGIN:VALARM", trigger, "END:VALARM"));
        assertThat(read.tasks().get(0).task().findValuesAsString("relativeTo")).containsExactly(relativeTo);
        assertThat(read.otherRepairs()).hasSize(1);
    }

    @Test
    void anAlarmThatIsRelativeToNoTimeIsOnlyKept() {
        ObjectNode task = task(vtodo("BEGIN:VALARM", "TRIGGER:-PT5M", "END:VALARM"));
        assertThat(task.has("alerts")).isFalse();
        assertThat(task.at("/iCalendar/components/0/0").asString()).isEqualTo("valarm");
    }

    private static ObjectNode editedElsewhere(String members, String from, String to) throws NotICalendarException {
        ObjectNode task = task(vtodo("SUMMARY:Old")).setAll(Json.parseObject(members.replace('\'', '"')));
        String file = new String(ICalendarWriter.toBytes(Json.object(), List.of(task)), UTF_8);
        assertThat(file).contains(from);
        return ICalendarReader.read(file.replace(from, to).getBytes(UTF_8))
                .tasks()
                .get(0)
                .task();
    }

    @Test
    void theAssigneeRoleSurvivesAnotherProgramsEdit() throws NotICalendarException {
        ObjectNode task = editedElsewhere("""
    {'organizerCalendarAddress': 'mailto:o@example.com',
     'participants': {'a': {'calendarAddress': 'mailto:a@example.com', 'roles': {'assignee': true}}}}""", "SUMMARY:Old", "SUMMARY:New");
        Ics.assertJson(task.at("/participants/a/roles"), "{'assignee': true}");
    }

    @ParameterizedTest
    @CsvSource({"in-process, STATUS:IN-PROCESS", "review, SUMMARY:Old"})
    void anotherProgramCanCompleteATaskThatHasAWorkflowStatus(String status, String line) throws NotICalendarException {
        ObjectNode task = editedElsewhere("{'workflowStatus': '" + status + "'}", line, "STATUS:COMPLETED");
        assertThat(task.path("progress").asString()).isEqualTo("completed");
        assertThat(task.has("workflowStatus")).isFalse();
    }
}
