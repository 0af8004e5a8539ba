package org.kalends.system.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.kalends.alert.AlertService;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.FiredAlerts;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import org.kalends.standalone.host.Ports;
import org.kalends.system.calendar.Sql;
import org.kalends.system.harness.EventSource;
import org.kalends.system.harness.Jvm;
import org.kalends.system.privacy.Seat;
import tools.jackson.databind.node.ObjectNode;

/** Two alert-service processes in place of the shared one. They are on the real clock. */
class AlertReplicasTest extends Alerting {
    /** More than one replica's threads can claim at once. */
    private static final int BURST = 1500;

    private final List<Process> replicas = new ArrayList<>();

    @AfterEach
    void stopReplicas() {
        replicas.forEach(Process::destroy);
        replicas.forEach(replica -> replica.onExit().join());
    }

    @Test
    void whenOneIsKilledInTheMiddleOfABurstEveryAlertStillFiresOnce() throws IOException, SQLException {
        system.clock().reset();
        system.stop(Service.ALERT_SERVICE);
        Process victim = start("victim");
        start("survivor");
        Instant start = Instant.now().plus(Duration.ofHours(1)).truncatedTo(ChronoUnit.SECONDS);
        Seat early = Seat.own(system.newUser());
        List<String> earlyIds = createMany(early, start, 100);
        List<String> ids = createMany(owner, start, BURST);
        awaitPolling("victim", "survivor");

        try (Connection blocker = system.database();
                EventSource stream = EventSource.of(owner.user(), "CalendarAlert")) {
            // Each replica stops at this row, in the middle of a batch that it has claimed.
            blocker.setAutoCommit(false);
            Sql.run(blocker, "insert into alert_service.allowance values (?, now(), 0)", owner.accountId());
            armSoon(early, start);
            awaitTrue(
                    "select exists (select from alert_service.allowance where user_id = '%s' and used = 100)",
                    early.accountId());
            armSoon(owner, start);
            awaitTrue("""
                    select count(distinct application_name) = 2 and not exists (select from alert_service.outbox)
                    from pg_stat_activity where wait_event_type = 'Lock' and application_name in ('victim', 'survivor')""");

            victim.destroyForcibly().onExit().join();
            blocker.rollback();

            assertThat(Stream.generate(stream::next)
                            .limit(BURST)
                            .map(event ->
                                    event.data().required("calendarEventId").asString())
                            .sorted()
                            .toList())
                    .isEqualTo(ids);
        }
        awaitFired();

        assertThat(eventIds(firings(early))).isEqualTo(earlyIds);
        assertThat(eventIds(firings(owner))).isEqualTo(ids);
    }

    /** Until both poll for due entries, and the events are with them. */
    private void awaitPolling(String... names) {
        for (String name : names) {
            awaitTrue(
                    "select exists (select from pg_stat_activity where application_name = '%s' and query like '%%min(next_at)%%')",
                    name);
        }
        awaitCopied();
        awaitFired();
    }

    private Process start(String name) throws IOException {
        Map<String, String> settings = new HashMap<>(system.storeSettings());
        settings.putAll(Map.of(
                "server.address",
                Ports.LOOPBACK,
                "server.port",
                "0",
                "management.server.port",
                "-1",
                "spring.datasource.hikari.data-source-properties.ApplicationName",
                name,
                "kalends.internal.secret",
                system.internalSecret(),
                "kalends.alerts.max-per-hour",
                String.valueOf(BURST)));
        Service.ALERT_SERVICE
                .peers()
                .forEach(
                        peer -> settings.put(peer.urlSetting(), system.url(peer).toString()));
        List<String> command = new ArrayList<>(Jvm.command());
        command.add(AlertService.class.getName());
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(Path.of("target", "alert-" + name + ".log").toFile());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        builder.environment().put("SPRING_APPLICATION_JSON", Json.text(settings));
        Process replica = builder.start();
        replicas.add(replica);
        return replica;
    }

    /** Returns their ids, sorted. */
    private static List<String> createMany(Seat seat, Instant start, int count) {
        List<String> ids = new ArrayList<>();
        while (ids.size() < count) {
            ObjectNode arguments = Json.object();
            for (int i = 0; i < Math.min(500, count - ids.size()); i++) {
                arguments
                        .withObjectProperty("create")
                        .putObject("k" + i)
                        .put("start", DateTimes.format(start).replace("Z", ""))
                        .put("useDefaultAlerts", true)
                        .putObject("calendarIds")
                        .put(seat.user().defaultCalendarId(), true);
            }
            seat.user()
                    .call("CalendarEvent/set", arguments)
                    .required("created")
                    .forEach(created -> ids.add(created.required("id").asString()));
        }
        return ids.stream().sorted().toList();
    }

    private static void armSoon(Seat seat, Instant start) {
        long before = Duration.between(Instant.now().plusSeconds(3), start).toSeconds();
        seat.updateCalendar(seat.user().defaultCalendarId(), defaults("d", "-PT" + before + "S"));
    }

    private static List<String> eventIds(List<FiredAlerts.Firing> firings) {
        return firings.stream()
                .map(firing -> firing.calendarEventId().value())
                .sorted()
                .toList();
    }
}
