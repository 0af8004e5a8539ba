package org.kalends.standalone.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.kalends.standalone.host.DataFolder;
import org.kalends.standalone.host.StartException;
import org.kalends.standalone.postgres.EmbeddedPostgres;
import org.kalends.standalone.postgres.Login;
import org.kalends.standalone.postgres.Roles;
import org.springframework.dao.DataAccessException;
import org.springframework.util.FileSystemUtils;

/** Restores into a data folder. It makes a new PostgreSQL beside the old one, which may well be beyond repair. */
final class FolderRestoration {
    private final DataFolder data;
    private final BackupReader backup;
    private final Consumer<String> warnings;

    private FolderRestoration(DataFolder data, BackupReader backup, Consumer<String> warnings) {
        this.data = data;
        this.backup = backup;
        this.warnings = warnings;
    }

    static void restore(Path folder, boolean overwrite, BackupReader backup, Consumer<String> warnings) {
        boolean isNew = Files.notExists(folder);
        try (DataFolder data = DataFolder.open(folder)) {
            boolean hasDatabase = Files.exists(data.root().resolve(EmbeddedPostgres.FOLDER));
            if (hasDatabase && !overwrite) {
                throw new BackupException(data.root()
                        + " holds Kalends' data; choose another folder with --data, or add --force to replace it");
            }
            try {
                FolderRestoration restoration = new FolderRestoration(data, backup, warnings);
                long formerEpoch = hasDatabase ? restoration.formerEpoch() : 0;
                data.replace(draft -> restoration.fill(draft, formerEpoch));
            } catch (RuntimeException e) {
                if (isNew) {
                    FileSystemUtils.deleteRecursively(data.root().toFile());
                }
                throw e;
            }
        }
    }

    /** This also ends a server that a killed Kalends left behind. */
    private long formerEpoch() {
        EmbeddedPostgres old = new EmbeddedPostgres(data);
        try (Cleaning unused = new Cleaning(old::stop)) {
            return highestEpoch(old);
        }
    }

    private long highestEpoch(EmbeddedPostgres old) {
        try {
            Database database = old.start()::connect;
            return database.inTransaction(NewEpoch::highest);
        } catch (StartException | SQLException | IOException | DataAccessException e) {
            warnings.accept("the database that is being replaced cannot be read");
            return 0;
        }
    }

    private void fill(Path draft, long formerEpoch) throws IOException {
        String prefix = data.root().relativize(draft) + "/";
        EmbeddedPostgres server = new EmbeddedPostgres(data, prefix + EmbeddedPostgres.FOLDER);
        try (Cleaning unused = new Cleaning(server::stop)) {
            Login superuser = server.start();
            Stores.SCHEMAS.forEach(schema -> Roles.provide(superuser, schema, data.secret("secrets/" + schema)));
            new Restoration(superuser::connect, backup, warnings).restore(false, formerEpoch);
        }
        data.delete(prefix + "logs");
        // All that the old broker holds is void.
        data.folder(prefix + "kafka");
        try (Stream<Path> secrets = Files.list(data.folder("secrets"))) {
            for (Path secret : secrets.toList()) {
                data.write(prefix + data.root().relativize(secret), Files.readString(secret));
            }
        }
        writeSecrets(backup.manifest(), data, prefix);
    }

    /** Only under the names that we know, so that a file cannot choose where it is written. */
    static void writeSecrets(Manifest manifest, DataFolder data, String prefix) {
        manifest.secrets().forEach((name, text) -> {
            if (Manifest.SECRET_FILES.contains(name)) {
                data.write(prefix + name, text);
            }
        });
    }
}
