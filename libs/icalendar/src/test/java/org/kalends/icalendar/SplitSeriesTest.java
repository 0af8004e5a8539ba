package org.kalends.icalendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.icalendar.Ics.read;
import static org.kalends.icalendar.Ics.vevent;

import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** Series that one JSCalendar event cannot hold. They start on a Monday. */
class SplitSeriesTest {
    private static final String START = "DTSTART:20270104T090000Z";

    private static List<String> starts(ParsedCalendar calendar, String from, String before) {
        return Ics.events(calendar).stream()
                .flatMap(event -> Ics.starts(event, from, before).stream())
                .sorted()
                .toList();
    }

    private static String range(String id, String start) {
        return vevent("RECURRENCE-ID;RANGE=THISANDFUTURE:" + id + "0000Z", "DTSTART:" + start + "0000Z", "SUMMARY:New");
    }

    @Test
    void rulesThatDifferInOneListAreMerged() {
        assertThat(Ics.starts(
                        Ics.event(START, "RRULE:FREQ=WEEKLY;BYDAY=MO", "RRULE:FREQ=WEEKLY;BYDAY=TH"),
                        "2040-01-01",
                        "2040-01-08"))
                .containsExactly("2040-01-02T09:00", "2040-01-05T09:00");
    }

    @Test
    void aRuleThatAddsNoDatesAddsNoEvent() {
        assertThat(Ics.event(START, "RRULE:FREQ=WEEKLY", "RRULE:FREQ=DAILY")
                        .at("/recurrenceRule/frequency")
                        .asString())
                .isEqualTo("daily");
    }

    @Test
    void aSecondEndlessRuleBecomesARelatedEventAndNoDateComesTwice() {
        ParsedCalendar read = read(
                vevent(
                        START,
                        "RRULE:FREQ=WEEKLY;INTERVAL=4",
                        "RRULE:FREQ=MONTHLY;BYMONTHDAY=1",
                        "EXDATE:20270401T090000Z"),
                vevent("RECURRENCE-ID:20270501T090000Z", "DTSTART:20270502T090000Z"));
        assertThat(starts(read, "2027-01-01", "2027-06-02"))
                .map(start -> start.substring(5, 10))
                .containsExactly("01-04", "02-01", "03-01", "03-29", "04-26", "05-02", "05-24", "06-01");
        assertThat(Ics.events(read).get(1).path("relatedTo").propertyNames()).containsExactly("u");
    }

    @Test
    void aRangeSplitsAnEndlessSeriesAndItsExceptionsFollow() {
        ParsedCalendar read = read(
                vevent(START, "RRULE:FREQ=WEEKLY;BYDAY=MO", "SUMMARY:Old", "EXDATE:20270125T090000Z"),
                range("20270118T09", "20270119T11"),
                vevent("RECURRENCE-ID:20270201T090000Z", "DTSTART:20270204T200000Z"),
                range("20270215T09", "20270215T07"));
        assertThat(starts(read, "2027-01-01", "2027-02-23"))
                .map(start -> start.substring(5, 13))
                .containsExactly("01-04T09", "01-11T09", "01-19T11", "02-04T20", "02-09T11", "02-15T07", "02-22T07");
        List<ObjectNode> parts = Ics.events(read);
        assertThat(parts).map(part -> part.path("title").asString()).containsExactly("Old", "New", "New");
        assertThat(parts.get(0).path("uid").asString()).isEqualTo("u");
        assertThat(parts.get(0).path("relatedTo").propertyNames())
                .containsExactly(parts.get(1).path("uid").asString());
    }

    @Test
    void aSplitSeriesKeepsItsCount() {
        assertThat(starts(
                        read(vevent(START, "RRULE:FREQ=DAILY;COUNT=2000"), range("20270106T09", "20270106T23")),
                        "2027-01-01",
                        "2040-01-01"))
                .hasSize(2000)
                .endsWith("2032-06-25T23:00");
    }

    @Test
    void aRangeFromTheFirstDateChangesTheWholeSeries() {
        assertThat(Ics.starts(
                        Ics.only(read(vevent(START, "RRULE:FREQ=DAILY"), range("20270104T09", "20270104T10"))),
                        "2040-01-01",
                        "2040-01-02"))
                .containsExactly("2040-01-01T10:00");
    }

    @Test
    void aMoveThatNoRuleCanFollowIsReported() {
        ParsedCalendar read = read(vevent(START, "RRULE:FREQ=MONTHLY;BYDAY=1MO"), range("20270201T09", "20270202T09"));
        assertThat(read.events()).hasSize(1);
        assertThat(Ics.repairs(read)).contains("its own date only");
    }
}
