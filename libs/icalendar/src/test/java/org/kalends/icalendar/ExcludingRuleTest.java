package org.kalends.icalendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.icalendar.Ics.read;
import static org.kalends.icalendar.Ics.vevent;

import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** The series start on Monday, 4 January 2027. */
class ExcludingRuleTest {
    private static final String START = "DTSTART;TZID=Europe/Berlin:20270104T090000";

    private static List<String> days(ParsedCalendar calendar, String from, String before) {
        return Ics.events(calendar).stream()
                .flatMap(event -> Ics.starts(event, from, before).stream())
                .sorted()
                .map(start -> start.substring(5, 10))
                .toList();
    }

    @Test
    void ruledAndAddedDatesAreExcludedButNotAStartThatItMisses() {
        ParsedCalendar read = read(vevent(
                START,
                "RRULE:FREQ=DAILY;COUNT=5",
                "RDATE:20270112T080000Z,20270113T080000Z",
                "EXRULE:FREQ=WEEKLY;BYDAY=TU,TH"));
        assertThat(days(read, "2027-01-01", "2028-01-01")).containsExactly("01-04", "01-06", "01-08", "01-13");
    }

    @Test
    void aStartThatItGivesIsExcluded() {
        assertThat(days(
                        read(vevent(START, "RRULE:FREQ=DAILY;COUNT=4", "EXRULE:FREQ=DAILY;INTERVAL=2")),
                        "2027-01-01",
                        "2028-01-01"))
                .containsExactly("01-05", "01-07");
    }

    @Test
    void itsCountIsOfItsOwnDates() {
        assertThat(days(
                        read(vevent(START, "RRULE:FREQ=WEEKLY;BYDAY=MO,TU", "EXRULE:FREQ=WEEKLY;BYDAY=TU;COUNT=2")),
                        "2027-01-01",
                        "2027-01-20"))
                .containsExactly("01-04", "01-11", "01-18", "01-19");
    }

    @Test
    void weekdaysAreExcludedForEver() {
        ParsedCalendar read = read(vevent(START, "RRULE:FREQ=DAILY", "EXRULE:FREQ=WEEKLY;BYDAY=SA,SU"));
        assertThat(days(read, "2300-01-05", "2300-01-09")).containsExactly("01-05", "01-08");
        assertThat(Ics.only(read).has("recurrenceOverrides")).isFalse();
    }

    @Test
    void monthsAreExcludedForEver() {
        assertThat(days(
                        read(vevent(START, "RRULE:FREQ=MONTHLY", "EXRULE:FREQ=YEARLY;BYMONTH=7,8")),
                        "2300-06-01",
                        "2300-10-01"))
                .containsExactly("06-04", "09-04");
    }

    @Test
    void excludedDatesCountTowardsTheSeriesEnd() {
        assertThat(days(
                        read(vevent(START, "RRULE:FREQ=DAILY;COUNT=7000", "EXRULE:FREQ=WEEKLY;BYDAY=SA,SU")),
                        "2027-01-01",
                        "2100-01-01"))
                .hasSize(5000);
    }

    @Test
    void whereTooManyDatesEndIsReported() {
        ParsedCalendar read = read(vevent(START, "RRULE:FREQ=WEEKLY", "EXRULE:FREQ=MONTHLY;BYDAY=1MO"));
        assertThat(days(read, "2100-03-01", "2100-03-20")).containsExactly("03-08", "03-15");
        assertThat(Ics.repairs(read)).contains("excludes none after 2110-05-05");
    }

    @Test
    void itAppliesToEveryRuleOfTheEvent() {
        ParsedCalendar read = read(vevent(
                START,
                "RRULE:FREQ=WEEKLY;INTERVAL=4",
                "RRULE:FREQ=MONTHLY;BYMONTHDAY=10",
                "EXRULE:FREQ=WEEKLY;BYDAY=SU"));
        assertThat(days(read, "2027-01-01", "2027-02-15")).containsExactly("01-04", "02-01", "02-10");
    }

    @Test
    void otherProgramsFindTheSameDatesInWhatIsWritten() {
        ObjectNode event = Ics.event(START, "RRULE:FREQ=DAILY", "EXRULE:FREQ=WEEKLY;BYDAY=MO,SU");
        assertThat(Ics.starts(
                        Written.read(Written.standard(Written.file(event))).get(0), "2027-01-01", "2027-01-13"))
                .map(start -> start.substring(8, 10))
                .containsExactly("05", "06", "07", "08", "09", "12");
    }

    @Test
    void anInvalidOneIsKeptAndReported() {
        assertThat(Ics.repairs(read(vevent(START, "RRULE:FREQ=DAILY", "EXRULE:FREQ=OFTEN"))))
                .contains("invalid EXRULE");
    }
}
