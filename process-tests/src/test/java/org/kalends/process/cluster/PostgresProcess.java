package org.kalends.process.cluster;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import org.kalends.contracts.Service;
import org.kalends.standalone.host.DataFolder;
import org.kalends.standalone.postgres.EmbeddedPostgres;
import org.kalends.standalone.postgres.Login;
import org.kalends.standalone.postgres.Roles;

/** A PostgreSQL server that can be killed. */
public final class PostgresProcess {
    private final DataFolder data;
    private final EmbeddedPostgres server;
    private Login superuser;
    private boolean running;

    PostgresProcess(Path folder) {
        data = DataFolder.open(folder);
        server = new EmbeddedPostgres(data);
    }

    /** Unless it runs. Returns when it takes connections. */
    public synchronized void start() {
        if (!running) {
            boolean isFirst = superuser == null;
            superuser = server.start();
            if (isFirst) {
                offerTls();
            }
            running = true;
        }
    }

    private void offerTls() {
        try (Connection connection = superuser.connect();
                Statement statement = connection.createStatement()) {
            Certificate certificate = Certificate.shared();
            statement.execute("alter system set ssl_cert_file = "
                    + statement.enquoteLiteral(certificate.pem().toString()));
            statement.execute("alter system set ssl_key_file = "
                    + statement.enquoteLiteral(certificate.keyPem().toString()));
            statement.execute("alter system set ssl = on");
            statement.execute("select pg_reload_conf()");
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** SIGKILL to the server and each of its backends. */
    public synchronized void kill() throws IOException {
        long pid = Long.parseLong(Files.readAllLines(data.root().resolve("postgres/postmaster.pid"))
                .get(0));
        ProcessHandle postmaster = ProcessHandle.of(pid).orElseThrow();
        List<ProcessHandle> all =
                Stream.concat(Stream.of(postmaster), postmaster.descendants()).toList();
        all.forEach(ProcessHandle::destroyForcibly);
        await().atMost(Program.PATIENCE).until(() -> all.stream().noneMatch(ProcessHandle::isAlive));
        running = false;
    }

    public synchronized Login superuser() {
        return superuser;
    }

    /** The role that owns the service's schema, and can read no other. */
    Login roleOf(Service service) {
        String schema = service.schema().orElseThrow();
        return Roles.provide(superuser(), schema, data.secret("secrets/" + schema));
    }

    void close() {
        server.stop();
        data.close();
    }
}
