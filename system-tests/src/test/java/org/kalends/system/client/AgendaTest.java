package org.kalends.system.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.client.Client.assertFails;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AgendaTest {
    private final Client client = new Client();

    @TempDir
    Path folder;

    @Test
    void theSampleMonthHasItsSeriesMovedDateAndException() {
        client.run("import", Client.SAMPLE, "--calendar", "Team");
        assertThat(client.agenda("2026-12-01", "2026-12-31", "Europe/Berlin"))
                .containsExactly(
                        "Thu 2026-12-03|16:00-17:00|Monthly review with New York|Team",
                        "Mon 2026-12-07|09:30-10:15|Weekly planning|Room Elbe|Team",
                        "Tue 2026-12-08|10:55-19:40|Flight to New York|Frankfurt Airport|Team",
                        "Wed 2026-12-09|all day to 2026-12-11|Customer workshop|New York office|Team",
                        "Tue 2026-12-15|14:00-14:45|Weekly planning (moved)|Room Spree|Team",
                        "Thu 2026-12-17|19:00-22:30|Year-end dinner|Café Müller|Team",
                        "Mon 2026-12-21|09:30-10:15|Weekly planning|Room Elbe|Team",
                        "Thu 2026-12-24|all day|Office closed|Team",
                        "Thu 2026-12-31|11:00-11:15|Hand in expenses|Team");
    }

    @Test
    void aDayHasExactlyWhatTouchesIt() throws IOException {
        client.importEvents(
                folder,
                "UID:a|SUMMARY:Before|DTSTART:20270103T230000Z|DURATION:PT1H",
                "UID:b|SUMMARY:Across|DTSTART:20270103T220000Z|DURATION:PT9H",
                "UID:c|SUMMARY:Instant|DTSTART:20270104T000000Z",
                "UID:d|SUMMARY:Late|DTSTART:20270104T230000Z|DURATION:PT1H|STATUS:CANCELLED",
                "UID:e|SUMMARY:After|DTSTART:20270105T000000Z");
        assertThat(client.events("2027-01-04", "2027-01-04", "UTC"))
                .containsExactly(
                        "Sun 2027-01-03|22:00 to 2027-01-04 07:00|Across",
                        "Mon 2027-01-04|00:00|Instant",
                        "Mon 2027-01-04|23:00-24:00|[cancelled] Late");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Pacific/Kiritimati", "Pacific/Pago_Pago", "America/Santiago"})
    void allDayAndFloatingEventsAreTheSameInEveryZone(String zone) throws IOException {
        client.importEvents(
                folder,
                "UID:a|SUMMARY:A|DTSTART:20270904",
                "UID:b|SUMMARY:B|DTSTART;TZID=Asia/Tokyo:20270904T000000|DURATION:P1D|SHOW-WITHOUT-TIME:TRUE",
                "UID:c|SUMMARY:C|DTSTART:20270904T070000");
        assertThat(client.events("2027-09-04", "2027-09-04", zone))
                .containsExactlyInAnyOrder(
                        "Sat 2027-09-04|all day|A", "Sat 2027-09-04|all day|B", "Sat 2027-09-04|07:00|C");
    }

    @Test
    void aRangeBeyondTheServersLimitsHasEveryInstanceOnce() throws IOException {
        client.importEvents(
                folder,
                "UID:a|DTSTART:20270101T000000Z|RRULE:FREQ=HOURLY;COUNT=10100",
                "UID:b|SUMMARY:Long|DTSTART:20270101|DURATION:P900D");
        assertThat(client.events("2027-01-01", "2029-12-31", "UTC"))
                .hasSize(10_101)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0001-01-01", "9999-12-31"})
    void theFirstAndLastDaysOfTimeCanBeShown(String day) throws IOException {
        client.importEvents(folder, "UID:a|DTSTART:" + day + "T12:00:00Z");
        assertThat(client.events(day, day, "UTC")).singleElement().asString().contains(day + "|12:00");
    }

    @Test
    void textCannotSteerTheTerminal() throws IOException {
        client.importEvents(folder, "UID:a|SUMMARY:a\u001B[2J\\nb\u202E|DTSTART:20270104");
        assertThat(client.events("2027-01-04", "2027-01-04", "UTC"))
                .containsExactly("Mon 2027-01-04|all day|a\uFFFD[2J b\uFFFD");
    }

    @Test
    void oneCalendarCanBeChosen() throws IOException {
        client.run("import", Client.SAMPLE, "--calendar", "Team");
        client.importEvents(folder, "UID:a|DTSTART:20261224");
        assertThat(client.agenda("2026-12-24", "2026-12-24", "UTC", "--calendar", "Team"))
                .containsExactly("Thu 2026-12-24|all day|Office closed|Team");
    }

    @ParameterizedTest
    @CsvSource({
        "--calendar=None, no calendar named",
        "--from=2027-02-30, must be a date",
        "--time-zone=Mars, not an IANA time zone",
        "--from=2027-02-02 --to=2027-02-01, is before"
    })
    void aBadOptionIsOneLine(String options, String cause) {
        assertFails(client.run(("agenda " + options).split(" ", -1)), cause);
    }
}
