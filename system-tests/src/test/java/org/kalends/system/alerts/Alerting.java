package org.kalends.system.alerts;

import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.kalends.contracts.Service;
import org.kalends.contracts.directory.Right;
import org.kalends.contracts.messages.FiredAlerts;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Json;
import org.kalends.system.calendar.Sql;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.Topics;
import org.kalends.system.privacy.Seat;

/** For each test: a user, and the clock at 08:00 UTC on Monday 1 March 2027, an hour before a new event starts. */
abstract class Alerting {
    static final String DAILY = "'recurrenceRule': {'frequency': 'daily'}";
    static final Set<Right> READER = Set.of(Right.READ_ITEMS, Right.UPDATE_PRIVATE);

    private static Connection database;
    private static Topics.Reader topic;

    final TestSystem system = TestSystem.shared();
    final Seat owner = Seat.own(system.newUser());
    final String calendar = owner.user().defaultCalendarId();

    private final Map<String, Set<Right>> grants = new HashMap<>();
    private final List<FiredAlerts.Firing> unread = new ArrayList<>();

    @BeforeAll
    static void connect() throws SQLException {
        database = TestSystem.shared().database();
        topic = TestSystem.shared().kafka().read(Topic.FIRED_ALERTS);
    }

    @AfterAll
    static void disconnect() throws SQLException {
        topic.close();
        database.close();
    }

    @BeforeEach
    void setClock() {
        system.clock().set(time("08:00"));
    }

    @AfterEach
    void restore() {
        system.restore();
    }

    /** "09:00" is on 1 March, and "02 09:00" on the second. */
    static Instant time(String text) {
        return Instant.parse("2027-03-" + (text.contains(" ") ? text.replace(' ', 'T') : "01T" + text) + ":00Z");
    }

    static String alerts(String id, String offset) {
        return "'alerts': {'%s': {'trigger': {'offset': '%s'}}}".formatted(id, offset);
    }

    static String defaults(String id, String offset) {
        return "'defaultAlertsWithTime': {'%s': {'trigger': {'offset': '%s'}}}".formatted(id, offset);
    }

    String create(String... members) {
        return owner.create(calendar, String.join(", ", members));
    }

    /** A colleague who may read the calendar and is subscribed to it, with these further settings. */
    Seat subscriber(String... settings) {
        Seat sharee = new Seat(system.newUser(), owner.accountId());
        grants.put(sharee.user().id(), READER);
        owner.share(calendar, grants);
        sharee.updateCalendar(
                calendar,
                Stream.concat(Stream.of("'isSubscribed': true"), Stream.of(settings))
                        .collect(Collectors.joining(", ")));
        return sharee;
    }

    void patchPrincipal(String id, String patch, Object... values) {
        system.admin("/admin/principals/" + id).json(patch, values).patch().expect(200);
    }

    /** Lets every change so far reach alert-service, moves the clock, and waits until all that is due is published. */
    void passTo(String time) {
        awaitCopied();
        system.clock().set(time(time));
        awaitFired();
    }

    void awaitCopied() {
        awaitTrue("""
                select not exists (select from event_service.stale_audience) and not exists (
                    select from event_service.alert_version v where account_id = '%s' and version > (
                        select coalesce(max(version), 0) from (
                            select version from alert_service.entry where account_id = v.account_id
                            union all select version from alert_service.subscriber where account_id = v.account_id) copied))""", owner.accountId());
    }

    void awaitFired() {
        awaitTrue("""
                select not exists (select from alert_service.outbox) and not exists (
                    select from alert_service.entry where account_id = '%s' and (is_stale or next_at <= '%s'))""", owner.accountId(), system.clock().instant());
    }

    @SuppressWarnings("AnnotateFormatMethod")
    static void awaitTrue(String query, Object... values) {
        await(query)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofSeconds(90))
                .until(() -> Sql.run(database, query.formatted(values)).equals(List.of("t")));
    }

    /** What has been published for the user since this was last asked, repeats included. */
    List<FiredAlerts.Firing> firings(Seat seat) {
        topic.toEnd().stream()
                .filter(message -> !message.key().equals(Topics.UNREADABLE))
                .forEach(message -> unread.addAll(Json.MAPPER
                        .treeToValue(Json.parseObject(message.value()).path("body"), FiredAlerts.class)
                        .firings()));
        List<FiredAlerts.Firing> theirs = unread.stream()
                .filter(firing -> firing.userId().value().equals(seat.user().id()))
                .toList();
        unread.removeAll(Set.copyOf(theirs));
        return theirs;
    }

    /** The same in short, and sorted: the trigger's time as for {@link #time}, the alert's id and any recurrence id. */
    List<String> fired(Seat seat) {
        return firings(seat).stream()
                .sorted(Comparator.comparing(FiredAlerts.Firing::triggerAt).thenComparing(FiredAlerts.Firing::alertId))
                .map(firing -> firing.triggerAt()
                                .toString()
                                .substring(8, 16)
                                .replace("01T", "")
                                .replace('T', ' ') + " " + firing.alertId()
                        + (firing.recurrenceId() == null ? "" : " " + firing.recurrenceId()))
                .toList();
    }

    List<String> firedBy(String time) {
        passTo(time);
        return fired(owner);
    }

    /** The sum of alert-service's series of this name that have these labels. */
    double metric(String name, String labels) {
        return Http.to(system.managementUrl(Service.ALERT_SERVICE).resolve("/actuator/prometheus"))
                .get()
                .text()
                .lines()
                .filter(line -> line.startsWith(name + "{") && line.contains(labels))
                .map(line -> Double.valueOf(line.substring(line.lastIndexOf(' ') + 1)))
                .reduce(Double::sum)
                .orElseThrow();
    }
}
