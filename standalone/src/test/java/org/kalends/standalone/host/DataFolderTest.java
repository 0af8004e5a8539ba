package org.kalends.standalone.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataFolderTest {
    @TempDir
    Path root;

    @Test
    void keepsASecretAcrossOpenings() {
        String first;
        try (DataFolder data = DataFolder.open(root)) {
            first = data.secret("secrets/one");
            assertThat(data.secret("secrets/two")).isNotEqualTo(first).hasSizeGreaterThanOrEqualTo(32);
        }
        try (DataFolder data = DataFolder.open(root)) {
            assertThat(data.secret("secrets/one")).isEqualTo(first);
        }
    }

    @Test
    void refusesSomebodyElsesFolderUntouched() throws IOException {
        Path thesis = Files.writeString(root.resolve("thesis.txt"), "years of work");

        assertRefused(root, "neither empty nor a Kalends data folder");

        try (Stream<Path> entries = Files.list(root)) {
            assertThat(entries).containsExactly(thesis);
        }
    }

    @Test
    void aReplacementThatFailsChangesNothing() {
        try (DataFolder data = DataFolder.open(root)) {
            data.write("one", "old");

            assertThatThrownBy(() -> data.replace(draft -> {
                        Files.writeString(draft.resolve("one"), "new");
                        throw new IOException("No space left on device");
                    }))
                    .hasMessageContaining("No space");
        }

        assertThat(root.resolve("one")).hasContent("old");
        assertThat(root.toFile().list()).containsExactlyInAnyOrder("one", "kalends-format", "kalends.lock");
    }

    @Test
    void aReplacementThatACrashCutShortIsFinishedAtTheNextOpening() {
        try (DataFolder data = DataFolder.open(root)) {
            data.write("postgres/old", "old");
            data.write("kafka/old", "old");
            data.write("replacement/postgres/new", "new");
            data.folder("replacement/kafka");
        }

        DataFolder.open(root).close();

        assertThat(root.resolve("postgres").toFile().list()).containsExactly("new");
        assertThat(root.toFile().list()).containsExactlyInAnyOrder("postgres", "kalends-format", "kalends.lock");
    }

    @Test
    void acceptsAFreshVolume() throws IOException {
        Files.createDirectory(root.resolve("lost+found"));

        DataFolder.open(root).close();

        assertThat(root.resolve("kalends-format")).hasContent("1");
    }

    @ParameterizedTest
    @CsvSource({"2,newer Kalends", "one,damaged", "'',damaged"})
    void refusesAFormatThatItDoesNotKnow(String format, String reason) throws IOException {
        Files.writeString(root.resolve("kalends-format"), format);

        assertRefused(root, reason);
    }

    @Test
    void refusesAFile() throws IOException {
        Path file = Files.createFile(root.resolve("file"));

        assertRefused(file, "is not a folder");
        assertRefused(file.resolve("below"), "cannot write to data folder");
    }

    @Test
    void refusesAFolderThatIsOpen() {
        try (DataFolder data = DataFolder.open(root)) {
            assertRefused(data.root(), "in use");
        }
    }

    @Test
    void startsAnInterruptedBuildOver() {
        try (DataFolder data = DataFolder.open(root)) {
            assertThatThrownBy(() -> data.build("store", folder -> {
                        Files.createFile(folder.resolve("half"));
                        throw new IOException("disk full");
                    }))
                    .hasMessageContaining("disk full");

            Path store = data.build("store", folder -> Files.createFile(folder.resolve("whole")));

            assertThat(store.resolve("whole")).exists();
            assertThat(store.resolve("half")).doesNotExist();
        }
    }

    private static void assertRefused(Path folder, String reason) {
        assertThatThrownBy(() -> DataFolder.open(folder))
                .isInstanceOf(StartException.class)
                .hasMessageContaining(reason);
    }
}
