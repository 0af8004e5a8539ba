package org.kalends.icalendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.icalendar.Ics.assertJson;
import static org.kalends.icalendar.Ics.event;
import static org.kalends.icalendar.Ics.only;
import static org.kalends.icalendar.Ics.read;
import static org.kalends.icalendar.Ics.starts;
import static org.kalends.icalendar.Ics.vevent;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

class SeriesTest {
    private static final String START = "DTSTART;TZID=Europe/Berlin:20270104T090000";
    private static final String ALL_DAY = "DTSTART;VALUE=DATE:20270104";
    private static final String THREE_DAYS = "RRULE:FREQ=DAILY;COUNT=3";
    private static final String SECOND = "RECURRENCE-ID;TZID=Europe/Berlin:20270105T090000";

    @ParameterizedTest
    @CsvSource({
        "20270106T080000Z, 3",
        "20270106T075959Z, 2",
        "20270106, 3",
        "20270106T085959, 2",
        "20270101, 1",
        "20270106;COUNT=2, 2",
        "20270106;COUNT=9, 3",
        "20270106;COUNT=-1, 3"
    })
    void untilEndsATimedSeries(String until, int count) {
        assertThat(starts(event(START, "RRULE:FREQ=DAILY;UNTIL=" + until))).hasSize(count);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "20270106",
                "20270106T000000Z",
                "20270105T230000Z",
                "20270106T080000Z",
                "20270106T235959Z",
                "20270107T045959Z",
                "20270106T225959Z"
            })
    void untilEndsAnAllDaySeriesOnTheDayThatWasMeant(String until) {
        assertThat(starts(event(ALL_DAY, "RRULE:FREQ=DAILY;UNTIL=" + until))).endsWith("2027-01-06T00:00");
    }

    @Test
    void untilInTheRepeatedHourIncludesThatDay() {
        assertThat(starts(
                        event("DTSTART;TZID=Europe/Berlin:20271030T024500", "RRULE:FREQ=DAILY;UNTIL=20271031T011500Z")))
                .containsExactly("2027-10-30T00:45", "2027-10-31T00:45");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ":20270105T080000Z",
                ";TZID=America/Los_Angeles:20270105T000000",
                ";VALUE=DATE:20270105",
                ":20270105T090000",
                ";TZID=Europe/Berlin:20270105T000000",
                ":20270105T000000Z"
            })
    void anInstanceIsFoundInAnyZoneOrForm(String id) {
        assertThat(starts(event(START, THREE_DAYS, "EXDATE" + id)))
                .containsExactly("2027-01-04T08:00", "2027-01-06T08:00");
        assertThat(starts(only(
                        read(vevent(START, THREE_DAYS), vevent("RECURRENCE-ID" + id, "DTSTART:20270109T120000Z")))))
                .containsExactly("2027-01-04T08:00", "2027-01-06T08:00", "2027-01-09T12:00");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {";TZID=Asia/Tokyo:20270105T000000", ":20270104T230000Z", ":20270105T050000Z", ":20270105T000000Z"
            })
    void anAllDayInstanceIsFoundByItsMidnight(String id) {
        assertThat(starts(event(ALL_DAY, THREE_DAYS, "EXDATE" + id)))
                .containsExactly("2027-01-04T00:00", "2027-01-06T00:00");
    }

    @Test
    void aDateExcludesEveryInstanceOfItsDay() {
        assertThat(starts(event(START, "RRULE:FREQ=DAILY;BYHOUR=9,15;COUNT=4", "EXDATE;VALUE=DATE:20270104")))
                .containsExactly("2027-01-05T08:00", "2027-01-05T14:00");
    }

    @Test
    void anInstanceInTheSkippedHourCanBeExcludedInUtc() {
        assertThat(starts(event("DTSTART;TZID=Europe/Berlin:20270327T023000", THREE_DAYS, "EXDATE:20270328T013000Z")))
                .containsExactly("2027-03-27T01:30", "2027-03-29T00:30");
    }

    @Test
    void aPatchHoldsOnlyWhatChanged() {
        String alarm = "BEGIN:VALARM\r\nACTION:DISPLAY\r\nTRIGGER:-PT5M\r\nEND:VALARM";
        ObjectNode series = only(read(
                vevent(
                        START,
                        "DURATION:PT1H",
                        THREE_DAYS,
                        "SUMMARY:A",
                        "PRIORITY:1",
                        "ORGANIZER:mailto:a@example.com",
                        alarm),
                vevent(
                        SECOND,
                        "DTSTART;TZID=Europe/Berlin:20270105T090000",
                        "DURATION:PT1H",
                        "SUMMARY:B",
                        "ORGANIZER:MAILTO:A@example.com",
                        alarm)));
        assertJson(series.path("recurrenceOverrides"), "{'2027-01-05T09:00:00': {'title': 'B', 'priority': null}}");
    }

    @Test
    void guestsOfOneInstanceGiveTheSeriesTheirOrganizer() {
        ObjectNode series = only(read(
                vevent(START, THREE_DAYS),
                vevent(SECOND, "ORGANIZER:mailto:a@example.com", "ATTENDEE;JSID=b:mailto:b@example.com")));
        assertThat(series.path("organizerCalendarAddress").asString()).isEqualTo("mailto:a@example.com");
        assertThat(series.at("/recurrenceOverrides/2027-01-05T09:00:00").propertyNames())
                .containsExactly("participants/b");
    }

    @Test
    void aPrivateInstanceIsNeverMadePublic() {
        assertThat(only(read(vevent(START, THREE_DAYS, "CLASS:PUBLIC"), vevent(SECOND, "CLASS:PRIVATE")))
                        .path("privacy")
                        .asString())
                .isEqualTo("private");
    }

    @Test
    void instancesWithoutTheirSeriesAreSeparateEvents() {
        assertThat(Ics.events(read(vevent(SECOND, START), vevent("RECURRENCE-ID:20270106T080000Z", START))))
                .extracting(event -> event.path("recurrenceId").asString()
                        + ' '
                        + event.path("recurrenceIdTimeZone").asString())
                .containsExactly("2027-01-05T09:00:00 Europe/Berlin", "2027-01-06T08:00:00 Etc/UTC");
    }

    @Test
    void thisAndFutureMovesLaterInstancesButNotThoseWithTheirOwnChange() {
        ObjectNode series = only(read(
                vevent(START, "RRULE:FREQ=DAILY;COUNT=6", "EXDATE:20270107T080000Z"),
                vevent(
                        "RECURRENCE-ID;RANGE=THISANDFUTURE:20270105T080000Z",
                        "DTSTART;TZID=Europe/Berlin:20270105T110000"),
                vevent("RECURRENCE-ID:20270108T080000Z", "DTSTART:20270108T200000Z")));
        assertThat(starts(series))
                .containsExactly(
                        "2027-01-04T08:00",
                        "2027-01-05T10:00",
                        "2027-01-06T10:00",
                        "2027-01-08T20:00",
                        "2027-01-09T10:00");
    }

    @Test
    void theHighestSequenceWins() {
        ObjectNode series = only(read(
                vevent(START, THREE_DAYS, "SEQUENCE:10", "SUMMARY:new"), vevent(START, "SEQUENCE:9", "SUMMARY:old"),
                vevent(SECOND, "SEQUENCE:2", "SUMMARY:newer"), vevent(SECOND, "SEQUENCE:1", "SUMMARY:older")));
        assertThat(series.findValuesAsString("title")).containsExactly("new", "newer");
    }

    @Test
    void differentEventsWithOneUidAreAllKept() {
        assertThat(Ics.events(read(vevent(START), vevent(ALL_DAY), vevent(START))))
                .extracting(event -> event.path("uid").asString())
                .hasSize(2)
                .doesNotHaveDuplicates();
    }

    @Test
    void aChangeThatTheSeriesLaterExcludedStaysAway() {
        assertThat(starts(only(read(
                        vevent(START, THREE_DAYS, "SEQUENCE:2", "EXDATE:20270105T080000Z"),
                        vevent(SECOND, "SEQUENCE:1")))))
                .hasSize(2);
    }

    @Test
    void aSecondRuleAddsItsDates() {
        assertThat(starts(event(START, "RRULE:FREQ=DAILY;COUNT=2", "RRULE:FREQ=WEEKLY"), "2027-01-01", "2027-01-12"))
                .containsExactly("2027-01-04T08:00", "2027-01-05T08:00", "2027-01-11T08:00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"FREQ=SOMETIMES", "FREQ=DAILY;BYDAY=XX", "FREQ=MONTHLY;BYMONTHDAY=32", "W1 MO"})
    void anInvalidRuleIsKeptAndReported(String rule) {
        ParsedCalendar read = read(vevent(START, "RRULE:" + rule));
        assertJson(only(read).at("/iCalendar/properties"), "[['rrule', {}, 'unknown', '" + rule + "']]");
        assertThat(Ics.repairs(read)).contains("does not repeat");
    }

    @Test
    void aRuleMayRepeatItsName() {
        assertThat(Ics.starts(Ics.event(START, "RRULE:RRULE:FREQ=DAILY;COUNT=2")))
                .hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"20270106T110000Z", "20270107T105959Z"})
    void anAllDaySeriesInNewZealandEndsOnTheDayThatWasMeant(String until) {
        String zone = ZonesTest.vtimezone(
                "New Zealand Standard Time", "+1200", "+1300", "BYMONTH=4;BYDAY=1SU", "BYMONTH=9;BYDAY=-1SU");
        assertThat(starts(only(
                        read(zone, vevent(ALL_DAY, "RRULE:FREQ=DAILY;UNTIL=" + until, "EXDATE:20270104T110000Z")))))
                .containsExactly("2027-01-04T00:00", "2027-01-06T00:00", "2027-01-07T00:00");
    }

    @Test
    void anInstanceWithoutTimesKeepsItsLength() {
        assertThat(Ics.times(
                        only(read(vevent(START, "DURATION:PT1H", THREE_DAYS), vevent(SECOND, "SUMMARY:B"))),
                        "2027-01-05",
                        "2027-01-06"))
                .containsExactly("2027-01-05T08:00/09:00");
    }

    @ParameterizedTest
    @CsvSource({"-//Microsoft Corporation//Outlook 16.0 MIMEDIR//EN, false", "other, true"})
    void onlyOutlooksInstanceWithoutATitleKeepsThatOfItsSeries(String product, boolean removed) {
        ObjectNode series =
                only(read("PRODID:" + product, vevent(START, THREE_DAYS, "SUMMARY:A"), vevent(SECOND, START)));
        assertThat(series.at("/recurrenceOverrides/2027-01-05T09:00:00").has("title"))
                .isEqualTo(removed);
    }

    @Test
    void thunderbirdsMadeUpSeriesIsNoEvent() {
        String start = "DTSTART;TZID=Europe/Berlin:20270105T090000";
        ObjectNode event = only(read(
                vevent(start, "RDATE:20270105T080000Z", "X-MOZ-FAKED-MASTER:1"), vevent(SECOND, start, "SUMMARY:B")));
        assertJson(event.retain("title", "recurrenceId"), "{'title': 'B', 'recurrenceId': '2027-01-05T09:00:00'}");
    }
}
