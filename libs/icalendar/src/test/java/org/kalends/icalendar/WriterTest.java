package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.icalendar.Written.event;
import static org.kalends.icalendar.Written.json;
import static org.kalends.icalendar.Written.lines;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

class WriterTest {
    private static final String PEOPLE = """
            'organizerCalendarAddress':'mailto:o@example.com','participants':{
              'o':{'calendarAddress':'mailto:o@example.com','name':'Ola','roles':{'owner':true}},
              'g':{'calendarAddress':'mailto:g@example.com','name':'Berg, "G" ^_^\\n2','kind':'location',
                'roles':{'attendee':true,'optional':true},'participationStatus':'needs-action','expectReply':true}}""";

    @Test
    void textIsEscaped() {
        assertThat(lines(event("'title':'a,b;c\\\\d\\r\\ne\\u0007'"))).contains("SUMMARY:a\\,b\\;c\\\\d\\ne");
    }

    @Test
    void aFoldNeverSplitsACharacter() {
        for (int shift = 0; shift < 4; shift++) {
            String title = "x".repeat(shift) + "🎉é€".repeat(40);
            assertThat(lines(event("").put("title", title))).contains("SUMMARY:" + title);
        }
    }

    @Test
    void peopleBecomeOrganizerAndAttendees() {
        assertThat(lines(event(PEOPLE.replace("\"", "\\\""))))
                .filteredOn(line -> line.contains("mailto"))
                .containsExactly(
                        "ORGANIZER;JSID=o;CN=Ola:mailto:o@example.com",
                        "ATTENDEE;JSID=g;CN=\"Berg, ^'G^' ^^_^^^n2\";CUTYPE=ROOM;ROLE=OPT-PARTICIPANT;"
                                + "PARTSTAT=NEEDS-ACTION;RSVP=TRUE:mailto:g@example.com");
    }

    @Test
    void anUnknownPrivacyIsPrivate() {
        assertThat(lines(event("'privacy':'team'"))).contains("CLASS:PRIVATE");
    }

    @Test
    void aStyledDescriptionHasAPlainOneBesideIt() {
        assertThat(lines(event("'description':'<p>a &amp; b</p>c','descriptionContentType':'text/html'")))
                .contains(
                        "STYLED-DESCRIPTION;VALUE=TEXT;FMTTYPE=text/html:<p>a &amp\\; b</p>c",
                        "DESCRIPTION;DERIVED=TRUE:a & b\\nc");
    }

    @Test
    void theMainLocationIsWhereEveryProgramLooks() {
        assertThat(lines(event("""
                        'mainLocationId':'b','locations':{'a':{'name':'Car park'},'b':{'name':'Hall','coordinates':'geo:1.5,-2'}}""")))
                .contains("LOCATION;JSID=b:Hall", "GEO;JSID=b:1.5;-2", "BEGIN:VLOCATION", "NAME:Car park");
    }

    @Test
    void linksTakeThePropertyOfTheirRelation() {
        assertThat(lines(event("""
                        'links':{'a':{'href':'data:text/plain;base64,YQ==','rel':'enclosure','title':'a.txt'},
                          'b':{'href':'https://example.com/b','rel':'describedby'},'c':{'href':'https://example.com/c','rel':'describedby'}}""")))
                .contains(
                        "ATTACH;ENCODING=BASE64;VALUE=BINARY;FMTTYPE=text/plain;JSID=a;FILENAME=a.txt:YQ==",
                        "URL;JSID=b:https://example.com/b",
                        "LINK;VALUE=URI;JSID=c;LINKREL=describedby:https://example.com/c");
    }

    @Test
    void anAlarmHasWhatRfc5545Requires() {
        assertThat(lines(event("'alerts':{'a':{'trigger':{'offset':'-P1W2DT90M','relativeTo':'end'}}}")))
                .containsSequence(
                        "BEGIN:VALARM",
                        "JSID:a",
                        "TRIGGER;RELATED=END:-P9DT1H30M",
                        "ACTION:DISPLAY",
                        "DESCRIPTION:Reminder",
                        "END:VALARM");
    }

    @Test
    void whatHasNoCounterpartIsAJsprop() {
        assertThat(lines(Written.file(event("'example.com:a':{'b':1,'c':2},'useDefaultAlerts':true"))))
                .contains(
                        "JSPROP;JSPTR=\"example.com:a\":{\"b\":1\\,\"c\":2}", "JSPROP;JSPTR=\"useDefaultAlerts\":true");
    }

