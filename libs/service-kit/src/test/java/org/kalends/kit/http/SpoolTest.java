package org.kalends.kit.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.kit.Digests;

class SpoolTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, (1 << 16) - 1, 1 << 16, (1 << 16) + 1, 3_000_000})
    void keepsABodyAtTheLimitAndRefusesOneOctetMore(int size) throws IOException {
        byte[] body = new byte[size];
        new Random(size).nextBytes(body);
        try (Spool spool = Spool.read(new ByteArrayInputStream(body), size);
                InputStream content = spool.open()) {
            assertThat(content.readAllBytes()).isEqualTo(body);
            assertThat(spool.sha256()).isEqualTo(Digests.sha256().digest(body));
        }
        assertThatThrownBy(() -> Spool.read(new ByteArrayInputStream(new byte[size + 1]), size))
                .isInstanceOf(Spool.TooLargeException.class);
    }

    @Test
    void aBodyInAFileLeavesNoNameForAKillToLeaveBehind() throws IOException {
        List<Path> before = spoolFiles();

        try (Spool spool = Spool.read(new ByteArrayInputStream(new byte[1_000_000]), Long.MAX_VALUE)) {
            assertThat(spool.isInMemory()).isFalse();
            assertThat(before).containsAll(spoolFiles());
        }
    }

    @Test
    void readersOfOneFileDoNotMoveEachOther() throws IOException {
        byte[] body = new byte[200_000];
        new Random(1).nextBytes(body);

        try (Spool spool = Spool.read(new ByteArrayInputStream(body), body.length);
                InputStream first = spool.open()) {
            assertThat(first.read()).isEqualTo(body[0] & 0xFF);
            try (InputStream second = spool.open()) {
                assertThat(second.readAllBytes()).isEqualTo(body);
            }
            assertThat(first.readAllBytes()).isEqualTo(Arrays.copyOfRange(body, 1, body.length));
        }
    }

    private static List<Path> spoolFiles() throws IOException {
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
            return files.filter(file -> file.toString().endsWith(".spool")).toList();
        }
    }
}
