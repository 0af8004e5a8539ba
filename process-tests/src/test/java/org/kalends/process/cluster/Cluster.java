package org.kalends.process.cluster;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.kalends.contracts.Service;
import org.kalends.standalone.host.Ports;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.MailRelay;
import org.kalends.system.harness.User;
import org.springframework.util.FileSystemUtils;

/**
 * Kalends as it is deployed: each service, PostgreSQL and Kafka in a process of its own, on the real clock. Starting
 * one takes a minute, so tests share it, make their own users, and end with {@link #restore()} if they killed something.
 *
 * <p>The processes' output stays under {@code process-tests/target/cluster}.
 */
public final class Cluster {
    private static final Map<String, String> FOR_TESTS = Map.of(
            "KALENDS_PASSWORDS_HASH_COST",
            "4",
            "KALENDS_PUSH_ALLOWED_HOSTS",
            Ports.LOOPBACK,
            // As in the system tests: a message still comes at once, and idle consumers cost less.
            "SPRING_KAFKA_CONSUMER_FETCH_MAX_WAIT",
            "1200ms");

    private static Cluster shared;
    private static boolean attempted;

    private final String adminToken = UUID.randomUUID().toString();
    private final String internalSecret = UUID.randomUUID().toString();
    private final Map<Service, Balancer> balancers = new EnumMap<>(Service.class);
    private final MailRelay relay = new MailRelay();
    private final List<Replica> replicas = new ArrayList<>();
    private final Path database;
    private final PostgresProcess postgres;
    private final KafkaProcess kafka;

    private Cluster(String name, boolean withTwins) throws IOException {
        Path folder = Path.of("target", name).toAbsolutePath();
        FileSystemUtils.deleteRecursively(folder);
        database = Files.createTempDirectory("kalends-cluster");
        postgres = new PostgresProcess(database);
        kafka = new KafkaProcess(Files.createDirectories(folder.resolve("kafka")));
        for (Service service : Service.values()) {
            replicas.add(new Replica(service, folder.resolve(service.moduleName())));
            if (withTwins) {
                replicas.add(new Replica(service, folder.resolve(service.moduleName() + "-twin")));
                balancers.put(service, new Balancer(replicas(service)));
            }
        }
        Runtime.getRuntime().addShutdownHook(new Thread(this::discard));
        kafka.start();
        postgres.start();
        for (Replica replica : replicas) {
            Map<String, String> environment = new HashMap<>(Environments.of(replica.service(), this));
            environment.putAll(FOR_TESTS);
            if (replica.service() == Service.SCHEDULING_SERVICE) {
                // A request that succeeds logs nothing otherwise, and a test looks for its trace id.
                environment.put("LOGGING_LEVEL_ORG_KALENDS_STEPS", "debug");
            }
            if (withTwins) {
                environment.computeIfPresent(
                        "SPRING_DATASOURCE_URL",
                        (variable, url) -> url + (url.contains("?") ? "&" : "?") + "ApplicationName=" + replica.name());
            }
            replica.configure(environment);
        }
        restore();
    }

    /** Starts the cluster on first use. If that fails, later tests fail at once and do not try again. */
    public static synchronized Cluster shared() {
        if (!attempted) {
            attempted = true;
            try {
                shared = new Cluster("cluster", false);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        if (shared == null) {
            throw new IllegalStateException("The cluster did not start; see the first failure and target/cluster");
        }
        return shared;
    }

    /** Starts a cluster of its own, with two replicas of each service behind a {@link Balancer}. It ends with the JVM. */
    public static Cluster withTwins() throws IOException {
        return new Cluster("cluster-with-twins", true);
    }

    /** Starts whatever does not run, and waits until all is ready. */
    public void restore() throws IOException {
        relay.start();
        kafka.start();
        postgres.start();
        for (Replica replica : replicas) {
            replica.start();
        }
        kafka.awaitReady();
        replicas.forEach(Replica::awaitReady);
        await().atMost(Program.PATIENCE).until(() -> balancers.values().stream().allMatch(Balancer::hasAllReplicas));
    }

    private void discard() {
        replicas.stream()
                .filter(replica -> replica.program() != null)
                .forEach(replica -> replica.program().kill());
        kafka.kill();
        postgres.close();
        relay.stop();
        FileSystemUtils.deleteRecursively(database.toFile());
    }

    /** A fresh person, with a password and a default calendar. */
    public User newUser() {
        return User.add(url(), adminToken, "{}");
    }

    /** A request to the gateway with the admin token. */
    public Http admin(String path) {
        return Http.to(url().resolve(path)).bearer(adminToken);
    }

    /** The gateway's. */
    public URI url() {
        return url(Service.API_GATEWAY);
    }

    /** Where the service's callers find it. */
    public URI url(Service service) {
        return balancers.isEmpty()
                ? replicas(service).get(0).url()
                : balancer(service).url();
    }

    /** Only in a cluster {@link #withTwins()}. */
    public Balancer balancer(Service service) {
        return balancers.get(service);
    }

    public List<Replica> replicas() {
        return List.copyOf(replicas);
    }

    public List<Replica> replicas(Service service) {
        return replicas.stream().filter(replica -> replica.service() == service).toList();
    }

    public PostgresProcess postgres() {
        return postgres;
    }

    public KafkaProcess kafka() {
        return kafka;
    }

    public MailRelay relay() {
        return relay;
    }

    public String adminToken() {
        return adminToken;
    }

    public String internalSecret() {
        return internalSecret;
    }
}
