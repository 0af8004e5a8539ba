package org.kalends.system.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.client.Client.assertFails;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.json.Json;
import org.kalends.system.harness.TestSystem.Outcome;

class JsCalendarImportTest {
    private static final String EVENT =
            "{'@type': 'Event', 'uid': 'a', 'title': 'Café', 'start': '2027-01-04T09:00:00'}";
    private static final String OLDER = """
            {'@type': 'Group', 'entries': [{'@type': 'Event', 'uid': 'a', 'title': 'Twice', 'start': '2027-01-04T09:00:00',
              'recurrenceRules': [{'@type': 'RecurrenceRule', 'frequency': 'daily', 'count': 2}]}]}""";

    private final Client client = new Client();

    @TempDir
    Path folder;

    private Outcome importJson(String text, String... more) throws IOException {
        return client.importText(folder, text.replace('\'', '"'), more);
    }

    private List<String> titles() {
        return client.events("2027-01-01", "2027-01-31", "UTC").stream()
                .map(row -> row.substring(row.lastIndexOf('|') + 1))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%s",
                " \n[%s]",
                "{'entries': [%s], '@type': 'Group', 'version': '2.0'}",
                "[{'@type': 'jsgroup', 'entries': {'a': %s}}]"
            })
    void anEventMayStandAloneInAnArrayOrInAGroup(String wrapper) throws IOException {
        assertThat(importJson(wrapper.formatted(EVENT)).status()).isZero();
        assertThat(titles()).containsExactly("Café");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aByteOrderMarkIsFollowed(String charset) throws IOException {
        client.importBytes(folder, ("\uFEFF[" + EVENT + "]").replace('\'', '"').getBytes(Charset.forName(charset)));
        assertThat(titles()).containsExactly("Café");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                ", 'lenient': true",
                ", 'jscalendarVersion': '1.0'",
                ", 'lenient': true, 'jscalendarVersion': '1.0'"
            })
    void olderSpellingsAreStoredWhateverTheAppPassword(String options) throws IOException {
        String token = Client.SYSTEM
                .admin("/admin/principals/" + client.user().id() + "/app-passwords")
                .json("{'name': 'x'" + options + "}")
                .post()
                .expect(201)
                .json()
                .path("secret")
                .asString();
        String file =
                Files.writeString(folder.resolve("a"), OLDER.replace('\'', '"')).toString();
        assertThat(Client.runAnonymously("import", file, "--token", token).out())
                .contains("Imported 1 event");
        assertThat(Client.runAnonymously("import", file, "--token", token, "--calendar", "New")
                        .out())
                .contains("1 already there");
        assertThat(titles()).containsExactly("Twice", "Twice");
        assertThat(Client.runAnonymously("export", "--format", "jscalendar", "--token", token)
                        .out())
                .contains("\"recurrenceRule\"");
    }

    @Test
    void badEntriesAreNamedOtherTypesCountedAndTheRestStored() throws IOException {
        Outcome outcome = importJson("""
                [{'title': 'No start'}, 7, {'@type': 'Note'}, {'uid': 'twice', 'a': 1, 'a': 2},
                 {'uid': 'half', 'description': '\\ud800'}, {'uid': 'deep', 'a': %s}, %s]""".formatted("[".repeat(59) + "]".repeat(59), EVENT));
        assertThat(outcome.status()).isOne();
        assertThat(outcome.out())
                .contains(
                        "entry 1, \"No start\": ",
                        "entry 2: It is not an object",
                        "entry 4, \"twice\"",
                        "entry 5, \"half\"",
                        "entry 6, \"deep\"",
                        "5 failed; skipped what is neither an event nor a task: 1 Note.");
        assertThat(titles()).containsExactly("Café");
    }

    @Test
    void aMissingUidFollowsFromTheContent() throws IOException {
        importJson("{'title': 'A', 'start': '2027-01-04T09:00:00'}");
        assertThat(importJson(
                                "[{'start':'2027-01-04T09:00:00','title':'A'}, {'start':'2027-01-04T09:00:00','title':'B'}]")
                        .out())
                .contains("Imported 1 event", "1 already there");
    }

    @Test
    void eventsSavedFromAnotherAccountsGetAreTaken() throws IOException {
        Client other = new Client();
        other.run("import", Client.SAMPLE);
        assertThat(client.importText(folder, Json.text(other.stored())).out()).contains("Imported 7 events");
    }

    @Test
    void aNewCalendarTakesTheGroupsDescriptionAndColour() throws IOException {
        importJson(
                "{'@type': 'Group', 'description': 'Ours', 'color': 'teal', 'entries': [" + EVENT + "]}",
                "--calendar",
                "New");
        assertThat(client.user().call("Calendar/get", "{}").path("list"))
                .filteredOn(calendar -> calendar.path("name").asString().equals("New"))
                .map(calendar -> calendar.path("description").asString() + " "
                        + calendar.path("color").asString())
                .containsExactly("Ours teal");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [{'start': '2027-01-04T09:00:00'},  | is not valid JSON on line 1
            {'@type': 'Group', 'entries': [     | is not valid JSON on line 1
            {'@type': 'Event'} {}               | more follows
            {'name': 'package'}                 | it has no @type
            ['vcalendar', [], []]               | holds no objects
            """)
    void otherJsonIsOneLineAndStoresNothing(String text, String cause) throws IOException {
        assertFails(importJson(text), cause);
        assertThat(client.stored()).isEmpty();
    }

    @Test
    void aDifferentEntryWithAnEarlierOnesUidIsNamed() throws IOException {
        Path file = Files.writeString(folder.resolve("twice.json"), """
                [{"uid": "a", "title": "One", "start": "2027-01-04T09:00:00"},
                 {"uid": "a", "title": "One", "start": "2027-01-04T09:00:00"},
                 {"uid": "a", "title": "Two", "start": "2027-01-05T09:00:00"}]""");
        assertThat(client.run("import", file.toString()).out())
                .contains("Failed, entry 3, \"Two\"", "same uid", "1 already there, 1 failed");
    }

    @Test
    void aLegacyEncodingIsNamedAsTheCause() throws IOException {
        Path file = Files.writeString(folder.resolve("latin.json"), "{\"title\": \"Büro\"}", ISO_8859_1);
        assertFails(client.run("import", file.toString()), "--encoding");
    }
}
