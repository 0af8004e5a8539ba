package org.kalends.process.deployment;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.kalends.contracts.Service;
import org.kalends.json.Json;
import org.kalends.process.cluster.Cluster;
import org.kalends.process.cluster.Environments;
import org.kalends.process.cluster.Program;
import org.kalends.process.cluster.Replica;
import org.kalends.process.cluster.SettingsSpy;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.MailRelay;
import org.kalends.system.harness.User;

/** The shared cluster runs on a deployment's settings. These tests show what its services do with them. */
class DeployedSettingsIT {
    private final Cluster cluster = Cluster.shared();
    private final Flavour flavour = Flavour.chosen();

    @ParameterizedTest
    @EnumSource
    void theServiceReadsEverySettingThatItIsPassed(Service service) {
        assertThat(flavour.settings(service)).isNotEmpty();
        assertThat(read(service)).containsAll(flavour.settings(service).keySet());
    }

    @ParameterizedTest
    @EnumSource
    void aSettingThatIsMisspeltOrForAnotherServiceDoesNotCountAsRead(Service service) {
        assertThat(read(service)).doesNotContain(Environments.MISSPELT);
        assertThat(read(service).contains(Environments.MISPLACED)).isEqualTo(service == Service.CALENDAR_SERVICE);
    }

    /** So one start, on production's settings, speaks for all three. */
    @ParameterizedTest
    @EnumSource
    void noDeploymentPassesASettingThatProductionDoesNot(Service service) {
        for (Flavour other : List.of(Flavour.COMPOSE, Flavour.TRIAL)) {
            assertThat(Flavour.PRODUCTION.settings(service).keySet())
                    .containsAll(other.settings(service).keySet());
        }
    }

    /** Spring reads any name under this prefix, and hands it on. */
    @Test
    void kafkasClientKnowsEachPropertyThatIsPassedThrough() {
        assertThat(ConsumerConfig.configNames()).containsAll(passedThrough("SPRING_KAFKA_PROPERTIES_"));
    }

    /** The transport has no list of them, but its class file holds the end of each name. */
    @Test
    void theMailTransportKnowsEachPropertyThatIsPassedThrough() throws IOException {
        try (InputStream in = SMTPTransport.class.getResourceAsStream("SMTPTransport.class")) {
            String constants = new String(in.readAllBytes(), ISO_8859_1);
            assertThat(passedThrough("SPRING_MAIL_PROPERTIES_"))
                    .allMatch(name -> name.startsWith("mail.smtp.")
                            && constants.contains(constant(name.substring("mail.smtp".length()))));
        }
    }

    @Test
    void anInvitationGoesThroughTheDatabaseTheBrokerAndTheRelay() {
        User organizer = cluster.newUser();
        String guest = MailRelay.newAddress();

        organizer.call("CalendarEvent/set", """
                {'sendSchedulingMessages': true, 'create': {'new': {
                  'calendarIds': {'%s': true}, 'title': 'Launch', 'start': '2037-03-01T12:00:00',
                  'participants': {'guest': {'calendarAddress': 'mailto:%s', 'expectReply': true}}}}}""", organizer.defaultCalendarId(), guest);

        assertThat(cluster.relay().awaitMail(guest, 1).subject()).contains("Launch");
    }

    @Test
    void inProductionEachStoreConnectsOverTlsWithItsOwnRole() throws SQLException {
        assumeTrue(flavour == Flavour.PRODUCTION);
        Map<String, Boolean> encrypted = new HashMap<>();
        try (Connection connection = cluster.postgres().superuser().connect();
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("""
                        select usename, bool_and(ssl) from pg_stat_activity join pg_stat_ssl using (pid)
                        where usename like '%_service' group by usename""")) {
            while (rows.next()) {
                encrypted.put(rows.getString(1), rows.getBoolean(2));
            }
        }

        assertThat(encrypted)
                .isEqualTo(Arrays.stream(Service.values())
                        .flatMap(service -> service.schema().stream())
                        .collect(Collectors.toMap(role -> role, role -> true)));
    }

    @ParameterizedTest
    @EnumSource
    void theLogIsLinesOfJson(Service service) {
        assertThat(replica(service).program().out().lines().limit(10))
                .isNotEmpty()
                .allMatch(line -> Json.parseObject(line).has("message"));
    }

    @Test
    void aJsonLogLineBehindKafkaHasTheTraceIdOfTheRequest() {
        User organizer = cluster.newUser();
        String traceId = UUID.randomUUID().toString().replace("-", "");
        String request = """
                {'using': ['urn:ietf:params:jmap:core', 'urn:ietf:params:jmap:calendars'],
                 'methodCalls': [['CalendarEvent/set', {'accountId': '%s', 'sendSchedulingMessages': true,
                   'create': {'new': {'calendarIds': {'%s': true}, 'start': '2037-03-01T12:00:00',
                     'participants': {'guest': {'calendarAddress': 'mailto:%s'}}}}}, '0']]}""";

        organizer
                .http(organizer.apiUrl())
                .header("traceparent", "00-" + traceId + "-00f067aa0ba902b7-00")
                .json(request, organizer.id(), organizer.defaultCalendarId(), MailRelay.newAddress())
                .post()
                .expect(200);

        Program scheduling = replica(Service.SCHEDULING_SERVICE).program();
        scheduling.awaitWhileAlive(() -> scheduling.out().contains(traceId));
        assertThat(scheduling.out().lines().filter(line -> line.contains(traceId)))
                .anyMatch(line ->
                        traceId.equals(Json.parseObject(line).path("traceId").asString()));
    }

    /** Only a new connection can reach a new replica. */
    @Test
    void behindAKubernetesServiceABusyConnectionIsEnded() {
        assumeTrue(flavour != Flavour.COMPOSE);
        Http call = Http.to(replica(Service.AVAILABILITY_SERVICE).url());

        assertThat(IntStream.range(0, 400)
                        .filter(n -> "close".equals(call.get().header("Connection")))
                        .count())
                .isBetween(1L, 10L);
    }

    private Replica replica(Service service) {
        return cluster.replicas(service).get(0);
    }

    private Set<String> read(Service service) {
        return SettingsSpy.readAccordingTo(replica(service).program().err());
    }

    private Set<String> passedThrough(String prefix) {
        Set<String> names = new HashSet<>();
        for (Service service : Service.values()) {
            flavour.settings(service).keySet().stream()
                    .filter(name -> name.startsWith(prefix))
                    .forEach(name -> names.add(
                            name.substring(prefix.length()).replace('_', '.').toLowerCase(Locale.ROOT)));
        }
        return names;
    }

    /** With its length before it, so that a name which is cut short does not match. */
    private static String constant(String text) {
        return (char) text.length() + text;
    }
}
