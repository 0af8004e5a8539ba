package org.kalends.system.caldav;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.system.harness.Dav;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Xml;

class QueryTest extends Clients {
    private static String range(String start, String end) {
        return "<C:time-range start='202703%s00Z' end='202703%s00Z'/>".formatted(start, end);
    }

    private List<String> events(String conditions) {
        return ann.query(calendar, "<D:getetag/>", "<C:comp-filter name='VEVENT'>" + conditions + "</C:comp-filter>")
                .found();
    }

    private String data(String request) {
        return Dav.unfold(ann.query(calendar, "<C:calendar-data>" + request + "</C:calendar-data>", "")
                .text("calendar-data"));
    }

    private void putSeries() {
        ann.put(
                        path,
                        Dav.wrap(Dav.component(
                                        "VEVENT",
                                        uid,
                                        "SUMMARY:Review",
                                        "DTSTART;TZID=Europe/Berlin:20270301T090000",
                                        "DURATION:PT1H",
                                        "RRULE:FREQ=WEEKLY",
                                        "EXDATE;TZID=Europe/Berlin:20270308T090000",
                                        "X-SEAT;X-ROW=4:Window",
                                        "BEGIN:VALARM",
                                        "ACTION:DISPLAY",
                                        "DESCRIPTION:x",
                                        "TRIGGER:-PT2H",
                                        "END:VALARM")
                                + Dav.component(
                                        "VEVENT",
                                        uid,
                                        "SUMMARY:Late",
                                        "RECURRENCE-ID;TZID=Europe/Berlin:20270315T090000",
                                        "DTSTART;TZID=Europe/Berlin:20270316T090000",
                                        "DURATION:PT1H")))
                .expect(201);
    }

    @ParameterizedTest
    @CsvSource({
        "01T0800,01T0801,1",
        "01T0700,01T0800,0",
        "01T0900,01T1000,0",
        "08T0000,09T0000,0",
        "15T0000,16T0000,0",
        "16T0000,17T0000,1",
        "29T0700,29T0730,1"
    })
    void aTimeRangeMatchesTheOccurrences(String start, String end, int matches) {
        putSeries();
        assertThat(events(range(start, end))).hasSize(matches);
    }

    @Test
    void anEventWithoutLengthIsInTheRangeThatItStarts() {
        ann.put(path, Dav.wrap(Dav.component("VEVENT", uid, "DTSTART:20270301T090000Z")))
                .expect(201);
        assertThat(events(range("01T0900", "01T1000"))).hasSize(1);
        assertThat(events(range("01T0800", "01T0900"))).isEmpty();
    }

