package org.kalends.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.kalends.contracts.Service;
import org.kalends.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tools.jackson.databind.node.ObjectNode;

@Command(name = "alert-burst", description = "The time until Kafka has every alert of those due in one second.")
final class AlertBurst implements Callable<Integer> {
    private static final Duration TARGET = Duration.ofSeconds(10);
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final Duration POLL = Duration.ofMillis(250);

    @Option(names = "--users", description = "People who each get their share.")
    private int users = 1000;

    @Option(names = "--alerts-a-user", description = "Events of each, all with a default alert; at most 1,000.")
    private int alertsAUser = 100;

    @Option(names = "--lead-seconds", description = "From setting the default alerts until they are due.")
    private int leadSeconds = 90;

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Server server =
                new Server(List.of(), Map.of("kalends.alerts.max-per-hour", String.valueOf(alertsAUser)))) {
            Instant start = Instant.now().plus(Duration.ofDays(1)).truncatedTo(ChronoUnit.SECONDS);
            List<Person> people = IntStream.range(0, users)
                    .parallel()
                    .mapToObj(i -> server.addPerson())
                    .toList();
            people.parallelStream().forEach(person -> addEvents(person, start));

            Instant due = Instant.now().plusSeconds(leadSeconds).truncatedTo(ChronoUnit.SECONDS);
            people.parallelStream().forEach(person -> setDefaultAlert(person, Duration.between(due, start)));
            if (!Instant.now().isBefore(due)) {
                throw new IllegalStateException("Setting the alerts took longer than --lead-seconds");
            }
            Thread.sleep(Duration.between(Instant.now(), due).toMillis());

            long wanted = (long) users * alertsAUser;
            while ((fired(server) < wanted || server.metric(Service.ALERT_SERVICE, "kalends_outbox_pending") > 0)
                    && Instant.now().isBefore(due.plus(PATIENCE))) {
                Thread.sleep(POLL.toMillis());
            }
            Duration taken = Duration.between(due, Instant.now());
            long fired = fired(server);
            System.out.printf(
                    Locale.ROOT,
                    "%d of %d alerts were in Kafka %.1f s after their time%n",
                    fired,
                    wanted,
                    taken.toMillis() / 1000.0);
            return Benchmarks.verdict(
                    "all within " + TARGET.toSeconds() + " s", fired == wanted && taken.compareTo(TARGET) <= 0);
        }
    }

    private static long fired(Server server) {
        return (long) server.metric(Service.ALERT_SERVICE, "kalends_alerts_lateness_seconds_count");
    }

    private void addEvents(Person person, Instant start) {
        String calendarId = person.firstCalendarId();
        ObjectNode arguments = Json.object();
        for (int i = 0; i < alertsAUser; i++) {
            arguments
                    .withObjectProperty("create")
                    .putObject("k" + i)
                    .put("title", "Meeting " + i)
                    .put("utcStart", start.toString())
                    .put("timeZone", "Europe/Berlin")
                    .put("duration", "PT1H")
                    .put("useDefaultAlerts", true)
                    .putObject("calendarIds")
                    .put(calendarId, true);
        }
        person.call("CalendarEvent/set", arguments);
    }

    private static void setDefaultAlert(Person person, Duration before) {
        ObjectNode arguments = Json.object();
        arguments
                .putObject("update")
                .putObject(person.firstCalendarId())
                .putObject("defaultAlertsWithTime")
                .putObject("reminder")
                .putObject("trigger")
                .put("offset", "-PT" + before.toSeconds() + "S");
        person.call("Calendar/set", arguments);
    }
}
