package org.kalends.standalone.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.DataType;
import org.kalends.jmap.sync.State;
import org.kalends.system.harness.EventSource;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.InFlight;
import org.kalends.system.harness.Mail;
import tools.jackson.databind.JsonNode;

/** What holds at the end of the story, and of its backup file in other databases. */
class RestoreTest extends RestoreStory {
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