    @Test
    void floatingTimesAreInTheCalendarsZone() {
        ann.put(path, Dav.wrap(Dav.component("VEVENT", uid, "DTSTART;VALUE=DATE:20270302")))
                .expect(201);
        assertThat(events(range("01T1500", "01T1600"))).isEmpty();
        set("Calendar", ann.user().defaultCalendarId(), "'timeZone': 'Asia/Tokyo'");
        assertThat(events(range("01T1500", "01T1600"))).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <C:prop-filter name='SUMMARY'><C:text-match>rEV</C:text-match></C:prop-filter> | 1
            <C:prop-filter name='SUMMARY'><C:text-match collation='i;octet'>rEV</C:text-match></C:prop-filter> | 0
            <C:prop-filter name='X-SEAT'><C:text-match negate-condition='yes'>window</C:text-match></C:prop-filter> | 0
            <C:prop-filter name='x-seat'><C:param-filter name='X-ROW'><C:text-match>4</C:text-match></C:param-filter></C:prop-filter> | 1
            <C:prop-filter name='LOCATION'><C:is-not-defined/></C:prop-filter> | 1
            <C:is-not-defined/> | 0
            <C:time-range start='20270316T000000Z' end='20270317T000000Z'/><C:prop-filter name='SUMMARY'><C:text-match>Review</C:text-match></C:prop-filter> | 0
            <C:time-range start='20270316T000000Z' end='20270317T000000Z'/><C:prop-filter name='SUMMARY'><C:text-match>Late</C:text-match></C:prop-filter> | 1
            <C:comp-filter name='VALARM'><C:time-range start='20270322T060000Z' end='20270322T060100Z'/></C:comp-filter> | 1
            <C:comp-filter name='VALARM'><C:time-range start='20270322T080000Z' end='20270322T090000Z'/></C:comp-filter> | 0
            """)
    void aFilterIsMetByOneComponent(String conditions, int matches) {
        putSeries();
        assertThat(events(conditions)).hasSize(matches);
    }

    @Test
    void tasksMatchByTheirOwnTable() {
        String list = ann.make("chores", "VTODO");
        ann.put(list + "due.ics", Dav.wrap(Dav.component("VTODO", "due", "DUE:20270302T000000Z")))
                .expect(201);
        ann.put(list + "open.ics", Dav.wrap(Dav.component("VTODO", "open", "CREATED:20200101T000000Z")))
                .expect(201);
        ann.put(
                        list + "done.ics",
                        Dav.wrap(Dav.component(
                                "VTODO",
                                "done",
                                "CREATED:20200101T000000Z",
                                "STATUS:COMPLETED",
                                "COMPLETED:20200102T000000Z")))
                .expect(201);
        assertThat(ann.query(
                                list,
                                "<D:getetag/>",
                                "<C:comp-filter name='VTODO'>" + range("01T0000", "02T0000") + "</C:comp-filter>")
                        .found())
                .containsExactlyInAnyOrder(list + "due.ics", list + "open.ics");
        assertThat(ann.query(list, "<D:getetag/>", "<C:comp-filter name='VEVENT'/>")
                        .found())
                .isEmpty();
    }

    @Test
    void expandGivesEachInstanceInUtc() {
        putSeries();
        String text = data("<C:expand start='20270302T000000Z' end='20270330T000000Z'/>");
        assertThat(text.lines().filter(line -> line.matches("(DTSTART|RECURRENCE-ID).*")))
                .containsExactly(
                        "DTSTART:20270316T080000Z",
                        "RECURRENCE-ID:20270315T080000Z",
                        "DTSTART:20270322T080000Z",
                        "RECURRENCE-ID:20270322T080000Z",
                        "DTSTART:20270329T070000Z",
                        "RECURRENCE-ID:20270329T070000Z");
        assertThat(text).doesNotContain("RRULE", "VTIMEZONE", "EXDATE");
    }

    @Test
    void anExpansionPastTheLimitIsRefusedWhole() {
        ann.put(path, Dav.event(uid, "RRULE:FREQ=SECONDLY")).expect(201);
        Http.Reply reply = ann.tryReport(
                calendar,
                "<C:calendar-multiget><D:prop><C:calendar-data><C:expand start='20270301T000000Z' end='20280301T000000Z'/>"
                        + "</C:calendar-data></D:prop><D:href>" + path + "</D:href></C:calendar-multiget>");
        assertThat(Xml.of(reply.expect(507)).text("message")).contains("maxInstancesInQuery");
    }

    @Test
    void limitRecurrenceSetLeavesOutInstancesElsewhere() {
        putSeries();
        assertThat(data("<C:limit-recurrence-set start='20270301T000000Z' end='20270302T000000Z'/>"))
                .contains("RRULE:FREQ=WEEKLY")
                .doesNotContain("Late");
        assertThat(data("<C:limit-recurrence-set start='20270315T000000Z' end='20270316T000000Z'/>"))
                .contains("Late");
    }

    @Test
    void onlyTheLinesAskedForAreSent() {
        ann.put(path, Dav.event(uid, "SUMMARY:Review")).expect(201);
        assertThat(data("<C:comp name='VCALENDAR'><C:comp name='VEVENT'><C:prop name='SUMMARY'/></C:comp></C:comp>"))
                .isEqualTo("BEGIN:VCALENDAR\nBEGIN:VEVENT\nSUMMARY:Review\nEND:VEVENT\nEND:VCALENDAR\n");
    }

    @Test
    void multigetGivesTheOctetsOfGetAndNamesWhatIsMissing() {
        ann.put(path, Dav.event(uid, "SUMMARY:<b>&amp; ]]> é")).expect(201);
        Xml found = ann.report(
                calendar,
                "<C:calendar-multiget><D:prop><C:calendar-data/></D:prop><D:href>" + path + "</D:href><D:href>"
                        + calendar + "none.ics</D:href><D:href>/elsewhere</D:href></C:calendar-multiget>");
        assertThat(found.text("calendar-data"))
                .isEqualTo(ann.user().http(path).get().text());
        assertThat(found.withStatus(404)).containsExactly(calendar + "none.ics", "/elsewhere");
    }

    @Test
    void freeBusyJoinsPeriodsAndLeavesOutWhatTakesNoTime() {
        ann.put(path, Dav.event("a")).expect(201);
        ann.put(calendar + "b", Dav.wrap(Dav.component("VEVENT", "b", "DTSTART:20270301T100000Z", "DURATION:PT1H")))
                .expect(201);
        ann.put(
                        calendar + "c",
                        Dav.wrap(Dav.component(
                                "VEVENT", "c", "DTSTART:20270301T120000Z", "DURATION:P2D", "STATUS:TENTATIVE")))
                .expect(201);
        ann.put(
                        calendar + "d",
                        Dav.wrap(Dav.component(
                                "VEVENT", "d", "DTSTART:20270301T010000Z", "DURATION:PT1H", "TRANSP:TRANSPARENT")))
                .expect(201);
        String text = ann.tryReport(
                        calendar, "<C:free-busy-query>" + range("01T0000", "02T0000") + "</C:free-busy-query>")
                .expect(200)
                .text();
        assertThat(text.lines().filter(line -> line.startsWith("FREEBUSY")))
                .containsExactly(
                        "FREEBUSY;FBTYPE=BUSY:20270301T090000Z/20270301T110000Z",
                        "FREEBUSY;FBTYPE=BUSY-TENTATIVE:20270301T120000Z/20270302T000000Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <C:time-range start='tomorrow'/> | valid-filter
            <C:comp-filter name='VTODO'/> | valid-filter
            <C:prop-filter name='SUMMARY'><C:time-range start='20270301T000000Z'/></C:prop-filter> | valid-filter
            <C:prop-filter name='SUMMARY'><C:text-match collation='i;odd'>a</C:text-match></C:prop-filter> | supported-collation
            """)
    void aBadFilterIsRefusedWithItsCondition(String conditions, String condition) {
        Http.Reply reply = ann.tryReport(
                calendar,
                "<C:calendar-query><C:filter><C:comp-filter name='VCALENDAR'><C:comp-filter name='VEVENT'>" + conditions
                        + "</C:comp-filter></C:comp-filter></C:filter></C:calendar-query>");
        assertThat(Xml.condition(reply, 403)).isEqualTo(condition);
    }

