package org.kalends.system.replicas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.Topic;
import org.kalends.system.harness.HeldRequest;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.TestSystem;
import org.springframework.boot.flyway.autoconfigure.FlywayMigrationStrategy;

/** Two replicas of each store start together, on an empty database and without topics. */
class ReplicasTest {
    private static final TestSystem SYSTEM = TestSystem.shared();
    private static final String NAME = "together";
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Executor NEW_THREAD = task -> new Thread(task).start();
    private static final Map<String, String> SETTINGS = new HashMap<>(SYSTEM.storeSettings());
    private static final Map<Service, List<CompletableFuture<StoreReplica>>> REPLICAS = new EnumMap<>(Service.class);

    static Stream<Service> stores() {
        return Arrays.stream(Service.values())
                .filter(service -> service.schema().isPresent());
    }

    @BeforeAll
    static void startTogether() throws SQLException {
        onTheServer("create database " + NAME);
        SETTINGS.compute("spring.datasource.url", (name, url) -> url.replaceFirst("(//[^/]+/)\\w+", "$1" + NAME));
        SETTINGS.putAll(Map.of(
                "spring.datasource.hikari.connection-timeout", "2000",
                "spring.datasource.hikari.minimum-idle", "1",
                "kalends.internal.secret", SYSTEM.internalSecret(),
                "kalends.kafka.topic-prefix", NAME,
                "kalends.kafka.partitions", "1"));
        stores().forEach(service -> {
            FlywayMigrationStrategy migration = bothAtOnce();
            Map<String, String> leaving = new HashMap<>(SETTINGS);
            leaving.put("kalends.shutdown.delay", "200ms");
            REPLICAS.put(
                    service,
                    Stream.of(SETTINGS, leaving)
                            .map(settings -> CompletableFuture.supplyAsync(
                                    () -> new StoreReplica(service, settings, migration), NEW_THREAD))
                            .toList());
        });
        all().forEach(CompletableFuture::join);
    }

    /** Neither begins to migrate before the other is there too. */
    private static FlywayMigrationStrategy bothAtOnce() {
        AtomicInteger arrived = new AtomicInteger();
        CompletableFuture<Void> both = new CompletableFuture<Void>().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        return flyway -> {
            if (arrived.incrementAndGet() == 2) {
                both.complete(null);
            }
            both.join();
            flyway.migrate();
        };
    }

    @AfterAll
    static void stop() throws SQLException {
        List<CompletableFuture<Void>> stopping = all().map(
                        replica -> replica.thenAcceptAsync(StoreReplica::close, NEW_THREAD))
                .toList();
        stopping.forEach(CompletableFuture::join);
        onTheServer("drop database " + NAME + " with (force)");
    }

    @ParameterizedTest
    @MethodSource("stores")
    void eachMigrationRunsOnce(Service service) throws SQLException {
        String schema = service.schema().orElseThrow();
        String versions = "select version from " + schema
                + ".flyway_schema_history where success and version is not null order by 1";

        try (Connection migratedAlone = SYSTEM.database();
                Connection migratedTogether = DriverManager.getConnection(
                        SETTINGS.get("spring.datasource.url"),
                        SETTINGS.get("spring.datasource.username"),
                        SETTINGS.get("spring.datasource.password"))) {
            assertThat(column(migratedTogether, versions)).isNotEmpty().isEqualTo(column(migratedAlone, versions));
        }
    }

    @Test
    void theTopicsAreMade() {
        Map<String, Object> settings = new HashMap<>(SYSTEM.kafka().clientSettings());
        settings.put("bootstrap.servers", SYSTEM.kafka().bootstrapServers());
        List<String> wanted =
                Topic.ALL.stream().map(topic -> NAME + "." + topic.name()).toList();

        try (Admin admin = Admin.create(settings)) {
            await().atMost(PATIENCE)
                    .untilAsserted(
                            () -> assertThat(admin.listTopics().names().get()).containsAll(wanted));
        }
    }

    @Test
    void whileItCannotCatchUpEventServiceHasStartedAndIsAliveButIsNotReady() {
        StoreReplica replica = staying(Service.EVENT_SERVICE);

        assertThat(Stream.of("startup", "liveness", "readiness").map(replica::probe))
                .containsExactly(200, 200, 503);
    }

    @Test
    void withoutItsDatabaseAStoreIsAliveButNotReadyUntilItIsBack() throws SQLException {
        List<StoreReplica> replicas = stores().filter(service -> service != Service.EVENT_SERVICE)
                .map(ReplicasTest::staying)
                .toList();
        awaitReadiness(replicas, 200);

        onTheServer("alter database " + NAME + " allow_connections false");
        try {
            onTheServer("select pg_terminate_backend(pid) from pg_stat_activity where datname = '" + NAME + "'");
            awaitReadiness(replicas, 503);
            assertThat(replicas)
                    .allMatch(replica -> replica.probe("liveness") == 200 && replica.probe("startup") == 200);
        } finally {
            onTheServer("alter database " + NAME + " allow_connections true");
        }

        awaitReadiness(replicas, 200);
    }

    @ParameterizedTest
    @MethodSource("stores")
    void aReplicaThatIsToldToStopFinishesARequest(Service service) throws IOException {
        StoreReplica leaving = REPLICAS.get(service).get(1).join();
        try (HeldRequest request = HeldRequest.batch(service, leaving.url(), SYSTEM.internalSecret())) {
            NEW_THREAD.execute(leaving::close);

            assertThat(request.finishOnceThePortIsClosed()).isEqualTo(200);
        }
    }

    @Test
    void aReplicaThatIsNotStoppingKeepsConnections() {
        assertThat(Http.to(staying(Service.ALERT_SERVICE).url()).get().header("Connection"))
                .isNotEqualTo("close");
    }

    private static void awaitReadiness(List<StoreReplica> replicas, int status) {
        replicas.parallelStream()
                .forEach(replica -> await().atMost(PATIENCE).until(() -> replica.probe("readiness") == status));
    }

    private static StoreReplica staying(Service service) {
        return REPLICAS.get(service).get(0).join();
    }

    private static Stream<CompletableFuture<StoreReplica>> all() {
        return REPLICAS.values().stream().flatMap(List::stream);
    }

    private static void onTheServer(String sql) throws SQLException {
        try (Connection connection = SYSTEM.database();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    private static List<String> column(Connection connection, String sql) throws SQLException {
        List<String> values = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            while (rows.next()) {
                values.add(rows.getString(1));
            }
        }
        return values;
    }
}
