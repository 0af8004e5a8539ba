package org.kalends.system.harness;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.kalends.alert.AlertService;
import org.kalends.contracts.Service;
import org.kalends.standalone.Kalends;
import org.kalends.standalone.host.DataFolder;
import org.kalends.standalone.host.Logs;
import org.kalends.standalone.host.Ports;
import org.kalends.standalone.launch.Instance;
import org.kalends.standalone.launch.Plan;
import org.kalends.standalone.postgres.Login;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.FileSystemUtils;

/**
 * The one running Kalends that all tests in this JVM share. Tests keep out of each other's way by making their own
 * users. A test that stops something, changes settings or moves the clock ends with {@link #restore()}.
 */
public final class TestSystem {
    /** The services' log. Each JVM that runs tests has a system of its own. */
    public static final Path LOG = Path.of("target", "system-" + System.getProperty("kalends.fork", "1") + ".log")
            .toAbsolutePath();

    public static final String ALLOWED_ORIGIN = "https://app.example.com";

    /** The services accept it beside their own, as in the first step of a rotation. */
    public static final String NEXT_SECRET = UUID.randomUUID().toString();

    private static final Map<String, String> SETTINGS =
            Map.of("kalends.limits.requests-per-second", "0", "kalends.cors.allowed-origins", ALLOWED_ORIGIN);

    private static @Nullable TestSystem shared;
    private static boolean attempted;

    private final TestClock clock = new TestClock();
    private final Set<Service> disturbed = EnumSet.noneOf(Service.class);
    private final DataFolder data = DataFolder.open(temporaryFolder());
    private final MailRelay relay = new MailRelay();
    private final TraceCollector traces = new TraceCollector();
    private final int imipPort = Ports.free();
    private final Infrastructure infrastructure;
    private final Instance instance;

    private TestSystem() {
        Logs.toFile(LOG);
        infrastructure = Infrastructure.choose(data);
        instance = new Instance(
                data,
                new Plan(
                        Ports.LOOPBACK,
                        Ports.free(),
                        false,
                        Optional.of(infrastructure.postgres()),
                        Optional.of(infrastructure.broker()),
                        clock,
                        settings()));
        Runtime.getRuntime().addShutdownHook(new Thread(this::discard));
        instance.start();
    }