    @Test
    void anUnknownReportIsRefused() {
        assertThat(Xml.condition(ann.tryReport(calendar, "<D:version-tree/>"), 403))
                .isEqualTo("supported-report");
    }

    @Test
    void xmlPastALimitOrWithADoctypeIsRefused() {
        Function<String, Http.Reply> send =
                body -> ann.user().http(calendar).body("application/xml", body).send("PROPFIND");
        assertThat(send.apply("<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>")
                        .expect(400)
                        .text())
                .contains("DOCTYPE");
        assertThat(send.apply("<a>".repeat(40) + "</a>".repeat(40)).expect(400).text())
                .contains("maxXmlDepth");
        assertThat(send.apply("<a>" + " ".repeat(4_000_000) + "</a>")
                        .expect(413)
                        .text())
                .contains("maxSizeXml");
    }

    @Test
    void anEventOutsideTheExpandedRangeHasNoData() {
        ann.put(path, Dav.event(uid)).expect(201);
        assertThat(ann.query(
                                calendar,
                                "<C:calendar-data><C:expand start='20280301T000000Z' end='20280302T000000Z'/></C:calendar-data>",
                                "")
                        .statusOf("calendar-data"))
                .isEqualTo(404);
    }

    @Test
    void aSeriesTooLargeToWriteDoesNotHideTheOthers() {
        String overrides = IntStream.range(0, 30)
                .mapToObj(day -> "'" + LocalDate.of(2027, 3, 2).plusDays(day) + "T09:00:00': {'title': 'x'}")
                .collect(Collectors.joining(","));
        create(
                "'description': '%s', 'recurrenceRule': {'frequency': 'daily'}, 'recurrenceOverrides': {%s}",
                "x".repeat(400_000), overrides);
        String large = only(ann, calendar);
        ann.put(path, Dav.event("small")).expect(201);
        Xml found = ann.query(calendar, "<C:calendar-data/>", "");
        assertThat(List.of(
                        found.response(large).statusOf("calendar-data"),
                        found.response(path).statusOf("calendar-data")))
                .containsExactly(507, 200);
    }
}
