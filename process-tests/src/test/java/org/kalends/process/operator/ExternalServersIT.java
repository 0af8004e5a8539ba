package org.kalends.process.operator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kalends.contracts.messages.Topic;
import org.kalends.process.cluster.Cluster;
import org.kalends.process.cluster.Program;
import org.kalends.standalone.postgres.Login;
import org.kalends.system.harness.EventSource;
import org.kalends.system.harness.Topics;
import org.kalends.system.harness.User;

/** The packaged jars, configured by environment alone, on a PostgreSQL and a Kafka that they did not start. */
class ExternalServersIT {
    private static final String ADMIN_TOKEN = UUID.randomUUID().toString();

    private final Cluster cluster = Cluster.shared();
    private final Topics topics = cluster.kafka().topics();

    @TempDir
    private Path home;

    @Test
    void eachServiceRunsFromItsOwnJar() {
        assertAnEventIsStoredAndAnnounced(cluster.newUser(), "kalends");
    }

    @Test
    void theStandaloneUsesThemAndStartsNoneOfItsOwn() throws IOException, SQLException {
        try (Connection connection = cluster.postgres().superuser().connect();
                Statement statement = connection.createStatement()) {
            statement.execute("create database standalone");
        }

        try (Program standalone = start(cluster.postgres().superuser().password())) {
            assertAnEventIsStoredAndAnnounced(User.add(standalone.awaitReady(), ADMIN_TOKEN, "{}"), "standalone");
        }
        assertThat(List.of("postgres", "kafka", "admin-token"))
                .allSatisfy(
                        name -> assertThat(home.resolve("data").resolve(name)).doesNotExist());
    }

    @Test
    void theStandaloneRefusesAWrongDatabasePassword() throws IOException {
        try (Program standalone = start("mistyped")) {
            assertThat(standalone.awaitRefusal())
                    .contains("SPRING_DATASOURCE_URL", "password")
                    .doesNotContain("mistyped");
        }
    }

    /** On the cluster's servers, with a database and topics of its own. */
    private Program start(String databasePassword) throws IOException {
        Login login = cluster.postgres().superuser();
        Map<String, String> environment = new HashMap<>(Map.of(
                "KALENDS_ADMIN_TOKEN",
                ADMIN_TOKEN,
                "KALENDS_KAFKA_TOPIC_PREFIX",
                "standalone",
                "SPRING_DATASOURCE_URL",
                login.url().replace("/kalends", "/standalone"),
                "SPRING_DATASOURCE_USERNAME",
                login.user(),
                "SPRING_DATASOURCE_PASSWORD",
                databasePassword,
                "SPRING_KAFKA_BOOTSTRAP_SERVERS",
                topics.bootstrapServers()));
        topics.clientSettings()
                .forEach((name, value) -> environment.put(
                        "SPRING_KAFKA_PROPERTIES_" + name.replace('.', '_').toUpperCase(Locale.ROOT), value));
        return Program.jar(Program.standaloneJar(), home, environment, "start", "--port", "0");
    }

    private void assertAnEventIsStoredAndAnnounced(User user, String topicPrefix) {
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
                topicPrefix + "." + Topic.STATE_CHANGES.name(),
                message ->
                        message.value().contains(user.id()) && message.value().contains("CalendarEvent"));
    }
}
