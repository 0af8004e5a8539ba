package org.kalends.icalendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.icalendar.Ics.starts;
import static org.kalends.icalendar.Ics.times;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.ObjectNode;

/** Real exports. The expected times were worked out from the files, and are in UTC. */
class CorpusTest {
    private static ParsedCalendar read(String name) {
        return Ics.read(Ics.bytes(Ics.corpus("ics/" + name + ".ics")));
    }

    private static ObjectNode event(String name, String uidStart) {
        return Ics.events(read(name)).stream()
                .filter(event -> event.path("uid").asString().startsWith(uidStart))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void everyFileIsReadAndOnlyBrokenEventsFail() throws IOException {
        Path root = Ics.corpus("ics");
        Map<String, String> failures = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".ics")).toList()) {
                String name = file.getFileName().toString();
                try {
                    ParsedCalendar calendar = Ics.checked(ICalendarReader.read(Ics.bytes(file)));
                    calendar.problems().stream()
                            .map(Problem::reason)
                            .distinct()
                            .forEach(reason -> failures.merge(name, reason, String::concat));
                } catch (NotICalendarException e) {
                    failures.put(name, e.getMessage());
                }
            }
        }
        // Replies, and fragments that were made to test a parser.
        failures.values().removeIf("It has no DTSTART"::equals);
        assertThat(failures)
                .containsOnlyKeys(
                        "broken_dtstart.ics",
                        "multiple.ics",
                        "issue_1081_invalid_start_valid_end.ics",
                        "issue_178_component_with_invalid_name_represented.ics");
    }

    @Test
    void googleSeriesHaveTheirMovedDates() {
        String file = "recurring-ical-events/issue_62_moved_event_2";
        assertThat(times(event(file, "7v3ju"), "2023-01-01", "2024-01-01"))
                .containsExactly("2023-08-08T04:00/05:00", "2023-08-14T04:00/05:00", "2023-08-22T04:00/05:00");
        assertThat(starts(event(file, "6ep37")))
                .containsExactly("2023-08-10T00:00", "2023-08-16T00:00", "2023-08-24T00:00");
    }

    @Test
    void googleOverrideMayComeBeforeItsSeries() {
        assertThat(starts(Ics.only(read("recurring-ical-events/issue_62_moved_event")), "2021-01-01", "2022-05-01"))
                .containsExactly(
                        "2021-11-26T20:30",
                        "2021-12-17T20:30",
                        "2022-01-28T20:30",
                        "2022-02-25T20:30",
                        "2022-03-25T20:30",
                        "2022-04-29T19:30");
    }

    @Test
    void googleExceptionsHoldOnBothSidesOfDaylightSaving() {
        assertThat(starts(event("recurring-ical-events/issue_48_dst", "m4dpn70"), "2020-10-15", "2020-12-05"))
                .containsExactly(
                        "2020-10-16T19:15",
                        "2020-10-30T19:15",
                        "2020-11-13T20:15",
                        "2020-11-20T20:15",
                        "2020-12-04T20:15");
    }

    @Test
    void outlookSeriesInAWindowsZoneEndsOnItsLastDate() {
        ObjectNode event = Ics.only(read("davx5-synctools/outlook1"));
        assertThat(event.path("timeZone").asString()).isEqualTo("Europe/Berlin");
        assertThat(times(event, "2019-01-01", "2021-01-01"))
                .hasSize(9)
                .startsWith("2019-10-23T07:00/07:30", "2019-10-30T08:00/08:30")
                .endsWith("2019-12-18T08:00/08:30");
        assertThat(starts(Ics.only(read("recurring-ical-events/issue_107_omitting_last_event"))))
                .hasSize(23)
                .containsSequence("2023-03-09T18:00", "2023-03-16T17:00")
                .endsWith("2023-06-08T17:00");
    }

    @Test
    void exchangeExceptionInUtcRemovesItsDate() {
        assertThat(starts(Ics.only(read("recurring-ical-events/issue_27_t2"))))
                .containsExactly("2020-04-26T12:00", "2020-04-28T12:00");
    }

    @Test
    void exchangeZonesWithDisplayNamesKeepTheirOffsets() {
        assertThat(starts(Ics.only(read("icalendar/issue_165_missing_event"))))
                .hasSize(14)
                .startsWith("2015-07-03T08:00", "2015-07-06T08:00")
                .endsWith("2015-07-22T08:00");
        assertThat(starts(Ics.only(read("ical4j/Standup")), "2009-04-02", "2009-04-06"))
                .containsExactly("2009-04-02T22:30", "2009-04-05T23:30");
    }

    @Test
    void appleExceptionsRemoveTheirDates() {
        assertThat(times(Ics.only(read("ical4j/EXDATE")), "2005-01-01", "2007-01-01"))
                .containsExactly(
                        "2006-01-01T02:00/03:00",
                        "2006-01-02T02:00/03:00",
                        "2006-01-05T02:00/03:00",
                        "2006-01-06T02:00/03:00",
                        "2006-01-07T02:00/03:00");
    }

    @Test
    void appleChangedInstancesSurviveTheirExclusion() {
        assertThat(starts(Ics.only(read("ical4j/blalor")), "2004-01-01", "2004-05-01"))
                .containsExactly("2004-02-24T00:00", "2004-03-24T00:00", "2004-04-24T00:00");
    }

    @Test
    void thunderbirdInstancesHaveTheirOwnStartsAndEnds() {
        assertThat(times(event("recurring-ical-events/recurring_events_moved", "a0c78729"), "2019-01-01", "2020-01-01"))
                .containsExactly(
                        "2019-03-07T01:00/02:00",
                        "2019-03-08T00:00/01:00",
                        "2019-03-09T02:00/03:00",
                        "2019-03-10T01:00/02:00");
        assertThat(times(
                        event("recurring-ical-events/recurring_events_changed_duration", "a0c78729"),
                        "2019-01-01",
                        "2020-01-01"))
                .containsExactly(
                        "2019-03-07T01:00/02:00",
                        "2019-03-08T00:00/02:00",
                        "2019-03-09T02:00/02:30",
                        "2019-03-10T00:00/2019-03-11T00:00");
    }

    @Test
    void zimbraAddedDateCanBeMovedByAnIdInUtc() {
        assertThat(starts(Ics.only(read("ical.js/recur_instances")), "2012-01-01", "2013-03-01"))
                .containsExactly(
                        "2012-10-02T22:00",
                        "2012-11-06T18:00",
                        "2012-11-07T04:00",
                        "2012-11-10T18:00",
                        "2012-11-30T18:00",
                        "2013-01-01T18:00");
    }

    @Test
    void lotusZoneIsTheOneItsNameSuggests() {
        assertThat(Ics.only(read("ical4j/calconnect6")).path("timeZone").asString())
                .isEqualTo("America/New_York");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            icalendar/issue_1081_invalid_rrule_freq                | invalid RRULE
            icalendar/invalid_duration                             | invalid DURATION
            icalendar/issue_104_broken_calendar                    | not a property
            icalendar/issue_348_exception_parsing_value            | not a property
            icalendar/pr_480_summary_with_colon                    | missing END
            recurring-ical-events/bad_rrule_missing_until_event    | "UNTL"
            recurring-ical-events/end_before_start_event           | end before the start
            recurring-ical-events/issue_117_until_before_dtstart   | ends before its event starts
            recurring-ical-events/issue_186_invalid_trigger        | TRIGGER
            recurring-ical-events/multiple_rrule                   | second RRULE
            davx5-synctools/latin1                                 | Windows-1252
            """)
    void aFaultyFileHasANoteThatNamesItsFault(String file, String fault) {
        assertThat(Ics.repairs(read(file))).contains(fault);
    }
}