    private Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>(SETTINGS);
        // Every test makes its own users, and hashing would take most of the time.
        settings.put("kalends.passwords.hash-cost", "4");
        // A message still comes at once. At the usual half second, idle consumers take a tenth of the tests' processor
        // time.
        settings.put("spring.kafka.consumer.fetch-max-wait", "1200ms");
        settings.put("spring.mail.host", Ports.LOOPBACK);
        settings.put("spring.mail.port", String.valueOf(relay.port()));
        settings.put("kalends.push.allowed-hosts", Ports.LOOPBACK);
        settings.put("kalends.push.state-interval", "100ms");
        settings.put("kalends.internal.accepted-secrets", NEXT_SECRET);
        settings.put("management.opentelemetry.tracing.export.otlp.endpoint", traces.endpoint());
        settings.put("management.opentelemetry.tracing.export.schedule-delay", "200ms");
        // Only where a test asks for it, by its traceparent header.
        settings.put("management.tracing.sampling.probability", "0");
        settings.put("kalends.imip.port", String.valueOf(imipPort));
        return settings;
    }

    /** Starts the system on first use. If that fails, later tests fail at once and do not try again. */
    public static synchronized TestSystem shared() {
        if (!attempted) {
            attempted = true;
            shared = new TestSystem();
        }
        if (shared == null) {
            throw new IllegalStateException("The system did not start; see the first failure and target/system-*.log");
        }
        return shared;
    }

    private static Path temporaryFolder() {
        try {
            return Files.createTempDirectory("kalends-test");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void discard() {
        instance.close();
        relay.stop();
        traces.stop();
        FileSystemUtils.deleteRecursively(data.root().toFile());
    }

    /** A fresh person, with a password and a default calendar. */
    public User newUser() {
        return newUser("{}");
    }

    /** A fresh person with further properties for the admin API, such as {@code {'timeZone': 'Asia/Tokyo'}}. */
    public User newUser(String properties) {
        return User.add(url(), adminToken(), properties);
    }

    /** A request to the gateway, without credentials. The target is a path, or an absolute URL from the Session. */
    public Http http(String target) {
        return Http.to(url().resolve(target));
    }

    /** A request to the gateway with the admin token. */
    public Http admin(String path) {
        return http(path).bearer(adminToken());
    }

    /** The gateway's. */
    public URI url() {
        return url(Service.API_GATEWAY);
    }

    public URI url(Service service) {
        return instance.wiring().url(service);
    }

    public URI managementUrl(Service service) {
        return instance.wiring().managementUrl(service);
    }

    public String adminToken() {
        return instance.wiring().adminToken();
    }

    public String internalSecret() {
        return instance.wiring().internalSecret();
    }

    /** What a client command takes as {@code --data}. */
    public Path dataFolder() {
        return data.root();
    }

    public TestClock clock() {
        return clock;
    }

    /** A new connection as superuser, for the caller to close. */
    public Connection database() throws SQLException {
        return instance.superuser().orElseThrow().connect();
    }

    /** The settings with which a process of a test's own reaches the system's PostgreSQL and Kafka. */
    public Map<String, String> storeSettings() {
        Login login = instance.superuser().orElseThrow();
        Map<String, String> settings = new HashMap<>();
        settings.put("spring.datasource.url", login.url());
        settings.put("spring.datasource.username", login.user());
        settings.put("spring.datasource.password", login.password());
        settings.put(
                "spring.kafka.bootstrap-servers", instance.bootstrapServers().orElseThrow());
        instance.brokerSettings().forEach((name, value) -> settings.put("spring.kafka.properties." + name, value));
        return settings;
    }

    public Topics kafka() {
        return new Topics(instance.bootstrapServers().orElseThrow(), instance.brokerSettings());
    }

    /** Where the system's mail to outside addresses ends up. */
    public MailRelay relay() {
        return relay;
    }

    public TraceCollector traces() {
        return traces;
    }

    /** A new connection to the port for incoming mail, for the caller to close. */
    public Smtp imip() {
        return new Smtp(imipPort);
    }

    public int imipPort() {
        return imipPort;
    }

    public void stop(Service service) {
        disturbed.add(service);
        instance.stop(service);
    }

    /** Starts the service afresh, whether or not it runs, and waits until it is ready. */
    public void restart(Service service) {
        restart(service, Map.of());
    }

    /** The same with extra Spring properties, which last until its next restart. */
    public void restart(Service service, Map<String, String> settings) {
        restartWithoutWaiting(service, settings);
        instance.awaitReady(service);
    }

    /** For a service that is not expected to turn ready yet. */
    public void restartWithoutWaiting(Service service, Map<String, String> settings) {
        disturbed.add(service);
        instance.launch(service, settings);
        if (settings.isEmpty()) {
            disturbed.remove(service);
        }
    }

    /** A further replica of alert-service, which the gateway does not call, for the caller to close. */
    public ConfigurableApplicationContext startAlertService() {
        Login login = instance.superuser().orElseThrow();
        Map<String, String> settings = settings();
        settings.putAll(Map.of(
                "server.address",
                Ports.LOOPBACK,
                "server.port",
                "0",
                "management.server.port",
                "-1",
                "kalends.internal.secret",
                internalSecret(),
                "spring.datasource.url",
                login.url(),
                "spring.datasource.username",
                login.user(),
                "spring.datasource.password",
                login.password(),
                "spring.kafka.bootstrap-servers",
                instance.bootstrapServers().orElseThrow()));
        instance.brokerSettings().forEach((name, value) -> settings.put("spring.kafka.properties." + name, value));
        Service.ALERT_SERVICE
                .peers()
                .forEach(peer -> settings.put(peer.urlSetting(), url(peer).toString()));
        return AlertService.application()
                .registerShutdownHook(false)
                .initializers(starting -> starting.getBeanFactory().registerSingleton("testClock", clock))
                .run(settings.entrySet().stream()
                        .map(each -> "--" + each.getKey() + "=" + each.getValue())
                        .toArray(String[]::new));
    }

    /** A further gateway, for the caller to close. */
    public GatewayReplica startGateway(Map<String, String> overrides) {
        Map<String, String> settings = instance.settings(Service.API_GATEWAY);
        settings.putAll(overrides);
        return new GatewayReplica(settings, clock);
    }

    public void stopKafka() {
        infrastructure.broker().stop();
    }

    public void startKafka() {
        infrastructure.broker().start();
    }

    /** Puts back whatever a test has stopped, reconfigured or moved, and waits until all is ready. */
    public void restore() {
        clock.reset();
        relay.start();
        startKafka();
        List.copyOf(disturbed).forEach(service -> restartWithoutWaiting(service, Map.of()));
        EnumSet.allOf(Service.class).forEach(instance::awaitReady);
    }

    /** Runs a command of the command line in this JVM. */
    public Outcome run(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Kalends.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(arguments);
        return new Outcome(status, out.toString(), err.toString());
    }

    /** A command's exit status, and what it printed. */
    public record Outcome(int status, String out, String err) {}
}
