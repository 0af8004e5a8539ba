package org.kalends.icalendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.icalendar.Ics.only;
import static org.kalends.icalendar.Ics.read;
import static org.kalends.icalendar.Ics.vevent;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What does not have the effect that its author meant is never passed over in silence. */
class OversightsTest {
    private static final String START = "DTSTART;TZID=Europe/Berlin:20270104T090000";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DESCRIPTION:Join at          | https://example.com/room                   | unknown property
            SUMMARY:Lunch                | RULE:FREQ=DAILY                            | unknown property
            SUMMARY:Lunch                | SUMMARY:Dinner                             | second SUMMARY
            SUMMARY:Lunch                | X-MICROSOFT-RRULE;VALUE=RECUR:FREQ=YEARLY  | does not repeat
            SUMMARY:Lunch                | DTEND;TZID=Europe/Berlin:20270104T100000Z  | taken as UTC
            RRULE:FREQ=DAILY             | EXDATE:20270105T090000Z                    | matches no instance
            """)
    void aLineWithoutItsEffectIsNoted(String before, String line, String note) {
        assertThat(read(vevent(START, before, line)).repairs()).singleElement().satisfies(repair -> {
            assertThat(repair.line()).isEqualTo(6);
            assertThat(repair.message()).contains(note);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SUMMARY:Lunch                | SUMMARY:Lunch
            COMMENT:Hot                  | X-OURS:1
            SUMMARY:Lunch                | DTEND;TZID=UTC:20270104T100000Z
            RRULE:FREQ=DAILY;BYHOUR=9,10 | EXDATE:20270105T090000Z
            RRULE:FREQ=HOURLY            | EXDATE:20270105T090000Z
            RDATE:20270105T090000Z       | EXDATE:20270105T090000Z
            """)
    void aSoundLineIsNot(String before, String line) {
        assertThat(read(vevent(START, before, line)).repairs()).isEmpty();
    }

    @Test
    void aChangeFromBeforeTheSeriesMovedIsNoted() {
        assertThat(Ics.repairs(read(vevent(START, "RRULE:FREQ=DAILY"), vevent("RECURRENCE-ID:20270105T070000Z"))))
                .contains("matches no instance");
    }

    @Test
    void twoEventsThatRunTogetherFail() {
        ParsedCalendar read = read(vevent("UID:a", START, "UID:b", "DTSTART:20270105", "RRULE:FREQ=DAILY"));
        assertThat(read.events()).isEmpty();
        assertThat(read.problems()).singleElement().asString().contains("second DTSTART on line 7");
    }

    @Test
    void aFileThatEndsBetweenEventsMayBeCutShort() {
        ParsedCalendar read = read(("BEGIN:VCALENDAR\r\n" + vevent(START)).getBytes(StandardCharsets.UTF_8));
        assertThat(only(read).path("uid").asString()).isEqualTo("u");
        assertThat(Ics.repairs(read)).contains("cut short");
    }
}
