package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.icalendar.Ics.vevent;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZonesTest {
    static String vtimezone(String tzid, String standard, String daylight, String autumn, String spring) {
        return """
                BEGIN:VTIMEZONE
                TZID:%1$s
                BEGIN:STANDARD
                DTSTART:16010101T030000
                TZOFFSETFROM:%3$s
                TZOFFSETTO:%2$s
                RRULE:FREQ=YEARLY;%4$s
                END:STANDARD
                BEGIN:DAYLIGHT
                DTSTART:16010101T020000
                TZOFFSETFROM:%2$s
                TZOFFSETTO:%3$s
                RRULE:FREQ=YEARLY;%5$s
                END:DAYLIGHT
                END:VTIMEZONE""".formatted(tzid, standard, daylight, autumn, spring);
    }

    static String european(String tzid, String standard, String daylight) {
        return vtimezone(tzid, standard, daylight, "BYMONTH=10;BYDAY=-1SU", "BYMONTH=3;BYDAY=-1SU");
    }

    private static String at(String tzid, String... more) {
        return vevent("DTSTART;TZID=\"" + tzid + "\":20270104T090000", String.join("\r\n", more));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Pacific Standard Time                                        | America/Los_Angeles
            /mozilla.org/20070129_1/America/Argentina/Salta              | America/Argentina/Salta
            europe/paris                                                 | Europe/Paris
            US/Eastern                                                   | US/Eastern
            (GMT-06:00) Central Time (US & Canada)                       | America/Chicago
            (UTC+01:00) Amsterdam, Berlin, Bern, Rome, Stockholm, Vienna | Europe/Berlin
            UTC+03:00                                                    | Etc/GMT-3
            GMT+0530                                                     | Asia/Kolkata
            US-Eastern                                                   | US/Eastern
            PST                                                          | America/Los_Angeles
            CEST                                                         | Europe/Berlin
            EST                                                          | EST
            """)
    void aZoneIsKnownByItsName(String tzid, String zone) {
        assertThat(Ics.only(Ics.read(at(tzid))).path("timeZone").asString()).isEqualTo(zone);
    }

    @Test
    void wrongRulesForAKnownZoneAreIgnored() {
        assertThat(Ics.starts(Ics.only(Ics.read(european("Asia/Tokyo", "+0100", "+0200"), at("Asia/Tokyo")))))
                .containsExactly("2027-01-04T00:00");
    }

    @Test
    void aCustomZoneBecomesOneWithTheSameChangesOfOffset() {
        ParsedCalendar read = Ics.read(
                at("Customized Time Zone", "RRULE:FREQ=MONTHLY;INTERVAL=6;COUNT=2"),
                european("Customized Time Zone", "+0100", "+0200"));
        assertThat(Ics.starts(Ics.only(read))).containsExactly("2027-01-04T08:00", "2027-07-04T07:00");
        assertThat(Ics.repairs(read)).isEqualTo("The time zone \"Customized Time Zone\" was read as Europe/Berlin");
        assertThat(Ics.only(read)
                        .at("/iCalendar/convertedProperties/start/parameters/tzid")
                        .asString())
                .isEqualTo("Customized Time Zone");
    }

    @Test
    void aDefinitionCountsForMoreThanAMisleadingName() {
        assertThat(Ics.starts(Ics.only(Ics.read(european("London", "+0100", "+0200"), at("London")))))
                .containsExactly("2027-01-04T08:00");
    }

    @Test
    void aZoneThatOnlyResemblesAnotherIsReported() {
        ParsedCalendar read =
                Ics.read(vtimezone("Odd", "+0100", "+0200", "BYMONTH=8;BYDAY=1SU", "BYMONTH=6;BYDAY=1SU"), at("Odd"));
        assertThat(Ics.starts(Ics.only(read))).containsExactly("2027-01-04T08:00");
        assertThat(Ics.repairs(read)).contains("differs from it on some dates");
    }

    @Test
    void anOffsetThatNoZoneHasIsConvertedToUtc() {
        ParsedCalendar read = Ics.read(european("Odd", "+0117", "+0217"), at("Odd", "DTEND;TZID=Odd:20270104T100000"));
        assertThat(Ics.times(Ics.only(read), "2027-01-01", "2028-01-01")).containsExactly("2027-01-04T07:43/08:43");
        assertThat(Ics.repairs(read)).contains("converted to UTC");
    }

    @Test
    void anUndefinedZoneFloatsAndIsReported() {
        ParsedCalendar read = Ics.read(at("Ours"));
        assertThat(Ics.only(read).has("timeZone")).isFalse();
        assertThat(Ics.repairs(read)).contains("\"Ours\"", "floating");
    }

    @Test
    void theCalendarsZoneAppliesToFloatingTimesOnly() {
        ParsedCalendar read = Ics.read(
                "X-WR-TIMEZONE:Asia/Tokyo",
                vevent("UID:a", "DTSTART:20270104T090000"),
                vevent("UID:b", "DTSTART:20270104T090000Z"),
                vevent("UID:c", "DTSTART;VALUE=DATE:20270104"));
        assertThat(Ics.events(read))
                .extracting(event -> event.path("timeZone").asString(""))
                .containsExactly("Asia/Tokyo", "Etc/UTC", "");
    }

    @Test
    void eachCalendarOfAFileHasItsOwnDefinitions() {
        String file = Ics.calendar(european("Z", "+0100", "+0200"), at("Z"))
                + Ics.calendar(european("Z", "+0200", "+0300"), at("Z").replace("UID:u", "UID:v"));
        assertThat(Ics.events(Ics.read(file.getBytes(UTF_8))))
                .flatMap(Ics::starts)
                .containsExactly("2027-01-04T08:00", "2027-01-04T07:00");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DTSTART;TZID=Europe/Berlin:20270327T120000 | DTEND;TZID=Europe/Berlin:20270328T120000    | PT23H
            DTSTART;TZID=Asia/Tokyo:20270105T010000    | DTEND;TZID=Pacific/Honolulu:20270104T130000 | PT7H
            DTSTART:20270327T120000                    | DTEND:20270329T130005                       | P2DT1H0M5S
            DTSTART;VALUE=DATE:20270327                | DTEND;VALUE=DATE:20270327                   | P1D
            DTSTART;VALUE=DATE:20270327                | DTEND:20270328T235959                       | P2D
            DTSTART;VALUE=DATE:20270327                | SUMMARY:No end                              | P1D
            DTSTART:20270327T120000Z                   | DURATION:+P1W                               | P7D
            DTSTART:20270327T120000Z                   | DURATION:P1H30M                             | PT1H30M
            DTSTART:20270327T220000Z                   | DTEND:20270327T240000Z                      | PT2H
            DTSTART:20270327T120000Z                   | DURATION:P1M                                | none
            DTSTART:20270327T120000Z                   | DTEND:20270327T110000Z                      | none
            """)
    void theEndGivesTheDuration(String start, String end, String duration) {
        assertThat(Ics.event(start, end).path("duration").asString("none")).isEqualTo(duration);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DTSTART:20270104T120000+0200                                          | 10:00
            DTSTART:2027-01-04T12:00:00+05:45                                     | 06:15
            DTSTART:2027-01-04T12:00:00.000-03:30                                 | 15:30
            DTSTART:2027-01-04 12:00:00+00:00                                     | 12:00
            DTSTART;TZID=Europe/Berlin:2027-01-04T12:00:00                        | 11:00
            DTSTART;TZID=GMT-05:00:20270104T120000                                | 17:00
            DTSTART;TZID=GMT-05:00;VALUE=DATE-TIME:20270104T120000                | 17:00
            DTSTART;TZID=(UTC+09:00) Osaka, Sapporo, Tokyo:20270104T120000        | 03:00
            DTSTART;TZID=(UTC+09:00) Osaka; Sapporo; Tokyo:20270104T120000        | 03:00
            DTSTART;TZID=Asia/Tokyo;X-NOTE="a:b":20270104T120000                  | 03:00
            """)
    void anOffsetOrAnUnquotedZoneGivesTheTimeThatWasMeant(String start, String utc) {
        assertThat(Ics.starts(Ics.event(start))).containsExactly("2027-01-04T" + utc);
    }

    @Test
    void aTimestampWithAnOffsetIsMovedToUtc() {
        assertThat(Ics.event("DTSTART:20270104", "DTSTAMP:2027-01-01T01:00:00+02:00")
                        .path("updated")
                        .asString())
                .isEqualTo("2026-12-31T23:00:00Z");
    }

    @Test
    void anAbbreviationThatTheFileGivesDaylightSavingHasIt() {
        ParsedCalendar read = Ics.read(
                vtimezone("EST", "-0500", "-0400", "BYMONTH=11;BYDAY=1SU", "BYMONTH=3;BYDAY=2SU"),
                at("EST", "RRULE:FREQ=MONTHLY;INTERVAL=6;COUNT=2"));
        assertThat(Ics.starts(Ics.only(read))).containsExactly("2027-01-04T14:00", "2027-07-04T13:00");
        assertThat(Ics.repairs(read)).contains("America/New_York");
    }

    @Test
    void theCalendarsZoneMayBeOneOfItsOwn() {
        assertThat(Ics.starts(Ics.only(Ics.read(
                        "X-WR-TIMEZONE:Ours", european("Ours", "+0100", "+0200"), vevent("DTSTART:20270104T090000")))))
                .containsExactly("2027-01-04T08:00");
    }

    @Test
    void aNameThatEndsInAFixedZoneKeepsItsDaylightSaving() {
        assertThat(Ics.starts(Ics.only(Ics.read(
                        european("BST/GMT", "+0000", "+0100"),
                        at("BST/GMT", "RRULE:FREQ=MONTHLY;INTERVAL=6;COUNT=2")))))
                .containsExactly("2027-01-04T09:00", "2027-07-04T08:00");
    }

    @Test
    void anUndefinedAbbreviationWithoutDaylightSavingIsReported() {
        assertThat(Ics.repairs(Ics.read(at("EST")))).contains("without daylight saving");
    }
}
