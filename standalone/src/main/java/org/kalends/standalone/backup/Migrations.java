package org.kalends.standalone.backup;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flywaydb.core.Flyway;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.jdbc.datasource.AbstractDataSource;

/** This release's migrations, which a restore runs as far as the backup's stores had come. */
final class Migrations {
    private static final Pattern FILE = Pattern.compile("V([0-9]+)__.*");

    private Migrations() {}

    /** Refuses a backup unless each of its schemas is at a point on this release's way. */
    static void requireKnown(Manifest manifest, Path file) throws IOException {
        for (Manifest.Schema schema : manifest.schemas()) {
            if (!Stores.SCHEMAS.contains(schema.name())) {
                throw newer(file, "the store " + schema.name());
            }
            List<Integer> known = versions(schema.name());
            for (int version : schema.versions()) {
                if (!known.contains(version)) {
                    throw newer(file, "migration " + version + " of " + schema.name());
                }
            }
            if (schema.versions().isEmpty() || Collections.indexOfSubList(known, schema.versions()) != 0) {
                throw new BackupException(
                        file + " is from no release of Kalends: " + schema.name() + " skips a migration");
            }
        }
        if (!manifest.schemas().stream().map(Manifest.Schema::name).toList().equals(Stores.SCHEMAS)) {
            throw new BackupException(file + " does not hold every store");
        }
    }

    private static BackupException newer(Path file, String unknown) {
        return new BackupException(
                file + " was written by a newer Kalends: this one lacks " + unknown + "; restore it with that release");
    }

    private static List<Integer> versions(String schema) throws IOException {
        List<Integer> versions = new ArrayList<>();
        for (String folder : folders(schema)) {
            for (Resource script :
                    new PathMatchingResourcePatternResolver().getResources("classpath*:" + folder + "/*.sql")) {
                Matcher name = FILE.matcher(String.valueOf(script.getFilename()));
                if (name.matches()) {
                    versions.add(Integer.valueOf(name.group(1)));
                }
            }
        }
        return versions.stream().distinct().sorted().toList();
    }

    private static List<String> folders(String schema) {
        return List.of("db/kit", "db/" + schema.replace('_', '-'));
    }

    /** Makes the schema's tables in another one, which is empty, and in the name of its owner. */
    static void run(Database database, Manifest.Schema schema, String target, String owner) {
        Flyway.configure()
                .dataSource(new AsRole(database, owner))
                .defaultSchema(target)
                .locations(folders(schema.name()).stream()
                        .map(folder -> "classpath:" + folder)
                        .toArray(String[]::new))
                .target(Collections.max(schema.versions()).toString())
                .load()
                .migrate();
    }

    private static final class AsRole extends AbstractDataSource {
        private final Database database;
        private final String role;

        AsRole(Database database, String role) {
            this.database = database;
            this.role = role;
        }

        @Override
        public Connection getConnection() throws SQLException {
            Connection connection = database.connect();
            try (Statement statement = connection.createStatement()) {
                statement.execute("set role " + Session.name(role));
                // Flyway's connections may take a moment to end, and must not pass for those of a service.
                statement.execute("set application_name = 'restore'");
                return connection;
            } catch (SQLException e) {
                connection.close();
                throw e;
            }
        }

        @Override
        public Connection getConnection(String user, String password) throws SQLException {
            return getConnection();
        }
    }
}
