package org.kalends.standalone.backup;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.kalends.contracts.DataType;
import org.kalends.contracts.Service;
import org.kalends.standalone.launch.Instance;
import org.kalends.system.harness.EventSource;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.InFlight;
import org.kalends.system.harness.MailRelay;
import org.kalends.system.harness.PushEndpoint;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;

/**
 * One story, as starts are slow: a backup is made under writes and with work in flight, life goes on, and six hours
 * later the backup is restored under the same Kafka.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class RestoreStory {
    static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final String WRITER = "{'mayReadItems': true, 'mayWriteAll': true}";

    final MailRelay relay = TestSystem.shared().relay();
    final PushEndpoint device = new PushEndpoint();
    private final Instant start = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    final String mailedBefore = MailRelay.newAddress();
    final String invitedAfter = MailRelay.newAddress();
    final Map<DataType, String> newerStates = new TreeMap<>();
    private final List<String> written = Collections.synchronizedList(new ArrayList<>());

    Path folder;
    Path file;
    Scratch scratch;
    private String adminToken;
    private User organizer;
    User guest;
    User writer;
    User reminded;
    User client;
    User latecomer;
    List<String> writtenBefore;
    String feedUrl;
    String newerTag;
    String newerEventId;

    @BeforeAll
    void backUpGoOnAndRestore(@TempDir Path temporary) throws IOException, SQLException {
        folder = temporary;
        file = folder.resolve("backup");
        scratch = new Scratch();
        Instance first = scratch.start(folder.resolve("data"), start);
        adminToken = first.wiring().adminToken();
        prepare();
        backUpWithWorkInFlight();
        goOn(first);
        first.close();

        scratch.awaitUnused();
        scratch.restore(file, true);
        scratch.start(folder.resolve("data"), start.plus(Duration.ofHours(6)));
    }

    @AfterAll
    void stop() throws SQLException {
        scratch.close();
        device.close();
    }

    private User newUser() {
        return User.add(scratch.url(), adminToken, "{}");
    }

    private void prepare() {
        organizer = newUser();
        guest = newUser();
        writer = newUser();
        reminded = newUser();
        client = newUser();
        InFlight.invite(organizer, mailedBefore, "Mailed before");
        relay.awaitMail(mailedBefore, 1);
        remind("Five hours late", 1);
        remind("Two hours late", 4);
        client.create("CalendarFeed", "{'calendarId': '%s'}", client.defaultCalendarId());
        feedUrl =
                client.call("CalendarFeed/get", "{}").requiredAt("/list/0/url").asString();
        device.subscribe(client, "{'types': ['TaskList']}");
    }

    private void remind(String title, int hours) {
        reminded.create("CalendarEvent", """
                {'calendarIds': {'%s': true}, 'title': '%s', 'utcStart': '%s',
                 'alerts': {'a': {'action': 'email', 'trigger': {'offset': 'PT0S'}}}}""", reminded.defaultCalendarId(), title, start.plus(Duration.ofHours(hours)));
    }

    private void backUpWithWorkInFlight() throws SQLException {
        try (InFlight held = new InFlight(scratch.connect())) {
            held.awaitTrue(
                    "exists (select from alert_service.source_snapshot) and not exists (select from scheduling_service.mail_queue)");
            held.stall("alert_service");
            remind("Not yet copied", 5);
            held.inviteThroughKafka(organizer, guest);

            // Once the copy of a later message has been deleted, those of the waiting ones have been passed over.
            organizer.create("CalendarFeed", "{'calendarId': '%s'}", organizer.defaultCalendarId());
            held.awaitTrue("""
                    not exists (select from event_service.outbox)
                    and not exists (select from event_service.outbox_sent where topic = 'feed-changes.v1')""");
            held.inviteThroughOutbox(organizer, guest);
            backUpUnderWrites();
        }
    }

    private void backUpUnderWrites() {
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<Void> writing = CompletableFuture.runAsync(() -> {
            while (!done.get()) {
                String calendar = writer.create("Calendar", "{'name': 'One of many'}");
                written.add(writer.create(
                        "CalendarEvent", "{'calendarIds': {'%s': true}, 'start': '2031-03-03T09:00:00'}", calendar));
            }
        });
        await().atMost(PATIENCE).until(() -> written.size() > 2);
        writtenBefore = List.copyOf(written);
        Snapshot.write(scratch, Map.of(), file, false);
        done.set(true);
        writing.join();
    }

    private void goOn(Instance first) throws SQLException {
        await().atMost(PATIENCE).until(() -> Backups.titles(guest).size() == 3);
        latecomer = newUser();
        try (EventSource stream = EventSource.of(client, "*")) {
            changeEverything("Lost");
            newerStates.putAll(states());
            stream.awaitState(client.id(), "CalendarEvent", newerStates.get(DataType.CALENDAR_EVENT));
            newerEventId = stream.lastId();
        }
        newerTag = Http.to(URI.create(feedUrl)).get().expect(200).header("ETag");

        first.stop(Service.SCHEDULING_SERVICE);
        InFlight.invite(organizer, guest.email(), "After the backup");
        InFlight.invite(organizer, invitedAfter, "After the backup too");
        try (InFlight watch = new InFlight(scratch.connect())) {
            watch.awaitTrue("not exists (select from event_service.outbox)");
        }
    }

    void changeEverything(String title) {
        User peer = newUser();
        String calendar = client.defaultCalendarId();
        peer.create("Calendar", "{'name': 'Shared', 'shareWith': {'%s': %s}}", client.id(), WRITER);
        client.call("Calendar/set", "{'update': {'%s': {'shareWith': {'%s': %s}}}}", calendar, peer.id(), WRITER);
        String list = client.create("TaskList", "{'name': 'Shared', 'shareWith': {'%s': %s}}", peer.id(), WRITER);
        peer.call(
                "CalendarEvent/set",
                "{'accountId': '%s', 'create': {'k': {'calendarIds': {'%s': true}, 'title': '%s', 'start': '2031-03-03T09:00:00'}}}",
                client.id(),
                calendar,
                title);
        peer.call("Task/set", "{'accountId': '%s', 'create': {'k': {'taskListId': '%s'}}}", client.id(), list);
        client.create("CalendarFeed", "{'calendarId': '%s'}", calendar);
        client.call(
                "ParticipantIdentity/set",
                "{'update': {%s: {'name': '%s'}}}",
                client.call("ParticipantIdentity/get", "{}").at("/list/0/id"),
                peer.id());
    }

    Map<DataType, String> states() {
        return Stream.of(DataType.values())
                .filter(type -> type.states() != DataType.States.NONE)
                .collect(Collectors.toMap(
                        type -> type,
                        type -> client.call(type.typeName() + "/get", "{'ids': []}")
                                .required("state")
                                .asString()));
    }

    /** The topics have one partition, so this invitation comes after all that were there. */
    void awaitEarlierInvitations() {
        User last = newUser();
        String outsider = MailRelay.newAddress();
        InFlight.invite(organizer, last.email(), last.id());
        InFlight.invite(organizer, outsider, outsider);
        await().atMost(PATIENCE).until(() -> !Backups.titles(last).isEmpty());
        relay.awaitMail(outsider, 1);
    }
}