    @Test
    void anEditByAnotherProgramIsNotUndone() {
        String file = Written.file(event("'duration':'PT60M'")).replace("DURATION:PT1H", "DURATION:PT2H");
        assertThat(Written.read(file).get(0).path("duration").asString()).isEqualTo("PT2H");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'uid':'other'", "'start':'soon'", "'calendarIds':{}", "'method':'cancel'", "'a/b':1"})
    void aForgedPatchIsIgnored(String patch) {
        String file = String.join("\r\n", lines(Written.file(event(""))))
                .replace("\"prodId\":null", patch.replace('\'', '"'));
        ParsedCalendar read = Ics.read(file.getBytes(UTF_8));
        assertThat(Ics.only(read).deepCopy().without("prodId")).isEqualTo(event(""));
        assertThat(Ics.repairs(read)).contains("ignored");
    }

    @Test
    void theCalendarHasItsGroupsPropertiesAndItsFirstEventsMethod() {
        ObjectNode group = json("""
                '@type':'Group','version':'2.0','uid':'g','updated':'2027-01-01T00:00:00Z','title':'Team','locale':'de',
                'description':'Ours','color':'teal','prodId':'p','source':'https://example.com/t.ics','example.com:a':1""");
        String file = Written.file(group, List.of(event("'method':'request'")));
        assertThat(lines(file))
                .startsWith("BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:p", "METHOD:REQUEST")
                .contains("NAME;LANGUAGE=de:Team", "X-WR-CALNAME:Team", "COLOR:teal");
        assertThat(Ics.read(file.getBytes(UTF_8)).group()).isEqualTo(group);
    }

    @Test
    void anEmptyCalendarIsWhole() {
        assertThat(lines(Written.file(Json.object(), List.of())))
                .containsExactly("BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//Kalends//Kalends//EN", "END:VCALENDAR");
    }

    @Test
    void zonesThatWereNotDeclaredAreDefinedLast() throws IOException {
        ZonesUsed zones = new ZonesUsed();
        List<ObjectNode> events = List.of(
                event("'timeZone':'Europe/Berlin'"),
                event("'uid':'v','timeZone':'Asia/Tokyo'"),
                event("'uid':'w','timeZone':'Europe/Berlin','start':'1975-07-01T09:00:00'"));
        zones.add(events.get(0));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ICalendarWriter writer = new ICalendarWriter(out, Json.object(), zones)) {
            for (ObjectNode event : events) {
                writer.write(event);
            }
        }
        assertThat(lines(out.toString(UTF_8)))
                .containsSubsequence(
                        "TZID:Europe/Berlin",
                        "DTSTART;TZID=Europe/Berlin:20270104T090000",
                        "DTSTART;TZID=/kalends/Europe/Berlin:19750701T090000",
                        "TZID:Asia/Tokyo",
                        "TZID:/kalends/Europe/Berlin");
        assertThat(Written.read(out.toString(UTF_8))).isEqualTo(events);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'title':'a\\r\\nATTENDEE:mailto:evil@example.com','uid':'u\\nEND:VEVENT\\nBEGIN:VEVENT'",
                "'iCalendar':{'properties':[['x-a',{},'unknown','a\\r\\nATTENDEE:mailto:evil@example.com']]}",
                "'iCalendar':{'properties':[['end',{},'text','VEVENT'],['Begin',{},'text','VEVENT']]}",
                "'iCalendar':{'properties':[['x:\\nattendee',{},'text','evil'],['attendee;x=',{},'text','evil']]}",
                "'iCalendar':{'properties':[['attendee',{},'cal-address','mailto:evil@example.com'],['uid',{},'text','evil']]}",
                "'iCalendar':{'properties':[['rrule',{},'unknown','FREQ=DAILY'],['recurrence-id',{},'date','2027-01-01']]}",
                "'iCalendar':{'properties':[['x-a',{'a:\\nattendee':'x','encoding':'quoted-printable'},'text','a=']]}",
                "'iCalendar':{'properties':[['x-a',{'b':'c;QUOTED-PRINTABLE;d'},'text','a='],['x-b',{},'a:\\nb','c']]}",
                "'iCalendar':{'components':[['vevent',[],[]],['x\\nBEGIN:VEVENT',[],[]],['valarm',[],[]],['vjournal',[],[]]]}",
                "'iCalendar':{'convertedProperties':{'start':{'name':'dtstart','parameters':{'tzid':'Asia/Tokyo'}},"
                        + "'participants/g/calendarAddress':{'name':'attendee','parameters':{'partstat':'ACCEPTED','x:y':'z'}}}}"
            })
    void nothingInjectsALineAParameterOrAComponent(String members) {
        String people =
                "'organizerCalendarAddress':'mailto:o@example.com','participants':{'g':{'calendarAddress':'mailto:g@example.com'}},";
        assertThat(lines(event(people + members)))
                .map(line -> line.replaceFirst("^(UID|SUMMARY|X-A)[:;].*", ""))
                .filteredOn(line -> !line.isEmpty())
                .containsExactly(
                        "BEGIN:VEVENT",
                        "DTSTAMP:20270101T000000Z",
                        "DTSTART:20270104T090000",
                        "ORGANIZER:mailto:o@example.com",
                        "ATTENDEE;JSID=g:mailto:g@example.com",
                        "END:VEVENT",
                        "END:VCALENDAR");
    }

    @Test
    void aParameterCannotEscapeItsQuotes() {
        assertThat(Escapes.parameter("a\";PARTSTAT=ACCEPTED:\\\0\\", false)).isEqualTo("\"a^';PARTSTAT=ACCEPTED:\"");
    }

    @Test
    void whatWasKeptIsWrittenAgain() {
        List<String> kept = List.of(
                "SUMMARY;X-A=b:Lunch",
                "X-B;X-C=\"d:e\",f:g\\,h",
                "COMMENT:a\\;b",
                "X-D;VALUE=DATE:20270104",
                "BEGIN:X-E",
                "UID:e",
                "END:X-E");
        assertThat(lines(Ics.event("DTSTART:20270104T090000Z", String.join("\r\n", kept))))
                .containsSubsequence(kept);
    }
}
