package org.kalends.icalendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.icalendar.Written.event;
import static org.kalends.icalendar.Written.lines;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

/** A program that knows none of the extension properties must find the same occurrences. */
class WrittenTimesTest {
    private static final String BERLIN = "'timeZone':'Europe/Berlin',";
    private static final String ALL_DAY = "'start':'2027-01-04T00:00:00','showWithoutTime':true,'duration':'P1D',";

    private static List<String> checked(String members) {
        ObjectNode event = event(members);
        ObjectNode standard =
                Written.read(Written.standard(Written.file(event))).get(0);
        assertThat(Ics.times(standard, "2020-01-01", "2032-01-01"))
                .isEqualTo(Ics.times(event, "2020-01-01", "2032-01-01"));
        return lines(event);
    }

    @ParameterizedTest
    @CsvSource({
        "Europe/Berlin,       09:00, 2027-07-05T09:00:00, 20270705T070000Z",
        "America/Los_Angeles, 22:00, 2027-02-01T22:00:00, 20270202T060000Z",
        "Pacific/Auckland,    09:00, 2027-02-01T08:59:59, 20270131T195959Z",
        "Europe/Berlin,       02:30, 2027-03-28T03:10:00, 20270328T013000Z",
        "Europe/Berlin,       03:00, 2027-03-28T02:30:00, 20270328T005959Z",
        "Europe/Berlin,       02:30, 2027-10-31T02:30:00, 20271031T003000Z"
    })
    void theLastOccurrenceSurvivesUntilInUtc(String zone, String time, String until, String utc) {
        assertThat(checked(
                        "'timeZone':'%s','start':'2027-01-04T%s:00','recurrenceRule':{'frequency':'daily','until':'%s'}"
                                .formatted(zone, time, until)))
                .contains("RRULE:FREQ=DAILY;UNTIL=" + utc);
    }

    @Test
    void anAllDaySeriesHasOnlyDates() {
        assertThat(checked(ALL_DAY + """
                        'recurrenceRule':{'frequency':'daily','until':'2027-01-09T23:59:59'},
                        'recurrenceOverrides':{'2027-01-05T00:00:00':{'excluded':true},'2027-02-01T00:00:00':{},
                          '2027-01-06T00:00:00':{'start':'2027-01-06T10:00:00','duration':'PT1H','showWithoutTime':false}}"""))
                .contains(
                        "DTSTART;VALUE=DATE:20270104",
                        "RRULE:FREQ=DAILY;UNTIL=20270109",
                        "EXDATE;VALUE=DATE:20270105",
                        "RDATE;VALUE=DATE:20270201",
                        "RECURRENCE-ID;VALUE=DATE:20270106",
                        "DTSTART:20270106T100000");
    }

    @Test
    void anAllDaySeriesWithHoursKeepsItsTimes() {
        assertThat(checked(ALL_DAY + "'recurrenceRule':{'frequency':'daily','byHour':[0,12],'count':4}"))
                .contains("DTSTART:20270104T000000", "SHOW-WITHOUT-TIME;VALUE=BOOLEAN:TRUE");
    }

    @Test
    void onlyAChangedDateThatTheRuleLacksIsAlsoAdded() {
        assertThat(checked(BERLIN + """
                        'recurrenceRule':{'frequency':'weekly','count':3},
                        'recurrenceOverrides':{'2027-01-11T09:00:00':{'title':'a'},'2027-01-12T09:00:00':{'timeZone':'Asia/Tokyo'}}"""))
                .filteredOn(line -> line.matches("(RDATE|RECURRENCE-ID).*"))
                .containsExactly(
                        "RDATE;TZID=Europe/Berlin:20270112T090000",
                        "RECURRENCE-ID;TZID=Europe/Berlin:20270111T090000",
                        "RECURRENCE-ID;TZID=Europe/Berlin:20270112T090000");
    }

    @Test
    void aStartThatTheRuleMissesIsListedAndNotLeftToBeCounted() {
        assertThat(checked("'recurrenceRule':{'frequency':'weekly','byDay':[{'day':'we'}],'count':3}"))
                .contains("RRULE:FREQ=WEEKLY;UNTIL=20270113T090000;BYDAY=WE", "RDATE:20270104T090000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'frequency':'yearly','byMonthDay':[4,20]                        | FREQ=YEARLY;BYMONTH=1;BYMONTHDAY=4,20
            'frequency':'yearly','rscale':'hebrew','byMonthDay':[25]        | FREQ=YEARLY;RSCALE=HEBREW;BYMONTH=4;BYMONTHDAY=25
            'frequency':'yearly','byWeekNo':[1]                             | FREQ=YEARLY;BYWEEKNO=1;BYDAY=MO
            'frequency':'monthly','byMonthDay':[4,31],'skip':'backward'     | FREQ=MONTHLY;RSCALE=GREGORIAN;SKIP=BACKWARD;BYMONTHDAY=4,31
            'frequency':'monthly','rscale':'gregorian','skip':'omit','byDay':[] | FREQ=MONTHLY
            """)
    void aRuleSaysWhatJSCalendarImplies(String rule, String recur) {
        assertThat(checked("'recurrenceRule':{" + rule + "}")).contains("RRULE:" + recur);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'count':0", "'until':'2020-01-01T00:00:00'"})
    void aRuleThatEndsAtOnceIsLeftOut(String end) {
        assertThat(checked("'recurrenceRule':{'frequency':'daily'," + end + "}"))
                .noneMatch(line -> line.startsWith("RRULE"));
    }

    @Test
    void aYearlyRuleByMonthDayIsReadAsInEveryMonth() {
        assertThat(Ics.starts(Ics.event("DTSTART:20270115T090000Z", "RRULE:FREQ=YEARLY;BYMONTHDAY=15;COUNT=3")))
                .containsExactly("2027-01-15T09:00", "2027-02-15T09:00", "2027-03-15T09:00");
        assertThat(Ics.starts(Ics.event(
                        "DTSTART:20270201T090000Z", "RRULE:FREQ=YEARLY;BYMONTHDAY=1,2,3,4;BYDAY=5MO;COUNT=2")))
                .containsExactly("2027-02-01T09:00", "2030-02-04T09:00");
    }

    @Test
    void anEndInAnotherZoneIsADtend() {
        assertThat(checked(BERLIN + "'duration':'PT10H','endTimeZone':'Asia/Tokyo'"))
                .contains("DTEND;TZID=Asia/Tokyo:20270105T030000");
    }

    @Test
    void anEndInARepeatedHourIsADuration() {
        assertThat(checked(BERLIN + "'start':'2027-10-31T01:30:00','duration':'PT2H','endTimeZone':'Europe/Paris'"))
                .contains("DURATION:PT2H");
    }

    @Test
    void aSingleInstanceNamesItsDate() {
        assertThat(
                        checked(
                                "'recurrenceId':'2027-01-03T09:00:00','recurrenceIdTimeZone':'Asia/Tokyo','timeZone':'Etc/UTC'"))
                .contains("RECURRENCE-ID;TZID=Asia/Tokyo:20270103T090000", "DTSTART:20270104T090000Z");
    }
}
