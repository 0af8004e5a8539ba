package org.kalends.standalone.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.kalends.contracts.DataType;
import org.kalends.contracts.Service;
import org.kalends.jmap.sync.State;
import org.kalends.standalone.launch.Instance;
import org.kalends.system.harness.EventSource;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.InFlight;
import org.kalends.system.harness.Mail;
import org.kalends.system.harness.MailRelay;
import org.kalends.system.harness.PushEndpoint;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

/**
 * One story, as starts are slow: a backup is made under writes and with work in flight, life goes on, and six hours
 * later the backup is restored under the same Kafka.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class RestoreTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final String WRITER = "{'mayReadItems': true, 'mayWriteAll': true}";

    private final MailRelay relay = TestSystem.shared().relay();
    private final PushEndpoint device = new PushEndpoint();
    private final Instant start = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    private final String mailedBefore = MailRelay.newAddress();
    private final String invitedAfter = MailRelay.newAddress();
    private final Map<DataType, String> newerStates = new TreeMap<>();
    private final List<String> written = Collections.synchronizedList(new ArrayList<>());

    private Path folder;
    private Path file;
    private Scratch scratch;
    private String adminToken;
    private User organizer;
    private User guest;
    private User writer;
    private User reminded;
    private User client;
    private User latecomer;
    private List<String> writtenBefore;
    private String feedUrl;
    private String newerTag;
    private String newerEventId;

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

    private void changeEverything(String title) {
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

    private Map<DataType, String> states() {
        return Stream.of(DataType.values())
                .filter(type -> type.states() != DataType.States.NONE)
                .collect(Collectors.toMap(
                        type -> type,
                        type -> client.call(type.typeName() + "/get", "{'ids': []}")
                                .required("state")
                                .asString()));
    }

    /** The topics have one partition, so this invitation comes after all that were there. */
    private void awaitEarlierInvitations() {
        User last = newUser();
        String outsider = MailRelay.newAddress();
        InFlight.invite(organizer, last.email(), last.id());
        InFlight.invite(organizer, outsider, outsider);
        await().atMost(PATIENCE).until(() -> !Backups.titles(last).isEmpty());
        relay.awaitMail(outsider, 1);
    }

    @Test
    void invitationsInFlightArriveAndLaterOnesInTheOldKafkaDoNot() {
        awaitEarlierInvitations();

        assertThat(Backups.titles(guest))
                .containsExactlyInAnyOrder(InFlight.AS_DELIVERY, InFlight.IN_KAFKA, InFlight.IN_OUTBOX);
        assertThat(relay.mailTo(invitedAfter)).isEmpty();
    }

    @Test
    void nobodyIsMailedAgainAndTheirLinkWorks() {
        awaitEarlierInvitations();

        assertThat(relay.mailTo(mailedBefore)).hasSize(1);
        assertThat(Http.to(URI.create(relay.awaitMail(mailedBefore, 1).link("accepted")))
                        .get()
                        .expect(200)
                        .text())
                .contains("Mailed before");
    }

    @Test
    void remindersSinceTheBackupFireIfTheyAreWithinTheCatchUpWindow() {
        relay.awaitMail(reminded.email(), 2);

        assertThat(relay.mailTo(reminded.email()))
                .extracting(Mail::subject)
                .satisfiesExactlyInAnyOrder(
                        subject -> assertThat(subject).contains("Two hours late"),
                        subject -> assertThat(subject).contains("Not yet copied"));
    }

    @Test
    void writesFromBeforeTheSnapshotAreThereAndNoEventLacksItsCalendar() {
        JsonNode events = writer.call("CalendarEvent/get", "{'properties': ['calendarIds']}")
                .required("list");

        assertThat(events.findValuesAsString("id")).containsAll(writtenBefore);
        assertThat(writer.call("Calendar/get", "{'properties': ['name']}").findValuesAsString("id"))
                .containsAll(events.valueStream()
                        .flatMap(event -> event.required("calendarIds").propertyNames().stream())
                        .toList());
    }

    @Test
    void aPersonAddedAfterTheBackupIsGoneEverywhere() throws SQLException {
        latecomer.http("/.well-known/jmap").get().expect(401);
        assertThat(scratch.query("select id from event_service.directory_record where account_id = ?", latecomer.id()))
                .isEmpty();
    }

    @Test
    void aNewerStateGivesNoDeltaEvenOnceTheCountersHavePassedIt() {
        IntStream.range(0, 4).forEach(i -> changeEverything("New"));
        Map<DataType, String> states = states();

        assertThat(newerStates).allSatisfy((type, newer) -> {
            assertThat(State.parse(states.get(type)).orElseThrow().counter())
                    .as(type.typeName())
                    .isGreaterThanOrEqualTo(State.parse(newer).orElseThrow().counter());
            assertThat(client.error(type.typeName() + "/changes", "{'sinceState': '%s'}", newer)
                            .path("type")
                            .asString())
                    .isEqualTo("cannotCalculateChanges");
        });
        assertThat(List.of(
                        DataType.PRINCIPAL,
                        DataType.SHARE_NOTIFICATION,
                        DataType.CALENDAR_EVENT,
                        DataType.CALENDAR_EVENT_NOTIFICATION,
                        DataType.TASK,
                        DataType.TASK_NOTIFICATION))
                .allSatisfy(type -> assertThat(client.error(
                                        type.typeName() + "/queryChanges",
                                        "{'sinceQueryState': '%s'}",
                                        newerStates.get(type))
                                .path("type")
                                .asString())
                        .isEqualTo("cannotCalculateChanges"));
    }

    @Test
    void aFeedReaderWithANewerCopyGetsTheFile() {
        assertThat(Http.to(URI.create(feedUrl))
                        .header("If-None-Match", newerTag)
                        .get()
                        .expect(200)
                        .text())
                .startsWith("BEGIN:VCALENDAR")
                .doesNotContain("SUMMARY:Lost");
    }

    @Test
    void aStreamThatResumesFromANewerEventIsToldTheRestoredState() {
        try (EventSource stream = new EventSource(
                client.http(EventSource.path("CalendarEvent", "no", 0)).header("Last-Event-ID", newerEventId))) {
            assertThat(stream.awaitState(client.id(), "CalendarEvent", states().get(DataType.CALENDAR_EVENT)))
                    .isNotNull();
        }
    }

    @Test
    void aPushSubscriptionGoesOnWorking() {
        changeEverything("Pushed");
        String state = states().get(DataType.TASK_LIST);

        await().pollInSameThread()
                .atMost(PATIENCE)
                .until(() -> device.next().json().findValuesAsString("TaskList").contains(state));
    }

    @Test
    void copiesOfProcessedMessagesAreDeleted() {
        awaitEarlierInvitations();

        await().atMost(PATIENCE)
                .until(() -> scratch.query(Stores.SCHEMAS.stream()
                                .map(schema -> "select topic from " + schema + ".outbox_sent")
                                .collect(Collectors.joining(" union ")))
                        .isEmpty());
    }

    @Test
    void aDatabaseInUseIsLeftAlone() throws SQLException {
        List<String> epoch = scratch.query("select epoch from event_service.store");

        assertThatThrownBy(() -> scratch.restore(file, true)).hasMessageContaining("stop every service");
        assertThatThrownBy(() -> AfterRestoreCommand.apply(scratch)).hasMessageContaining("stop every service");
        assertThat(scratch.query("select epoch from event_service.store")).isEqualTo(epoch);
    }

    @Test
    void everyRowAndSequenceComesBackAsItWas() throws IOException, SQLException {
        try (Scratch other = new Scratch()) {
            other.load(file);

            assertThat(Backups.content(other, folder)).isEqualTo(Backups.content(Backups.unpack(file)));
        }
    }

    @Test
    void afterOtherToolsTheStepRequeuesJustWhatWasNotProcessed() throws IOException, SQLException {
        assertThat(requeuedAfter()).containsExactlyInAnyOrder("scheduling.v1", "scheduling.v1", "deliveries.v1");
    }

    @Test
    void copiesThatPiledUpAfterARollbackAreNotRequeued() throws IOException, SQLException {
        assertThat(requeuedAfter("update event_service.outbox_sent set sent_at = sent_at - interval '15 days'"))
                .containsExactlyInAnyOrder("scheduling.v1", "deliveries.v1");
    }

    @Test
    void whatWasOnItsWayIsRequeuedHoweverOldTheBackupIs() throws IOException, SQLException {
        assertThat(requeuedAfter(Stores.SCHEMAS.stream()
                        .map(schema -> "update " + schema + ".outbox_sent set sent_at = sent_at - interval '1 year'")
                        .toArray(String[]::new)))
                .containsExactlyInAnyOrder("scheduling.v1", "scheduling.v1", "deliveries.v1");
    }

    @Test
    void aDeadLetterIsNotRequeued() throws IOException, SQLException {
        assertThat(requeuedAfter("""
                insert into event_service.dead_letter
                    (id, topic, partition, position, account_id, message_id, outlives_account, cause, failed_at)
                select position, topic, 0, position, account_id, convert_from(message, 'UTF8')::json ->> 'id', false, 'Fault', now()
                from scheduling_service.outbox_sent""")).containsExactly("scheduling.v1", "scheduling.v1");
    }

    /** The topics of the invitations that {@code after-restore} sends under the new epoch. */
    private List<String> requeuedAfter(String... changes) throws IOException, SQLException {
        try (Scratch other = new Scratch()) {
            other.load(file);
            for (String change : changes) {
                other.execute(change);
            }
            other.awaitUnused();

            assertThat(AfterRestoreCommand.apply(other)).isTrue();

            return other.query("""
                    select topic from (
                        select topic, convert_from(message, 'UTF8')::json as json from event_service.outbox
                        union all select topic, convert_from(message, 'UTF8')::json from scheduling_service.outbox) waiting
                    where topic ~ 'scheduling|deliveries' and (json ->> 'epoch')::bigint = (select epoch from alert_service.store)""");
        }
    }

    @Test
    void deadLettersFromBeforeTheBackupCanBeReplayedUnlessAFreshCopyReplacesThem() throws IOException, SQLException {
        try (Scratch other = new Scratch()) {
            other.load(file);
            other.execute("""
                    insert into event_service.dead_letter (id, topic, partition, position, outlives_account, value, cause, failed_at)
                    select topic, 'kalends.' || topic, 0, 0, false, convert_to(value, 'UTF8'), 'Fault', now() from (values
                        ('deliveries.v1', '{"epoch": 1}'), ('directory.v1', '{"epoch": 1}'), ('unreadable', '{')) as each (topic, value)""");

            AfterRestoreCommand.apply(other);

            assertThat(other.query("select convert_from(value, 'UTF8') from event_service.dead_letter order by id"))
                    .containsExactly(
                            "{\"epoch\":" + other.inTransaction(NewEpoch::highest) + "}", "{\"epoch\": 1}", "{");
        }
    }
}
