package org.kalends.standalone.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kalends.standalone.host.DataFolder;
import org.kalends.standalone.postgres.EmbeddedPostgres;
import org.kalends.standalone.postgres.ExternalPostgres;
import org.kalends.standalone.postgres.Login;
import picocli.CommandLine.Option;

/** Where the stores are. As for {@code start}, that is the data folder, unless the environment names a database. */
final class Location {
    @Option(
            names = "--data",
            paramLabel = "FOLDER",
            description =
                    "The data folder. Default: ./data. If SPRING_DATASOURCE_URL is set, that database is used instead of the folder's own.")
    private @Nullable Path given;

    Path folder() {
        return Objects.requireNonNullElse(given, Path.of("data"))
                .toAbsolutePath()
                .normalize();
    }

    boolean namesFolder() {
        return given != null;
    }

    boolean isExternal() {
        return ExternalPostgres.url().isPresent();
    }

    boolean folderHasDatabase() {
        return Files.exists(folder().resolve(EmbeddedPostgres.FOLDER));
    }

    /** Does the work on the database of a Kalends that runs, or of one that does not. */
    <T> T whetherRunningOrNot(Function<Database, T> work) {
        if (isExternal()) {
            return work.apply(ExternalPostgres::connect);
        }
        requireDatabase();
        return DataFolder.openIfFree(folder())
                .map(free -> onOwnServer(free, work))
                .orElseGet(() -> work.apply(running()::connect));
    }

    /** Refuses a folder that is in use. An external database's users are for the work to look for. */
    <T> T whileStopped(Function<Database, T> work) {
        if (isExternal()) {
            return work.apply(ExternalPostgres::connect);
        }
        requireDatabase();
        return onOwnServer(DataFolder.open(folder()), work);
    }

    private void requireDatabase() {
        if (!folderHasDatabase()) {
            throw new BackupException(
                    folder()
                            + " holds no database that you can read; name a data folder with --data, or set SPRING_DATASOURCE_URL");
        }
    }

    private Login running() {
        try {
            return EmbeddedPostgres.runningIn(folder())
                    .orElseThrow(
                            () -> new BackupException(
                                    "the Kalends on " + folder()
                                            + " has no PostgreSQL running; wait until it is ready, or set SPRING_DATASOURCE_URL as it has it"));
        } catch (IOException e) {
            throw new BackupException("cannot read " + folder(), e);
        }
    }

    private static <T> T onOwnServer(DataFolder data, Function<Database, T> work) {
        try (data) {
            EmbeddedPostgres server = new EmbeddedPostgres(data);
            try (Cleaning unused = new Cleaning(server::stop)) {
                return work.apply(server.start()::connect);
            }
        }
    }

    /** Those that belong in a backup, by their paths in the folder. */
    Map<String, String> secrets() {
        Map<String, String> secrets = new TreeMap<>();
        for (String name : Manifest.SECRET_FILES) {
            Path file = folder().resolve(name);
            try {
                if (Files.exists(file)) {
                    secrets.put(name, Files.readString(file));
                }
            } catch (IOException e) {
                throw new BackupException("cannot read " + file, e);
            }
        }
        return secrets;
    }
}
