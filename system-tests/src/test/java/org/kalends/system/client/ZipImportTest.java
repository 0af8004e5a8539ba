package org.kalends.system.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.client.Client.assertFails;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.system.harness.TestSystem.Outcome;

class ZipImportTest {
    /** Where a record of the zip's directory has the checksum, and the unpacked size. */
    private static final int CRC = 16;

    private static final int SIZE = 24;

    private final Client client = new Client();

    @TempDir
    Path folder;

    private static String ics(String name, String title) {
        return "BEGIN:VCALENDAR\nX-WR-CALNAME:%s\nBEGIN:VEVENT\nUID:%2$s\nSUMMARY:%2$s\nDTSTART:20270104\nEND:VEVENT\nEND:VCALENDAR\n"
                .formatted(name, title);
    }

    private static byte[] zip(String... namesAndTexts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < namesAndTexts.length; i += 2) {
                zip.putNextEntry(new ZipEntry(namesAndTexts[i]));
                zip.write(namesAndTexts[i + 1].getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] withFirstRecordChanged(int field, int value) throws IOException {
        byte[] zip = zip("a.ics", ics("A", "a"), "b.ics", ics("B", "b"));
        ByteBuffer.wrap(zip)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(new String(zip, ISO_8859_1).indexOf("PK\1\2") + field, value);
        return zip;
    }

    private List<String> titlesAndCalendars() {
        return client.agenda("2027-01-04", "2027-01-04", "UTC").stream()
                .map(row -> row.split("\\|", 3)[2])
                .toList();
    }

    @Test
    void eachFileBecomesACalendarOfItsOwnOnce() throws IOException {
        byte[] zip = zip(
                "Takeout/a.ics",
                ics("Büro", "a"),
                "b.ICS",
                ics("büro", "b"),
                "../Nameless.ics",
                ics("", "c"),
                "d.ics",
                ics("予".repeat(100), "d"),
                "index.html",
                "<html>",
                "__MACOSX/._a.ics",
                "x");
        Outcome outcome = client.importBytes(folder, zip);
        assertThat(outcome.status()).isZero();
        assertThat(outcome.out()).contains("Skipped 2 files");
        assertThat(client.importBytes(folder, zip).out()).doesNotContain("Imported 1");
        assertThat(titlesAndCalendars())
                .containsExactlyInAnyOrder("a|Büro", "b|büro (2)", "c|Nameless", "d|" + "予".repeat(81));
        assertThat(client.user().call("Calendar/get", "{}").path("list")).hasSize(5);
    }

    @Test
    void aNamedCalendarTakesThemAll() throws IOException {
        client.importBytes(folder, zip("a.ics", ics("A", "a"), "b.ics", ics("B", "b")), "--calendar", "All");
        assertThat(titlesAndCalendars()).containsExactlyInAnyOrder("a|All", "b|All");
    }

    @ParameterizedTest
    @ValueSource(ints = {CRC, SIZE})
    void aDamagedFileIsNamedAndTheRestStored(int field) throws IOException {
        Outcome outcome = client.importBytes(folder, withFirstRecordChanged(field, 20));
        assertThat(outcome.status()).isOne();
        assertThat(outcome.out()).contains("a.ics is damaged");
        assertThat(titlesAndCalendars()).containsExactly("b|B");
    }

    @Test
    void oneThatUnpacksToTooMuchIsRefusedWhole() throws IOException {
        assertFails(client.importBytes(folder, withFirstRecordChanged(SIZE, 1_000_000_000)), "unpack to more than");
    }

    @Test
    void oneThatIsCutShortIsRefusedWhole() throws IOException {
        byte[] zip = zip("a.ics", ics("A", "a"));
        assertFails(client.importBytes(folder, Arrays.copyOf(zip, zip.length - 30)), "cut short");
    }

    @Test
    void oneWithoutCalendarsIsRefused() throws IOException {
        assertFails(client.importBytes(folder, zip("a.txt", "x")), "holds no .ics file");
    }
}
