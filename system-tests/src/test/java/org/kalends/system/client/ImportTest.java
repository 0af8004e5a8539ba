package org.kalends.system.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.kalends.system.client.Client.assertFails;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.system.harness.TestSystem.Outcome;

class ImportTest {
    private final Client client = new Client();

    @TempDir
    Path folder;

    @Test
    void importingTwiceMakesNoDuplicates() {
        assertThat(client.run("import", Client.SAMPLE, "--calendar", "Team"))
                .isEqualTo(new Outcome(0, "Imported 7 events into \"Team\": 0 already there, 0 failed.\n", ""));
        assertThat(client.run("import", Client.SAMPLE, "--calendar", "team"))
                .isEqualTo(new Outcome(0, "Imported 0 events into \"Team\": 7 already there, 0 failed.\n", ""));
        assertThat(client.user().call("CalendarEvent/query", "{}").path("ids")).hasSize(7);
    }

    @Test
    void brokenAndRefusedEventsAreNamedAndTheRestStored() throws IOException {
        Outcome outcome = client.importEvents(
                folder,
                "UID:a|SUMMARY:Broken|DTSTART:soon",
                "UID:b|SUMMARY:Huge|DTSTART:20270104|DESCRIPTION:" + "x".repeat(2_000_000),
                "UID:c|SUMMARY:Fine|DTSTART:20270104");
        assertThat(outcome.status()).isOne();
        assertThat(outcome.out())
                .contains(
                        "Failed, line 2, \"Broken\": Its DTSTART on line 5",
                        "Failed, line 7, \"Huge\"",
                        "tooLarge",
                        "Imported 1 event",
                        "2 failed");
        assertThat(client.events("2027-01-01", "2027-01-31", "UTC")).containsExactly("Mon 2027-01-04|all day|Fine");
    }

    @Test
    void aSeriesThatOneOfItsInstancesKeepsOutFails() throws IOException {
        client.importEvents(folder, "UID:a|RECURRENCE-ID:20270105T090000Z|DTSTART:20270105T100000Z");
        Outcome outcome = client.importEvents(folder, "UID:a|DTSTART:20270104T090000Z|RRULE:FREQ=DAILY");
        assertThat(outcome.status()).isOne();
        assertThat(outcome.out())
                .contains("line 2, \"a\": The account has single instances", "0 already there, 1 failed");
    }

    @Test
    void journalEntriesAreSaidToBeSkipped() throws IOException {
        String entry = "BEGIN:VJOURNAL\nUID:%s\nEND:VJOURNAL\n";
        assertThat(client.importText(
                        folder, "BEGIN:VCALENDAR\n" + entry.formatted("a") + entry.formatted("b") + "END:VCALENDAR\n"))
                .isEqualTo(new Outcome(
                        0,
                        "Imported 0 events: 0 already there, 0 failed; skipped what is neither an event nor a task: 2 VJOURNAL.\n",
                        ""));
    }

    @Test
    void aLongFileShowsProgress() throws IOException {
        Outcome outcome = client.importEvents(
                folder,
                IntStream.range(0, 1100)
                        .mapToObj(i -> "UID:" + i + "|DTSTART:20270104")
                        .toArray(String[]::new));
        assertThat(outcome.err()).contains("500 of 1100 events");
        assertThat(outcome.out()).contains("Imported 1100 events");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            recurring-ical-events/issue_62_moved_event_2 | Australia/Sydney   | 2023-08-01 | 08-08 14:00, 08-10 all, 08-14 14:00, 08-16 all, 08-22 14:00, 08-24 all
            recurring-ical-events/issue_27_t2            | Europe/Berlin      | 2020-04-01 | 04-26 14:00, 04-28 14:00
            davx5-synctools/outlook1                     | UTC                | 2019-10-01 | 10-23 07:00, 10-30 08:00
            ical4j/EXDATE                                | Australia/Brisbane | 2006-01-01 | 01-01 12:00, 01-02 12:00, 01-05 12:00, 01-06 12:00, 01-07 12:00
            recurring-ical-events/recurring_events_moved | Europe/Berlin      | 2019-03-01 | 03-07 02:00, 03-08 01:00, 03-09 03:00, 03-10 02:00, 03-18 04:00, 03-19 04:00, 03-20 04:00
            """)
    void realExportsShowAtTheRightTimes(String name, String zone, LocalDate first, String starts) {
        Path file = Path.of(System.getProperty("kalends.corpus"), "ics", name + ".ics");
        assumeTrue(Files.exists(file), "The public test files are not at " + file);
        assertThat(client.run("import", file.toString()).status()).isZero();
        assertThat(client.agenda(
                        first.toString(), first.plusMonths(1).minusDays(1).toString(), zone))
                .map(row -> row.replaceFirst("... ....-(.{5})\\|(all|.{5}).*", "$1 $2"))
                .containsExactly(starts.split(", ", -1));
    }

    @Test
    void aLegacyEncodingCanBeNamed() throws IOException {
        String text =
                "BEGIN:VCALENDAR\nBEGIN:VEVENT\nUID:a\nDTSTART:20270104\nSUMMARY:予定表\nEND:VEVENT\nEND:VCALENDAR\n";
        String file = Files.writeString(folder.resolve("a.ics"), text, Charset.forName("Shift_JIS"))
                .toString();
        assertFails(client.run("import", file, "--encoding", "UTF-8"), "is not in the encoding UTF-8");
        client.run("import", file, "--encoding", "Shift_JIS");
        assertThat(client.events("2027-01-04", "2027-01-04", "UTC")).containsExactly("Mon 2027-01-04|all day|予定表");
    }

    @Test
    void aMissingFileIsOneLine() {
        assertFails(client.run("import", folder.resolve("none.ics").toString()), "no such file");
    }

    @Test
    void aFileThatIsNotICalendarIsOneLine() throws IOException {
        assertFails(
                client.run(
                        "import",
                        Files.writeString(folder.resolve("page.ics"), "<html>").toString()),
                "looks like HTML");
    }

    @Test
    void aWrongPasswordIsOneLine() {
        assertFails(
                Client.runAnonymously(
                        "import", Client.SAMPLE, "--user", client.user().email(), "--password", "wrong"),
                "did not accept the password");
    }

    @Test
    void aCancellationIsStoredAsCancelled() throws IOException {
        Path file = Files.writeString(folder.resolve("cancel.ics"), """
                BEGIN:VCALENDAR
                METHOD:CANCEL
                BEGIN:VEVENT
                UID:a
                SUMMARY:Review
                DTSTART:20270104
                END:VEVENT
                END:VCALENDAR
                """);
        assertThat(client.run("import", file.toString()).status()).isZero();
        assertThat(client.events("2027-01-01", "2027-01-31", "UTC"))
                .containsExactly("Mon 2027-01-04|all day|[cancelled] Review");
    }

    @Test
    void aGuessedEncodingIsReportedWithTheWayOut() throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.ics"),
                "BEGIN:VCALENDAR\nBEGIN:VEVENT\nUID:a\nDTSTART:20270104\nSUMMARY:Büro\nEND:VEVENT\nEND:VCALENDAR\n",
                Charset.forName("windows-1252"));
        assertThat(client.run("import", file.toString()).out()).contains("Note, line 5", "--encoding");
        assertThat(client.events("2027-01-04", "2027-01-04", "UTC")).containsExactly("Mon 2027-01-04|all day|Büro");
    }
}
