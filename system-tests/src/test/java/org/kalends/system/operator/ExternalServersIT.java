package org.kalends.system.operator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.Topic;
import org.kalends.standalone.host.DataFolder;
import org.kalends.standalone.host.Logs;
import org.kalends.standalone.host.Ports;
import org.kalends.standalone.postgres.Login;
import org.kalends.system.harness.EventSource;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Infrastructure;
import org.kalends.system.harness.Topics;
import org.kalends.system.harness.User;

/** The packaged jars, configured by environment alone, on a PostgreSQL and a Kafka that they did not start. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ExternalServersIT {
    private static final String ADMIN_TOKEN = UUID.randomUUID().toString();
    private static final String SECRET = UUID.randomUUID().toString();

    private final List<Program> programs = new ArrayList<>();
    private Path home;
    private DataFolder servers;
    private Infrastructure infrastructure;
    private Map<String, String> stores;
    private Topics topics;

    @BeforeAll
    void startServers(@TempDir Path temporary) {
        home = temporary;
        Logs.toFile(Path.of("target", "external-servers.log").toAbsolutePath());
        servers = DataFolder.open(home.resolve("servers"));
        infrastructure = Infrastructure.choose(servers);
        Login login = infrastructure.postgres().start();
        topics = new Topics(
                infrastructure.broker().start(), infrastructure.broker().clientSettings());
        stores = new HashMap<>(Map.of(
                "SPRING_DATASOURCE_URL", login.url(),
                "SPRING_DATASOURCE_USERNAME", login.user(),
                "SPRING_DATASOURCE_PASSWORD", login.password(),
                "SPRING_KAFKA_BOOTSTRAP_SERVERS", topics.bootstrapServers()));
        topics.clientSettings()
                .forEach((name, value) -> stores.put(
                        "SPRING_KAFKA_PROPERTIES_" + name.replace('.', '_').toUpperCase(Locale.ROOT), value));
    }

    @AfterEach
    void stopPrograms() {
        programs.forEach(Program::close);
        programs.clear();
    }

    @AfterAll
    void stopServers() {
        infrastructure.broker().stop();
        infrastructure.postgres().stop();
        servers.close();
    }

    @Test
    void eachServiceRunsFromItsOwnJar() throws IOException {
        Map<Service, URI> urls = new EnumMap<>(Service.class);
        EnumSet.allOf(Service.class).forEach(service -> urls.put(service, freeUrl()));
        Map<Program, URI> managementUrls = new HashMap<>();
        for (Service service : Service.values()) {
            URI managementUrl = freeUrl();
            Map<String, String> environment = new HashMap<>(stores);
            environment.put("KALENDS_ADMIN_TOKEN", ADMIN_TOKEN);
            if (service.schema().isEmpty()) {
                environment.keySet().removeIf(name -> name.startsWith("SPRING_DATASOURCE"));
            }
            for (Service peer : service.peers()) {
                environment.put(
                        peer.urlSetting().replaceAll("[.-]", "_").toUpperCase(Locale.ROOT),
                        urls.get(peer).toString());
            }
            environment.putAll(Map.of(
                    "SERVER_ADDRESS",
                    Ports.LOOPBACK,
                    "SERVER_PORT",
                    String.valueOf(urls.get(service).getPort()),
                    "MANAGEMENT_SERVER_ADDRESS",
                    Ports.LOOPBACK,
                    "MANAGEMENT_SERVER_PORT",
                    String.valueOf(managementUrl.getPort()),
                    "KALENDS_INTERNAL_SECRET",
                    SECRET));
            managementUrls.put(run(Program.serviceJar(service), environment), managementUrl);
        }

        managementUrls.forEach((program, url) -> program.awaitWhileAlive(
                () -> Http.to(url.resolve("/actuator/health/readiness")).get().status() == 200));

        assertAnEventIsStoredAndAnnounced(urls.get(Service.API_GATEWAY));
    }

    @Test
    void theStandaloneUsesThemAndStartsNoneOfItsOwn() throws IOException {
        Map<String, String> environment = new HashMap<>(stores);
        environment.put("KALENDS_ADMIN_TOKEN", ADMIN_TOKEN);

        URI url = run(Program.standaloneJar(), environment, "start", "--port", "0")
                .awaitReady();

        assertAnEventIsStoredAndAnnounced(url);
        assertThat(List.of("postgres", "kafka", "admin-token"))
                .allSatisfy(
                        name -> assertThat(home.resolve("data").resolve(name)).doesNotExist());
    }

    @Test
    void theStandaloneRefusesAWrongDatabasePassword() throws IOException {
        Map<String, String> environment = new HashMap<>(stores);
        environment.put("SPRING_DATASOURCE_PASSWORD", "mistyped");

        String refusal = run(Program.standaloneJar(), environment, "start", "--port", "0")
                .awaitRefusal();

        assertThat(refusal).contains("SPRING_DATASOURCE_URL", "password").doesNotContain("mistyped");
    }

    private Program run(Path jar, Map<String, String> environment, String... arguments) throws IOException {
        Program program = Program.jar(jar, home, environment, arguments);
        programs.add(program);
        return program;
    }

    private void assertAnEventIsStoredAndAnnounced(URI gateway) {
        User user = User.add(gateway, ADMIN_TOKEN, "{}");
        EventSource stream = new EventSource(user.http(EventSource.path("CalendarEvent", "state", 0)));
        String id = user.create(
                "CalendarEvent",
                "{'calendarIds': {'%s': true}, 'title': 'Lunch', 'start': '2027-03-01T12:00:00'}",
                user.defaultCalendarId());

        assertThat(user.call(
                                "Principal/getAvailability",
                                "{'id': '%s', 'utcStart': '2027-03-01T00:00:00Z', 'utcEnd': '2027-03-02T00:00:00Z', 'showDetails': true}",
                                user.id())
                        .at("/list/0/event/id")
                        .asString())
                .isEqualTo(id);
        assertThat(user.call("CalendarEvent/get", "{'ids': ['%s']}", id)
                        .at("/list/0/title")
                        .asString())
                .isEqualTo("Lunch");
        assertThat(stream.awaitEnd()).hasSize(1);
        topics.await(
                Topic.STATE_CHANGES,
                message ->
                        message.value().contains(user.id()) && message.value().contains("CalendarEvent"));
    }

    private static URI freeUrl() {
        return URI.create("http://" + Ports.LOOPBACK + ":" + Ports.free());
    }
}
