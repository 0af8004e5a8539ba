package org.kalends.standalone.backup;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.assertj.core.api.Assertions;
import org.kalends.standalone.host.DataFolder;
import org.kalends.standalone.host.Ports;
import org.kalends.standalone.launch.Instance;
import org.kalends.standalone.launch.Plan;
import org.kalends.standalone.postgres.Login;
import org.kalends.system.harness.TestSystem;

/** A database of a test's own in the shared PostgreSQL, on which a further Kalends can run. */
final class Scratch implements Database, AutoCloseable {
    private final TestSystem system = TestSystem.shared();
    private final String name = "scratch" + UUID.randomUUID().toString().replace("-", "");
    private final Map<String, String> settings = system.storeSettings();
    private final int port = Ports.free();
    private Instance instance;

    Scratch() throws SQLException {
        onServer("create database " + name);
        settings.computeIfPresent("spring.datasource.url", (key, url) -> url.replace("/kalends", "/" + name));
        settings.putAll(Map.of(
                "kalends.kafka.topic-prefix",
                name,
                "kalends.kafka.partitions",
                "1",
                "kalends.passwords.hash-cost",
                "4",
                "kalends.limits.requests-per-second",
                "0",
                "kalends.push.allowed-hosts",
                Ports.LOOPBACK,
                "kalends.store.clean-up-interval",
                "500ms",
                "spring.mail.host",
                Ports.LOOPBACK,
                "spring.mail.port",
                String.valueOf(system.relay().port())));
    }

    private void onServer(String sql) throws SQLException {
        try (Connection connection = system.database()) {
            new Session(connection).execute(sql);
        }
    }

    @Override
    public Connection connect() throws SQLException {
        return new Login(
                        settings.get("spring.datasource.url"),
                        settings.get("spring.datasource.username"),
                        settings.get("spring.datasource.password"))
                .connect();
    }

    /** The first column. */
    List<String> query(String sql, Object... values) throws SQLException {
        try (Connection connection = connect()) {
            return new Session(connection).texts(sql, values);
        }
    }

    void execute(String sql) throws SQLException {
        try (Connection connection = connect()) {
            new Session(connection).execute(sql);
        }
    }

    /** As {@code restore} does. */
    void restore(Path file, boolean overwrite) throws IOException {
        try (BackupReader backup = BackupReader.open(file)) {
            new Restoration(this, backup, Assertions::fail).restore(overwrite, 0);
        }
    }

    /** Without a new epoch, so that the stores are just as they were. */
    void load(Path file) throws IOException {
        try (BackupReader backup = BackupReader.open(file)) {
            new Restoration(this, backup, Assertions::fail).load(false, (session, epoch) -> {});
        }
    }

    /** The server notices a closed connection only after a moment. */
    void awaitUnused() {
        await().atMost(Duration.ofMinutes(1))
                .until(() -> query(
                                        "select pid from pg_stat_activity where datname = current_database() and backend_type = 'client backend'")
                                .size()
                        == 1);
    }

    /** Always on the same port, and with the same topics. */
    Instance start(Path folder, Instant now) {
        Clock clock = Clock.offset(Clock.systemUTC(), Duration.between(Instant.now(), now));
        instance = new Instance(
                DataFolder.open(folder),
                new Plan(Ports.LOOPBACK, port, false, Optional.empty(), Optional.empty(), clock, settings));
        instance.start();
        return instance;
    }

    URI url() {
        return URI.create("http://" + Ports.LOOPBACK + ":" + port);
    }

    String topic(String topic) {
        return name + "." + topic;
    }

    @Override
    public void close() throws SQLException {
        if (instance != null) {
            instance.close();
        }
        onServer("drop database " + name + " with (force)");
    }
}
