package org.kalends.standalone.backup;

import java.util.List;
import org.kalends.json.Json;

/**
 * A backup is a line that names the format, then a text in gzip, then the SHA-256 of all before it.
 *
 * <p>The text starts with the {@link Manifest}, as a line of JSON. For each of its tables there follow a line with the
 * name, the rows as COPY writes them, and the line {@code \.}, which no row can be.
 */
final class BackupFormat {
    static final String NAME = "Kalends backup, format ";
    static final int VERSION = 1;
    static final int CHECKSUM_OCTETS = 32;
    static final String END_OF_TABLE = "\\.";
    static final int BUFFER_OCTETS = 64 * 1024;

    private BackupFormat() {}

    static String heading(Manifest.Schema schema, Manifest.Table table) {
        return Json.text(List.of(schema.name(), table.name()));
    }
}
