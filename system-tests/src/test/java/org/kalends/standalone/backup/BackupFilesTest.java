package org.kalends.standalone.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.Readers;
import org.kalends.contracts.messages.Topic;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.Topics;

/** Files and databases that must be refused or survived. No service starts here. */
class BackupFilesTest {
    private final TestSystem system = TestSystem.shared();

    @TempDir
    private Path folder;

    private String text;
    private Path file;

    @BeforeEach
    void pack() throws IOException, URISyntaxException {
        text = Files.readString(Backups.releases().resolve("0.1.0/backup.txt"));
        file = Backups.pack(text, folder.resolve("backup"));
    }

    private String refusal() {
        TestSystem.Outcome outcome = system.run(
                "restore", file.toString(), "--data", folder.resolve("data").toString());
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err().lines()).hasSize(1);
        assertThat(folder.resolve("data")).doesNotExist();
        return outcome.err();
    }

    @Test
    void aWholeFilePassesTheCheck() {
        assertThat(system.run("restore", "--check", file.toString()).out()).contains("is whole");
    }

    @Test
    void aChangedBitIsNoticedAnywhere() throws IOException {
        byte[] whole = Files.readAllBytes(file);
        for (int place : new int[] {29, 34, 100, whole.length / 2, whole.length - 35, whole.length - 1}) {
            byte[] changed = whole.clone();
            changed[place] ^= 1;
            Files.write(file, changed);
            assertThat(refusal()).contains("damaged");
        }
    }

    @Test
    void aFileThatIsCutOffOrGrownIsRefused() throws IOException {
        byte[] whole = Files.readAllBytes(file);
        for (int length : new int[] {25, 40, whole.length / 2, whole.length - 32, whole.length - 1, whole.length + 1}) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertThat(refusal()).contains("cut off");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "BEGIN:VCALENDAR\r\n", "Kalends backup, format x\n"})
    void anotherKindOfFileIsRefused(String content) throws IOException {
        Files.writeString(file, content);
        assertThat(refusal()).contains("not a Kalends backup");
    }

    @Test
    void aMissingFileIsNamed() throws IOException {
        Files.delete(file);
        assertThat(refusal()).contains("there is no " + file);
    }

    @Test
    void aNewerFormatIsRefused() throws IOException {
        Files.writeString(file, "Kalends backup, format 2\n");
        assertThat(refusal()).contains("newer Kalends", "format 2");
    }

    @Test
    void aNewerSchemaIsRefused() throws IOException {
        Backups.pack(text.replace("{\"version\":10,", "{\"version\":9000,"), file);
        assertThat(refusal()).contains("newer Kalends", "migration 9000");
    }

    @Test
    void aBackupOfNothingMakesNeitherFolderNorFile() {
        TestSystem.Outcome outcome = system.run(
                "backup", folder.toString(), "--data", folder.resolve("typo").toString());

        assertThat(outcome.err()).contains("holds no database");
        assertThat(folder.toFile().list()).containsExactly("backup");
    }

    @Test
    void aBackupThatFailsLeavesTheEarlierFileAndNoOther() throws IOException {
        assertThatThrownBy(() -> BackupWriter.write(file, true, out -> {
                    out.write(new byte[1_000_000]);
                    throw new IOException("No space left on device");
                }))
                .hasMessageContaining("No space");

        assertThat(folder.toFile().list()).containsExactly("backup");
        assertThat(Backups.unpack(file)).isEqualTo(text);
    }

    @Test
    void aBackupReplacesNoFileUnaskedEvenOneThatAppearsMeanwhile() {
        Path late = folder.resolve("late");

        assertThatThrownBy(() -> BackupWriter.write(file, false, out -> true)).hasMessageContaining("--force");
        assertThatThrownBy(() -> BackupWriter.write(late, false, out -> Files.writeString(late, "Mine")))
                .hasMessageContaining("--force");
        assertThat(late).hasContent("Mine");
    }

    @Test
    void aRestoreThatIsRefusedOrFailsLateChangesNothing() throws IOException, SQLException {
        Path bad = Backups.pack(text.replaceFirst("\"vapid_key\"]\n", "$0not a row\n"), folder.resolve("bad"));
        try (Scratch scratch = new Scratch()) {
            assertThatThrownBy(() -> Backups.content(scratch, folder)).hasMessageContaining("no store in");
            scratch.load(file);
            scratch.awaitUnused();

            assertThatThrownBy(() -> scratch.restore(file, false)).hasMessageContaining("--force");
            scratch.awaitUnused();
            assertThatThrownBy(() -> scratch.restore(bad, true)).hasMessageContaining("nothing was changed");

            assertThat(Backups.content(scratch, folder)).isEqualTo(Backups.content(text));
            assertThat(scratch.query("select nspname from pg_namespace where nspname ~ 'restoring'"))
                    .isEmpty();
        }
    }

    @Test
    void withTheClockBehindEachRestoreOfOneBackupHasANewEpoch() throws IOException, SQLException {
        long future = Instant.now().plus(Duration.ofDays(4000)).toEpochMilli();
        Backups.pack(text.replaceAll("(\"store\"]\nt\t)[0-9]+", "$1" + future), file);
        try (Scratch one = new Scratch();
                Scratch other = new Scratch()) {
            one.restore(file, false);
            long first = one.inTransaction(NewEpoch::highest);
            other.restore(file, false);
            one.awaitUnused();
            one.restore(file, true);

            assertThat(first).isGreaterThan(future);
            assertThat(other.inTransaction(NewEpoch::highest))
                    .isGreaterThan(future)
                    .isNotEqualTo(first);
            assertThat(one.inTransaction(NewEpoch::highest)).isGreaterThan(first);
        }
    }

    @Test
    void theListOfReadersIsWhatTheServicesConsume() {
        Map<String, Object> settings = new HashMap<>(system.kafka().clientSettings());
        settings.put("bootstrap.servers", system.kafka().bootstrapServers());
        try (Admin admin = Admin.create(settings)) {
            for (Service service : Stores.SERVICES) {
                String group = "kalends." + service.moduleName();
                await().atMost(Duration.ofMinutes(1))
                        .untilAsserted(() -> assertThat(
                                        admin
                                                .describeConsumerGroups(List.of(group))
                                                .all()
                                                .get()
                                                .get(group)
                                                .members()
                                                .stream()
                                                .flatMap(member -> member.assignment().topicPartitions().stream())
                                                .map(TopicPartition::topic))
                                .hasSameElementsAs(Topic.ALL.stream()
                                        // Each store looks there for its own letters, without its inbox.
                                        .filter(topic -> topic.equals(Topic.DEAD_LETTERS)
                                                || Readers.of(topic.name()).contains(service))
                                        .map(Topics::name)
                                        .toList()));
            }
        }
    }
}
