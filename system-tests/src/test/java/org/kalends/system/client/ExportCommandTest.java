package org.kalends.system.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.client.Client.assertFails;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.system.harness.TestSystem.Outcome;

class ExportCommandTest {
    private final Client client = new Client();

    @TempDir
    Path folder;

    private String path(String name) {
        return folder.resolve(name).toString();
    }

    @Test
    void withoutAFileItPrintsTheNamedCalendarAlone() throws IOException {
        client.run("import", Client.SAMPLE, "--calendar", "Team");
        client.importText(folder, "{\"title\": \"予定\", \"start\": \"2027-01-04T09:00:00\"}", "--calendar", "Own");
        Outcome outcome = client.run("export", "--calendar", "own");
        assertThat(outcome.status()).isZero();
        assertThat(outcome.out())
                .startsWith("BEGIN:VCALENDAR\r\n")
                .containsOnlyOnce("BEGIN:VEVENT")
                .contains("SUMMARY:予定")
                .endsWith("END:VCALENDAR\r\n");
    }

    @ParameterizedTest
    @CsvSource({"a.ics, BEGIN:", "a.JSON, {", "a.jscalendar, {", "a, BEGIN:"})
    void theExtensionChoosesTheFormat(String name, String start) {
        assertThat(client.run("export", path(name))).isEqualTo(new Outcome(0, "", ""));
        assertThat(folder.resolve(name)).content().startsWith(start);
        assertThat(folder.toFile().list()).containsExactly(name);
    }

    @Test
    void aNamedFormatWinsOverTheExtension() {
        client.run("export", path("a.ics"), "--format", "jscalendar");
        assertThat(folder.resolve("a.ics")).content().startsWith("{");
    }

    @Test
    void anUnknownFormatIsWrongUsage() {
        assertThat(client.run("export", "--format", "csv").status()).isEqualTo(2);
    }

    @Test
    void aFileIsReplacedOnlyByForce() throws IOException {
        Path file = Files.writeString(folder.resolve("a.ics"), "old");
        assertFails(client.run("export", file.toString()), "--force");
        assertThat(file).hasContent("old");
        client.run("export", file.toString(), "--force");
        assertThat(file).content().startsWith("BEGIN:");
    }

    @Test
    void aFailureLeavesNoFile() {
        assertFails(client.run("export", path("a.ics"), "--calendar", "None"), "no calendar named");
        assertFails(client.run("export", path("none/a.ics")), "no such folder");
        assertFails(client.run("export", folder.toString(), "--force"), "not a regular file");
        assertThat(folder).isEmptyDirectory();
    }
}
