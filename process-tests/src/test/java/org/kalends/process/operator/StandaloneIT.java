package org.kalends.process.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.contracts.Service;
import org.kalends.json.Json;
import org.kalends.process.cluster.Program;
import org.kalends.standalone.host.DataFolder;
import org.kalends.standalone.postgres.EmbeddedPostgres;
import org.kalends.standalone.postgres.Login;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Mail;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

/** The life of one data folder under the packaged jar. Starts are slow, so the tests share them and run in order. */
@Order(1) // Before the shared cluster is there to idle beside it.
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class StandaloneIT {
    private Path home;
    private Path jar;
    private Path data;
    private Program server;
    private URI url;

    @BeforeAll
    void startACopyOfTheJar(@TempDir Path temporary) throws IOException {
        home = Files.createDirectory(temporary.toRealPath().resolve("a home"));
        jar = Files.copy(Program.standaloneJar(), home.resolve("kalends.jar"));
        data = home.resolve("data");
        server = start("--port", "0", "--demo");
        url = server.awaitReady();
    }

    @AfterAll
    void stopWhatIsLeft() {
        server.close();
        Program.within(home).forEach(ProcessHandle::destroy);
        await().atMost(Program.PATIENCE).until(() -> Program.within(home).isEmpty());
    }

    @Test
    @Order(1)
    void thePrintedCurlLineReturnsThisMonthsEvents() throws IOException {
        assertThat(demoEvents().findValuesAsString("title"))
                .contains("Stand-up")
                .hasSizeGreaterThan(15);
        assertThat(server.err()).isEmpty();
    }

    @Test
    @Order(1)
    void theDemoCatchesMailInAFolder() throws IOException {
        User.add(url, Files.readString(data.resolve("admin-token")).strip(), "{}")
                .request("""
                [['Calendar/set', {'create': {'c': {'name': 'Work'}}}, '0'],
                 ['CalendarEvent/set', {'sendSchedulingMessages': true, 'create': {'k': {'calendarIds': {'#c': true}, 'title': 'Visit',
                   'start': '2027-03-01T09:00:00', 'participants': {'x': {'calendarAddress': 'mailto:x@outside.example'}}}}}, '1']]""");

        File[] mails = await().atMost(Program.PATIENCE)
                .until(
                        () -> data.resolve("mail").toFile().listFiles((folder, name) -> name.endsWith(".eml")),
                        found -> found.length > 0);

        assertThat(server.out()).contains("written to " + data.resolve("mail"));
        assertThat(Mail.parse(Files.readAllBytes(mails[0].toPath())).link("accepted"))
                .startsWith(url + "/rsvp/");
    }

    @Test
    @Order(1)
    void theDemoSharesACalendar() throws IOException {
        JsonNode demo = Json.parseObject(Files.readString(data.resolve("run/demo.json")));

        JsonNode session = Http.to(url.resolve("/.well-known/jmap"))
                .basic(demo.path("user").asString(), demo.path("password").asString())
                .get()
                .expect(200)
                .json();

        assertThat(session.path("accounts").findValuesAsString("name"))
                .containsExactly("ada@example.com", "ben@example.com");
    }

    @Test
    @Order(1)
    void aTakenPortIsRefusedBeforeAnythingIsWritten() throws IOException {
        try (Program second = start("--port", String.valueOf(url.getPort()), "--data", "other")) {
            assertThat(second.awaitRefusal()).contains("port " + url.getPort(), "already in use");
        }
        assertThat(home.resolve("other")).doesNotExist();
    }

    @Test
    @Order(1)
    void aFolderInUseIsRefusedAndLeftAlone() throws IOException {
        try (Program second = start("--port", "0")) {
            assertThat(second.awaitRefusal()).contains(data.toString(), "in use");
        }
        assertThat(pid(Service.EVENT_SERVICE)).isEqualTo(server.pid());
    }

    @ParameterizedTest
    @Order(1)
    @CsvSource({"postgres,''", "postgres,postgres", "event_service,''"})
    void postgresRefusesALoginWithoutTheRightPassword(String role, String password) {
        assertThatThrownBy(() -> new Login(jdbcUrl(), role, password).connect().close())
                .isInstanceOf(SQLException.class)
                .hasMessageContaining("password");
    }

    @ParameterizedTest
    @Order(1)
    @CsvSource({"event_service,calendar_service", "calendar_service,event_service"})
    void aServicesRoleReadsOnlyItsOwnSchema(String own, String other) throws IOException, SQLException {
        Login login = new Login(
                jdbcUrl(), own, Files.readString(data.resolve("secrets/" + own)).strip());
        try (Connection connection = login.connect();
                Statement statement = connection.createStatement()) {
            assertThat(statement
                            .executeQuery("TABLE " + own + ".flyway_schema_history")
                            .next())
                    .isTrue();
            assertThatThrownBy(() -> statement.execute("TABLE " + other + ".flyway_schema_history"))
                    .hasMessageContaining("permission denied");
        }
    }

    @ParameterizedTest
    @Order(1)
    @CsvSource({".,rwx------", "admin-token,rw-------", "secrets/internal,rw-------", "run/demo.json,rw-------"})
    void secretsArePrivate(String name, String mode) throws IOException {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(data.resolve(name))))
                .isEqualTo(mode);
    }

    @Test
    @Order(1)
    void aRunningInstanceIsBackedUpToAPrivateFileAndNotRestoredOver() throws IOException {
        succeed("backup", "running.backup");

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(home.resolve("running.backup"))))
                .isEqualTo("rw-------");
        try (Program restore = Program.jar(jar, home, Map.of(), "restore", "running.backup", "--force")) {
            assertThat(restore.awaitRefusal()).contains("in use");
        }
    }

    @Test
    @Order(2)
    void dataSurvivesAKillAndAMoveOfTheFolder() throws IOException {
        JsonNode events = demoEvents();
        String person = admin("/admin/principals")
                .json("{'type': 'individual', 'name': 'Last', 'email': 'last@example.com'}")
                .post()
                .expect(201)
                .json()
                .required("id")
                .asString();

        server.kill();
        data = Files.move(data, home.resolve("moved data"));
        server = start("--port", "0", "--data", data.toString(), "--demo", "--separate");
        url = server.awaitReady();

        admin("/admin/principals/" + person).get().expect(200);
        assertThat(demoEvents()).isEqualTo(events);
    }

    @Test
    @Order(3)
    void separateProcessesShowNoSecretOnTheirCommandLines() throws IOException {
        String secret = Files.readString(data.resolve("secrets/internal")).strip();
        assertThat(children())
                .hasSize(Service.values().length)
                .allSatisfy(child ->
                        assertThat(child.info().commandLine().orElseThrow()).doesNotContain(secret));
    }

    @Test
    @Order(3)
    void aKilledServiceComesBackOnItsPorts() throws IOException {
        JsonNode before = services().required("event-service");
        long killed = pid(Service.EVENT_SERVICE);

        ProcessHandle.of(killed).orElseThrow().destroyForcibly();

        URI readiness = URI.create(before.required("managementUrl").asString() + "/actuator/health/readiness");
        server.awaitWhileAlive(() ->
                pid(Service.EVENT_SERVICE) != killed && Http.to(readiness).get().status() == 200);
        assertThat(services().at("/event-service/url")).isEqualTo(before.required("url"));
        assertThat(ProcessHandle.of(pid(Service.EVENT_SERVICE))).isPresent();
        assertThat(demoEvents()).isNotEmpty();
    }

    @Test
    @Order(4)
    void aChildLeavesCtrlCToItsParent() throws IOException {
        long child = pid(Service.CALENDAR_SERVICE);
        Path log = data.resolve("logs/kalends.log");

        try (Program ctrlC = new Program(home, Map.of(), List.of("sh", "-c", "kill -INT " + child))) {
            assertThat(ctrlC.awaitExit()).as(ctrlC::err).isZero();
        }
        ProcessHandle.of(child).ifPresent(ProcessHandle::destroy);

        server.awaitWhileAlive(() -> Files.readString(log).contains("calendar-service ended"));
        // The status is 128 and the signal that ended it: SIGTERM is 15, and SIGINT 2.
        assertThat(log).content().contains("calendar-service ended with status 143");
    }

    @Test
    @Order(5)
    void childrenDoNotOutliveAKilledParent() {
        assertThat(children()).isNotEmpty();

        server.kill();

        await().atMost(Program.PATIENCE).until(() -> Program.within(jar).isEmpty());
    }

    @Test
    @Order(6)
    void aRestoreReplacesAKilledInstancesDataOnlyWhenForced() throws IOException, SQLException {
        String token = Files.readString(data.resolve("admin-token"));
        Files.delete(data.resolve("admin-token"));
        try (Program restore =
                Program.jar(jar, home, Map.of(), "restore", "running.backup", "--data", data.toString())) {
            assertThat(restore.awaitRefusal()).contains("--force");
        }

        succeed("restore", "running.backup", "--data", data.toString(), "--force");

        await().until(() -> Program.within(home).isEmpty());
        assertThat(data.resolve("admin-token")).hasContent(token);
        assertThat(data.resolve("kafka")).doesNotExist();
        assertThat(emailsAsCalendarServiceSeesThem())
                .contains("ada@example.com")
                .doesNotContain("last@example.com");
    }

    private List<String> emailsAsCalendarServiceSeesThem() throws SQLException {
        try (DataFolder folder = DataFolder.open(data)) {
            EmbeddedPostgres postgres = new EmbeddedPostgres(folder);
            Login role =
                    new Login(postgres.start().url(), "calendar_service", folder.secret("secrets/calendar_service"));
            try (Connection connection = role.connect();
                    ResultSet emails =
                            connection.createStatement().executeQuery("select array_agg(email) from principal")) {
                emails.next();
                return Arrays.asList((String[]) emails.getArray(1).getArray());
            } finally {
                postgres.stop();
            }
        }
    }

    @Test
    @Order(7)
    void aBackupOfAStoppedFolderLeavesNothingRunning() throws IOException {
        succeed("backup", "stopped.backup", "--data", data.toString());

        assertThat(home.resolve("stopped.backup")).isNotEmptyFile();
        await().until(() -> Program.within(home).isEmpty());
    }

    @Test
    @Order(8)
    void aSignalDuringStartUpLeavesNothingRunning() throws IOException {
        server = start("--port", "0", "--data", data.toString());
        server.awaitWhileAlive(() -> server.out().contains("Starting"));

        server.close();

        assertThat(server.out()).doesNotContain("ready");
        assertThat(server.err()).isEmpty();
        await().until(() -> Program.within(home).isEmpty());
        assertThat(data.resolve("postgres/postmaster.pid")).doesNotExist();
    }

    @Test
    @Order(9)
    void aBadSettingIsNamedAndLeavesNothingRunning() throws IOException {
        server = Program.jar(
                jar,
                home,
                Map.of("KALENDS_INTERNAL_TIMEOUT", "soon"),
                "start",
                "--port",
                "0",
                "--data",
                data.toString());

        assertThat(server.awaitRefusal()).contains("kalends.internal.timeout");
        await().until(() -> Program.within(home).isEmpty());
    }

    private void succeed(String... arguments) throws IOException {
        try (Program command = Program.jar(jar, home, Map.of(), arguments)) {
            assertThat(command.awaitExit()).as(command::err).isZero();
            assertThat(command.err()).isEmpty();
            assertThat(command.out().lines()).hasSize(1);
        }
    }

    private Program start(String... options) throws IOException {
        return Program.jar(
                jar,
                home,
                Map.of(),
                Stream.concat(Stream.of("start"), Stream.of(options)).toArray(String[]::new));
    }

    private JsonNode demoEvents() throws IOException {
        String line = server.out()
                .lines()
                .filter(printed -> printed.startsWith("curl "))
                .findFirst()
                .orElseThrow();
        try (Program curl = new Program(home, Map.of(), List.of("sh", "-c", line))) {
            assertThat(curl.awaitExit()).as(curl::err).isZero();
            return Json.parseObject(curl.out()).requiredAt("/methodResponses/1/1/list");
        }
    }

    private Http admin(String path) throws IOException {
        return Http.to(url.resolve(path))
                .bearer(Files.readString(data.resolve("admin-token")).strip());
    }

    private JsonNode services() throws IOException {
        return Json.parseObject(Files.readString(data.resolve("run/services.json")));
    }

    private long pid(Service service) throws IOException {
        return services().path(service.moduleName()).path("pid").asLong();
    }

    private List<ProcessHandle> children() {
        return ProcessHandle.of(server.pid()).orElseThrow().children().toList();
    }

    private String jdbcUrl() throws IOException {
        return "jdbc:postgresql://127.0.0.1:"
                + Files.readAllLines(data.resolve("postgres/postmaster.pid")).get(3) + "/kalends";
    }
}
