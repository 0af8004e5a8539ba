package org.kalends.standalone.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.kalends.json.Json;
import org.springframework.dao.DataAccessException;

/** Copies all stores as they are at one moment, without holding up any write. */
final class Snapshot {
    private Snapshot() {}

    static Manifest write(Database database, Map<String, String> secrets, Path file, boolean overwrite) {
        try {
            return BackupWriter.write(file, overwrite, out -> write(database, secrets, out));
        } catch (IOException | SQLException | DataAccessException e) {
            throw new BackupException("the backup failed, and " + file + " was not written", e);
        }
    }

    private static Manifest write(Database database, Map<String, String> secrets, OutputStream out)
            throws SQLException, IOException {
        String tables = database.inTransaction(Snapshot::tableNames);
        return database.inTransaction(session -> {
            // The locks come before the snapshot, to which a table that a migration rewrote meanwhile would look empty.
            session.execute("set transaction isolation level repeatable read, read only");
            session.execute("lock table " + tables + " in access share mode");
            Manifest manifest = describe(session, secrets);
            writeLine(out, Json.text(manifest));
            for (Manifest.Schema schema : manifest.schemas()) {
                for (Manifest.Table table : schema.tables()) {
                    writeLine(out, BackupFormat.heading(schema, table));
                    session.copy().copyOut("copy " + table.in(schema.name()) + " to stdout", out);
                    writeLine(out, BackupFormat.END_OF_TABLE);
                }
            }
            return manifest;
        });
    }

    private static String tableNames(Session session) {
        Stores.requireAll(session);
        return Stores.SCHEMAS.stream()
                .flatMap(schema ->
                        Stores.tables(session, schema).stream().map(table -> Session.name(schema, table.name())))
                .collect(Collectors.joining(", "));
    }

    private static Manifest describe(Session session, Map<String, String> secrets) {
        Instant now = session.sql("select date_trunc('second', clock_timestamp())")
                .query((row, n) -> row.getTimestamp(1).toInstant())
                .single();
        List<Manifest.Schema> schemas = Stores.SCHEMAS.stream()
                .map(schema -> new Manifest.Schema(
                        schema,
                        Stores.migrations(session, schema),
                        sequences(session, schema),
                        Stores.tables(session, schema)))
                .toList();
        return new Manifest(now, schemas, secrets);
    }

    /** A sequence ignores the snapshot, so it can only be ahead of the rows. */
    private static List<Manifest.Sequence> sequences(Session session, String schema) {
        return Stores.sequences(session, schema).stream()
                .map(name -> session.sql("select last_value, is_called from " + Session.name(schema, name))
                        .query((row, n) -> new Manifest.Sequence(name, row.getLong(1), row.getBoolean(2)))
                        .single())
                .toList();
    }

    private static void writeLine(OutputStream out, String line) throws IOException {
        out.write((line + "\n").getBytes(UTF_8));
    }
}
