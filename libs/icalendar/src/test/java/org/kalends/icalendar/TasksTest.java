package org.kalends.icalendar;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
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
}
