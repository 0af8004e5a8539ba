package org.kalends.standalone.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.kalends.kit.Digests;
import org.kalends.system.harness.User;

/** The file format, written here a second time, so that a change to it shows. */
final class Backups {
    private static final byte[] FIRST_LINE = "Kalends backup, format 1\n".getBytes(UTF_8);

    private Backups() {}

    static Path releases() throws URISyntaxException {
        return Path.of(Backups.class.getResource("/releases").toURI());
    }

    static Path pack(String text, Path file) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(FIRST_LINE);
        try (OutputStream compressed = new GZIPOutputStream(out)) {
            compressed.write(text.getBytes(UTF_8));
        }
        out.write(Digests.sha256().digest(out.toByteArray()));
        return Files.write(file, out.toByteArray());
    }

    static String unpack(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            assertThat(in.readNBytes(FIRST_LINE.length)).isEqualTo(FIRST_LINE);
            return new String(new GZIPInputStream(in).readAllBytes(), UTF_8);
        }
    }

    /** All but the time of the snapshot and the order of the rows. */
    static List<String> content(String text) {
        return text.replaceFirst("\"created\":\"[^\"]*\"", "").lines().sorted().toList();
    }

    static List<String> content(Database database, Path folder) throws IOException {
        Path file = folder.resolve(UUID.randomUUID().toString());
        Snapshot.write(database, Map.of(), file, false);
        return content(unpack(file));
    }

    static List<String> titles(User user) {
        return user.call("CalendarEvent/get", "{}").findValuesAsString("title");
    }
}
