package org.kalends.system.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.system.calendar.Sql;
import org.kalends.system.privacy.Seat;

/** Alerts through downtime, damage and bad events. */
class RecoveryTest extends Alerting {
    @Test
    void afterDowntimeItCatchesUpWithinTheWindowOnWhatIsStillWanted() {
        create(alerts("tooLate", "PT0S"));
        String renamed = create(alerts("renamed", "PT2H"));
        String deleted = create(alerts("deleted", "PT2H"));
        String dismissed = create(alerts("dismissed", "PT2H"));
        String moved = create(alerts("movedIntoThePast", "PT9H"));
        passTo("08:10");

        system.stop(Service.ALERT_SERVICE);
        create(alerts("createdMeanwhile", "PT3H"));
        system.clock().set(time("13:30"));
        owner.update(renamed, "'title': 'Once'");
        owner.update(renamed, "'title': 'Twice'");
        owner.tryDestroy(deleted);
        owner.update(dismissed, "'alerts/dismissed/acknowledged': '2027-03-01T13:30:00Z'");
        owner.update(moved, "'start': '2027-03-01T03:00:00'");
        awaitTrue("select not exists (select from event_service.outbox)");
        system.restart(Service.ALERT_SERVICE);

        assertThat(firedBy("13:31")).containsExactly("11:00 renamed", "12:00 createdMeanwhile");
        assertThat(metric("kalends_alerts_dropped_total", "too_late")).isGreaterThanOrEqualTo(1);
        assertThat(metric("kalends_alerts_lateness_seconds_sum", "display")).isGreaterThanOrEqualTo(4 * 3600);
    }

    @Test
    void itFiresWhileTheOtherServicesAreDown() {
        create(alerts("a", "PT0S"));
        awaitCopied();

        system.stop(Service.EVENT_SERVICE);

        assertThat(firedBy("09:00")).containsExactly("09:00 a");
    }

    @Test
    void anEventThatCannotBeWorkedOutIsSetAsideAndBlocksNoOther() throws SQLException {
        String damaged = create(alerts("damaged", "PT0S"));
        String many = IntStream.range(0, 100)
                .mapToObj(i -> "'a%d': {'trigger': {'offset': 'PT0S'}}".formatted(i))
                .collect(Collectors.joining(", "));
        create("'start': '2027-03-01T08:30:00', 'recurrenceRule': {'frequency': 'secondly'}, 'alerts': {" + many + "}");
        create(alerts("good", "PT0S"));
        passTo("08:10");
        double setAside = metric("kalends_alerts_set_aside_total", "");
        Sql.run("update alert_service.entry set document = '{}' where id = ?", damaged);

        assertThat(firedBy("09:30")).containsExactly("09:00 good");
        assertThat(metric("kalends_alerts_set_aside_total", "")).isEqualTo(setAside + 2);
        assertThat(metric("kalends_alerts_backlog_age_seconds", "")).isNotNaN();

        owner.call("Calendar/set", "'destroy': ['%s'], 'onDestroyRemoveEvents': true", calendar);
        awaitCopied();
    }

    @Test
    void aSnapshotArmsWhatWasNeverPublishedAndDropsWhatNoLongerExists() throws SQLException {
        Seat sharee = subscriber();
        sharee.update(create(alerts("owners", "PT0S")), alerts("sharees", "PT0S"));
        String lost = create(alerts("lost", "PT0S"));
        awaitCopied();

        // As the first start of this version finds the stores, and with one deletion that no message tells of.
        Sql.run("""
                delete from alert_service.entry where account_id = '%1$s' and id <> '%2$s';
                delete from alert_service.subscriber where account_id = '%1$s';
                delete from event_service.calendar_object where account_id = '%1$s' and id = '%2$s';
                delete from alert_service.source_snapshot""".formatted(owner.accountId(), lost));
        awaitTrue("select exists (select from alert_service.source_snapshot)");

        assertThat(firedBy("09:00")).containsExactly("09:00 owners");
        assertThat(fired(sharee)).containsExactly("09:00 sharees");
    }

    @Test
    void theCopyAfterARestoreFiresWhatWasOnItsWayAndNothingThatHasFired() throws SQLException {
        create(alerts("daily", "PT0S"), DAILY);
        passTo("09:00");
        assertThat(firedBy("02 09:00")).hasSize(2);
        String late = create("'start': '2027-03-02T10:00:00'", alerts("onItsWay", "PT0S"));
        awaitCopied();
        Sql.run("delete from alert_service.entry where id = ?", late);
        system.clock().set(time("02 11:00"));

        // As a new epoch leaves it.
        Sql.run("update alert_service.source_snapshot set own_epoch = 0");
        awaitTrue("select exists (select from alert_service.source_snapshot where own_epoch > 0)");

        assertThat(firedBy("02 11:01")).containsExactly("02 10:00 onItsWay");
        // Only what lies between this and the catch-up window's start is counted as dropped.
        awaitTrue(
                "select min(set_at) >= '%s' from alert_service.entry where account_id = '%s'",
                time("02 07:00"), owner.accountId());
    }

    @Test
    void aReplayedMessageDoesNotBringBackADeletedEvent() throws ExecutionException, InterruptedException {
        String id = create(alerts("deleted", "PT0S"));
        ConsumerRecord<String, String> created = system.kafka()
                .await(Topic.ALERT_SOURCES, message -> message.value().contains(id));
        owner.tryDestroy(id);
        awaitCopied();

        String again = Json.parseObject(created.value())
                .put("id", Id.random('m').value())
                .toString();
        system.kafka().send(new ProducerRecord<>(created.topic(), created.key(), again));
        create(alerts("later", "PT0S"));

        assertThat(firedBy("09:00")).containsExactly("09:00 later");
    }
}
