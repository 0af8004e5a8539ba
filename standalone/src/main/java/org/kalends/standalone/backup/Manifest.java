package org.kalends.standalone.backup;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What a backup holds. It is the first line of the file's text, so the components' names can never change.
 *
 * @param created when the snapshot was taken, by the database's clock
 * @param secrets the content of some files of the data folder, by their path in it
 */
record Manifest(Instant created, List<Schema> schemas, Map<String, String> secrets) {
    /** The secrets that people hold. All others are in the database, or matter only within one installation. */
    static final List<String> SECRET_FILES = List.of("admin-token", "secrets/demo");

    record Schema(String name, List<Migration> migrations, List<Sequence> sequences, List<Table> tables) {
        List<Integer> versions() {
            return migrations.stream().map(Migration::version).toList();
        }
    }

    record Migration(int version, int checksum) {}

    record Sequence(String name, long lastValue, boolean isCalled) {}

    record Table(String name, List<String> columns) {
        /** As COPY takes it. */
        String in(String schema) {
            return Session.name(schema, name)
                    + columns.stream().map(Session::name).collect(Collectors.joining(", ", " (", ")"));
        }
    }

    /** False for the stores of 0.1.0, whose messages on their way between services are in Kafka alone. */
    boolean keepsSentMessages() {
        return schemas.stream()
                .allMatch(schema ->
                        schema.tables().stream().anyMatch(table -> table.name().equals(PendingMessages.SENT)));
    }

    @Override
    public String toString() {
        return "the backup of " + created;
    }
}
