package org.kalends.standalone.postgres;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.kalends.standalone.host.DataFolder;
import org.kalends.standalone.host.Ports;
import org.kalends.standalone.host.StartException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A durable PostgreSQL server in the data folder, on loopback, that has asked for a password from its first moment. */
public final class EmbeddedPostgres implements Postgres {
    /** Where the server's files are in a data folder. */
    public static final String FOLDER = "postgres";

    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedPostgres.class);

    private static final String SUPERUSER = "postgres";
    private static final String DATABASE = "kalends";
    private static final String PASSWORD_FILE = "secrets/postgres";

    /** Error details and statements stay out of the log, because they quote rows. */
    private static final String CONFIGURATION = """
            # Kalends writes this file at each start. Use ALTER SYSTEM for settings of your own.
            listen_addresses = '%s'
            port = %d
            unix_socket_directories = ''
            fsync = on
            synchronous_commit = on
            max_connections = 200
            # The system's cache holds the same pages again.
            shared_buffers = 64MB
            timezone = 'UTC'
            logging_collector = on
            log_directory = '../logs'
            log_filename = 'postgres-%%a.log'
            log_truncate_on_rotation = on
            log_error_verbosity = terse
            log_min_error_statement = panic
            """;

    private final DataFolder data;
    private final String folder;
    private final Path cluster;
    private final int port = Ports.free();
    private @Nullable Binaries binaries;

    public EmbeddedPostgres(DataFolder data) {
        this(data, FOLDER);
    }

    /** A server whose files are in another subfolder, from where they can be moved into place once it has stopped. */
    public EmbeddedPostgres(DataFolder data, String folder) {
        // PostgreSQL's programs start one another through a shell, with paths in double quotes.
        if (Pattern.compile("[\"$`\\\\\\n\\r]").matcher(data.root().toString()).find()) {
            throw new StartException("PostgreSQL cannot work in a folder whose path holds \", $, `, \\ or a line break;"
                    + " choose another with --data");
        }
        this.data = data;
        this.folder = folder;
        this.cluster = data.root().resolve(folder);
    }

    /** The superuser's login to the server of the Kalends that has this folder open. Empty if that has none running. */
    public static Optional<Login> runningIn(Path root) throws IOException {
        Path pidFile = root.resolve(FOLDER).resolve("postmaster.pid");
        List<String> lines = Files.exists(pidFile) ? Files.readAllLines(pidFile) : List.of();
        if (lines.size() < 4 || !lines.get(3).matches("[0-9]{1,5}")) {
            return Optional.empty();
        }
        String password = Files.readString(root.resolve(PASSWORD_FILE)).strip();
        return Optional.of(login(Integer.parseInt(lines.get(3)), DATABASE, password));
    }

    @Override
    public synchronized Login start() {
        Binaries programs = Binaries.unpack(data);
        binaries = programs;
        stop();
        String password = data.secret(PASSWORD_FILE);
        data.build(folder, empty -> initialise(programs, empty));
        data.write(folder + "/postgresql.conf", CONFIGURATION.formatted(Ports.LOOPBACK, port));
        data.delete("logs/postgres-start.log");
        Path logs = data.folder("logs");
        try {
            // Copying a folder tends to widen its mode, which PostgreSQL refuses.
            Files.setPosixFilePermissions(cluster, Files.getPosixFilePermissions(data.root()));
            // Unlike a plain child, a server started by pg_ctl does not get the terminal's Ctrl-C before its clients.
            String log = logs.resolve("postgres-start.log").toString();
            programs.run("pg_ctl", "start", "--silent", "--timeout=600", "-D", cluster.toString(), "--log", log);
        } catch (IOException | StartException e) {
            throw new StartException("PostgreSQL did not start; see the postgres-*.log files in " + logs, e);
        }
        createDatabase(login(port, "postgres", password));
        return login(port, DATABASE, password);
    }

    private void initialise(Binaries programs, Path empty) {
        programs.run(
                "initdb",
                "--pgdata=" + empty,
                "--username=" + SUPERUSER,
                "--pwfile=" + data.root().resolve(PASSWORD_FILE),
                "--auth=scram-sha-256",
                // Built in, so that case folding and index order depend on neither the environment nor the C library.
                "--encoding=UTF8",
                "--locale=C",
                "--locale-provider=builtin",
                "--builtin-locale=C.UTF-8");
    }

    private static Login login(int port, String database, String password) {
        return new Login("jdbc:postgresql://" + Ports.LOOPBACK + ":" + port + "/" + database, SUPERUSER, password);
    }

    private static void createDatabase(Login superuser) {
        try (Connection connection = superuser.connect();
                Statement statement = connection.createStatement();
                ResultSet found =
                        statement.executeQuery("SELECT FROM pg_database WHERE datname = '" + DATABASE + "'")) {
            if (!found.next()) {
                statement.execute("CREATE DATABASE " + DATABASE);
            }
        } catch (SQLException e) {
            throw new StartException("cannot open the embedded PostgreSQL: " + e.getMessage(), e);
        }
    }

    /** Stops whichever server runs on this folder: ours, or one that a killed Kalends left behind. */
    @Override
    public synchronized void stop() {
        Path pidFile = cluster.resolve("postmaster.pid");
        if (binaries == null || Files.notExists(pidFile)) {
            return;
        }
        try {
            List<String> lines = Files.readAllLines(pidFile);
            if (lines.size() >= 2 && servesThisFolder(lines.get(0), Path.of(lines.get(1)))) {
                binaries.run("pg_ctl", "stop", "--silent", "--mode=fast", "--timeout=600", "-D", cluster.toString());
            } else {
                LOG.info("Removing {}, which names no server on this folder", pidFile);
                Files.delete(pidFile);
            }
        } catch (IOException e) {
            throw new StartException("cannot stop the PostgreSQL that " + pidFile + " names: " + e, e);
        }
    }

    /** The pid may have gone to another program since, and in a copied folder it is the original's server. */
    private boolean servesThisFolder(String pid, Path startedIn) throws IOException {
        if (!pid.matches("[0-9]{1,18}")) {
            return false;
        }
        Path workingFolder = Path.of("/proc", pid, "cwd");
        Optional<ProcessHandle.Info> server = ProcessHandle.of(Long.parseLong(pid))
                .map(ProcessHandle::info)
                .filter(info -> info.command().orElse("").contains("/bin/postgres"));
        if (server.isEmpty()) {
            return false;
        }
        if (Files.exists(workingFolder)) {
            return Files.isSameFile(workingFolder, cluster);
        }
        boolean hereOrMoved = Files.notExists(startedIn) || Files.isSameFile(startedIn, cluster);
        return hereOrMoved && server.get().commandLine().orElse("").contains(startedIn.toString());
    }
}
