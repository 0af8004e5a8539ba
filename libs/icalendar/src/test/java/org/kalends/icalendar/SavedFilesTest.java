package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.kalends.icalendar.Ics.vevent;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

/** Files as people save them, and files that are damaged. */
class SavedFilesTest {
    private static final String SAMPLE = new String(Ics.sample(), UTF_8);
    private static final List<ObjectNode> CLEAN = Ics.events(Ics.read(Ics.sample()));
    private static final String START = "DTSTART:20270104T090000Z";

    private static void assertSameAsClean(byte[] file) {
        assertThat(Ics.events(Ics.read(file))).hasSize(7).isEqualTo(CLEAN);
    }

    @Test
    void theSampleNeedsNoRepair() {
        ParsedCalendar sample = Ics.read(Ics.sample());
        assertThat(sample.repairs()).isEmpty();
        assertThat(sample.name()).contains("Team");
        assertThat(Ics.starts(CLEAN.get(0), "2026-12-01", "2027-01-05"))
                .containsExactly("2026-12-07T08:30", "2026-12-15T13:00", "2026-12-21T08:30", "2027-01-04T08:30");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void unicodeIsReadWithOrWithoutAMark(String charset) {
        assertSameAsClean(SAMPLE.getBytes(Charset.forName(charset)));
        assertSameAsClean(("\uFEFF" + SAMPLE).getBytes(Charset.forName(charset)));
    }

    @Test
    void windows1252IsReadAndReported() {
        Charset charset = Charset.forName("windows-1252");
        assertSameAsClean(SAMPLE.getBytes(charset));
        ParsedCalendar read =
                Ics.read(Ics.calendar(vevent(START, "SUMMARY:5 € – “Grüße”")).getBytes(charset));
        assertThat(Ics.only(read).path("title").asString()).isEqualTo("5 € – “Grüße”");
        assertThat(read.repairs()).extracting(Repair::line).containsExactly(5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r", "\r\n\r\n", "\r\r\n"})
    void anyLineEndWillDo(String lineEnd) {
        assertSameAsClean(SAMPLE.replace("Room Elbe", "Room\r\n  Elbe")
                .replace("\r\n", lineEnd)
                .getBytes(UTF_8));
    }

    @Test
    void namesMayBeInLowerCase() {
        Pattern names = Pattern.compile("(?m)^(BEGIN|END|RRULE):.*|^[A-Z-]+|;[A-Z]+=");
        assertSameAsClean(names.matcher(SAMPLE)
                .replaceAll(name -> name.group().toLowerCase(Locale.ROOT))
                .getBytes(UTF_8));
    }

    @Test
    void aFoldMaySplitACharacter() {
        String bytes = new String(Ics.sample(), StandardCharsets.ISO_8859_1);
        assertSameAsClean(bytes.replace("\u00C3", "\u00C3\r\n ").getBytes(StandardCharsets.ISO_8859_1));
        ByteBuffer wide = ByteBuffer.allocate(400);
        wide.asCharBuffer().put(Ics.calendar(vevent(START, "SUMMARY:\uD83C\r\n \uDF89")));
        assertThat(Ics.only(Ics.read(wide.array())).path("title").asString()).isEqualTo("🎉");
    }

    @Test
    void calendarsMayBeJoined() {
        assertSameAsClean((SAMPLE + "\uFEFF" + SAMPLE.strip() + SAMPLE).getBytes(UTF_8));
    }

    @Test
    void aStrayByteDoesNotGarbleTheRestOfItsLine() {
        byte[] file = Ics.calendar(vevent(START, "SUMMARY:Grüße#")).getBytes(UTF_8);
        file[new String(file, StandardCharsets.ISO_8859_1).indexOf('#')] = (byte) 0xEB;
        assertThat(Ics.only(Ics.read(file)).path("title").asString()).isEqualTo("Grüße\uFFFD");
    }

    @Test
    void quotedPrintableIsDecoded() {
        assertThat(Ics.event(START, "DESCRIPTION;ENCODING=QUOTED-PRINTABLE:Gr=C3=BC=", "=C3=9Fe=0D=0Ax")
                        .path("description")
                        .asString())
                .isEqualTo("Grüße\nx");
    }

    @Test
    void whatCannotBeStoredIsTakenOut() {
        assertThat(Ics.event(START, "SUMMARY:a\0b\uFFFFc").path("title").asString())
                .isEqualTo("ab\uFFFDc");
        byte[] latin1 = Ics.calendar(vevent(START, "SUMMARY:é\0")).getBytes(StandardCharsets.ISO_8859_1);
        assertThat(Ics.only(Ics.read(latin1)).path("title").asString()).isEqualTo("é");
    }

    @Test
    void aBrokenEventIsNamedAndTheRestAreRead() {
        ParsedCalendar read = Ics.read(
                vevent("UID:bad", "SUMMARY:Lunch", "DTSTART:20270230T120000"),
                vevent(START),
                "BEGIN:VTODO",
                "END:VTODO");
        assertThat(read.problems())
                .containsExactly(new Problem(
                        3, "bad", "Lunch", "Its DTSTART on line 6 is not a date or time: \"20270230T120000\""));
        assertThat(read.events()).extracting(ParsedEvent::line).containsExactly(8);
        assertThat(read.skipped()).isEqualTo(Map.of("VTODO", 1));
    }

    @Test
    void anEventThatIsCutOffFails() {
        ParsedCalendar read =
                Ics.read(SAMPLE.substring(0, SAMPLE.lastIndexOf("RRULE")).getBytes(UTF_8));
        assertThat(read.events()).hasSize(6);
        assertThat(read.problems()).extracting(Problem::title).containsExactly("Hand in expenses");
    }

    @Test
    void aMissingEndDoesNotSwallowTheNextEvent() {
        assertSameAsClean(SAMPLE.replace("END:VEVENT\r\n", "")
                .replace("END:VALARM\r\n", "")
                .getBytes(UTF_8));
    }

    @Test
    void absurdNestingFailsOnlyItsEvent() {
        ParsedCalendar read = Ics.read(vevent("UID:deep", START, "BEGIN:X\r\n".repeat(100_000)), vevent(START));
        assertThat(read.problems()).extracting(Problem::uid).containsExactly("deep");
        assertThat(read.events()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SUMMARY:",
                "URL:a:",
                "COLOR:",
                "GEO:",
                "RRULE:FREQ=DAILY;BYDAY=",
                "DURATION:P",
                "ORGANIZER;EMAIL=",
                "DTEND;TZID=",
                "X;"
            })
    void anAbsurdlyLongLineIsRead(String head) {
        assertThat(Ics.event(START, head + "1.a/".repeat(100_000) + ":20270104T100000")
                        .path("start")
                        .asString())
                .isEqualTo("2027-01-04T09:00:00");
    }

    @ParameterizedTest
    @CsvSource({"'', empty", "<html>, HTML", "BEGIN:VCARD, vCard", "{}, JSON", "hello, no BEGIN:VCALENDAR"})
    void otherFilesAreRefusedWithTheCause(String file, String cause) {
        assertThatThrownBy(() -> ICalendarReader.read(file.getBytes(UTF_8)))
                .isInstanceOf(NotICalendarException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\t", "    "})
    void anIndentedFileIsReadAndReported(String indent) {
        String clean = new String(Ics.sample(), UTF_8).replaceAll("\r?\n ", "");
        ParsedCalendar read = Ics.read(clean.replaceAll("(?m)^(?=.)", indent).getBytes(UTF_8));
        assertThat(Ics.events(read)).isEqualTo(Ics.events(Ics.read(Ics.sample())));
        assertThat(Ics.repairs(read)).contains("indented");
    }

    @Test
    void aFoldBeforeWhatLooksLikeAPropertyIsStillAFold() {
        assertThat(Ics.only(Ics.read(
                                "BEGIN:VEV\r\n ENT\r\nDTSTART:20270104\r\nSUMMARY:Bring \r\n NOTE:book\r\nEND:VEVENT"))
                        .path("title")
                        .asString())
                .isEqualTo("Bring NOTE:book");
    }

    @Test
    void eventsThatAreHandedOverOneByOneAreTheSame() throws NotICalendarException {
        List<ParsedEvent> handed = new ArrayList<>();
        ParsedCalendar rest = ICalendarReader.read(Ics.sample(), handed::add);
        ParsedCalendar whole = Ics.read(Ics.sample());
        assertThat(handed).isNotEmpty().containsExactlyInAnyOrderElementsOf(whole.events());
        assertThat(rest.events()).isEmpty();
        assertThat((Object) rest.group()).isEqualTo(whole.group());
    }

    @Test
    void aFaultThatIsRepeatedIsNotedOnEachLine() {
        assertThat(Ics.read(
                                Ics.vevent("UID:a", "DTSTART:20270104", "PRIORITY:high"),
                                Ics.vevent("UID:b", "DTSTART:20270104", "PRIORITY:high"))
                        .repairs())
                .map(Repair::line)
                .containsExactly(6, 11);
    }

    @Test
    void quotedPrintableMayNameItsEncoding() {
        assertThat(Ics.event(START, "SUMMARY;CHARSET=ISO-8859-2;ENCODING=QUOTED-PRINTABLE:=A3=F3d=BC")
                        .path("title")
                        .asString())
                .isEqualTo("Łódź");
    }

    @Test
    void applesColourIsTheCalendars() {
        assertThat(Ics.read("X-APPLE-CALENDAR-COLOR:#1BADF8FF")
                        .group()
                        .path("color")
                        .asString())
                .isEqualTo("#1BADF8");
    }
}
