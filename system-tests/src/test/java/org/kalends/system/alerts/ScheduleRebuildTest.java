package org.kalends.system.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.admin.Operator.failing;
import static org.kalends.system.admin.Operator.rebuild;
import static org.kalends.system.admin.Operator.replay;
import static org.kalends.system.admin.Operator.sql;

import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.Topic;
import org.kalends.jscalendar.time.Zone;
import org.kalends.system.admin.Operator;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.privacy.Seat;

/** Rebuilds, new zone data and replays must each fire what is wanted, and once. */
class ScheduleRebuildTest extends Alerting {
    private final String account = owner.accountId();

    private void damage(String id, String assignments) throws SQLException {
        sql("update alert_service.entry set " + assignments + " where id = ?", id);
    }

    @Test
    void theCommandRepairsDamagedDeletedAndInventedRows() throws SQLException {
        String deleted = create(alerts("deleted", "PT0S"));
        String rewritten = create(alerts("rewritten", "PT0S"));
        String buried = create(alerts("buried", "PT0S"));
        String unplanned = create(alerts("unplanned", "PT0S"));
        String done = create(alerts("done", "PT0S"));
        String notYetSet = create(alerts("notYetSet", "PT0S"));
        String kindless = create(alerts("kindless", "PT0S"));
        String sound = create(alerts("sound", "PT0S"));
        passTo("08:10");
        sql("""
                insert into alert_service.entry select account_id, user_id, 'einvented', epoch, version, seen_at, kind,
                    collection_ids, document, set_at, owed, done_until, next_at, is_stale from alert_service.entry where id = ?""", sound);
        sql("delete from alert_service.entry where id = ?", deleted);
        damage(rewritten, "document = replace(document::text, '09:00', '11:00')::json");
        damage(buried, "document = null, next_at = null, version = 999");
        damage(unplanned, "next_at = null");
        damage(done, "done_until = '2030-01-01Z'");
        damage(notYetSet, "set_at = '2030-01-01Z'");
        damage(kindless, "kind = null");
        sql("update alert_service.subscriber set settings = '[]', epoch = epoch + 1 where account_id = ?", account);

        TestSystem.Outcome outcome = Operator.run("rebuild", "alerts");

        assertThat(outcome.out())
                .as(outcome.err())
                .containsPattern("alerts: done, \\d+ records checked, [1-9]\\d* repaired");
        assertThat(firedBy("12:00"))
                .containsExactly(
                        "09:00 buried",
                        "09:00 deleted",
                        "09:00 done",
                        "09:00 kindless",
                        "09:00 notYetSet",
                        "09:00 rewritten",
                        "09:00 sound",
                        "09:00 unplanned");
        assertThat(rebuild("alerts", account)).isZero();
    }

    @Test
    void aVersionThatIsTooHighNoLongerOutranksChanges() throws SQLException {
        String id = create(alerts("a", "PT0S"));
        awaitCopied();
        damage(id, "version = 999");

        assertThat(rebuild("alerts", account)).isOne();
        owner.update(id, "'start': '2027-03-01T10:00:00'");

        assertThat(firedBy("10:00")).containsExactly("10:00 a");
    }

    @Test
    void whatTheDamageKeptFromFiringFiresLateAndNothingElseDoes() throws SQLException {
        create(alerts("missed", "PT10M"));
        create(alerts("fired", "PT0S"));
        create(alerts("pastWhenSet", "-PT2H"));
        assertThat(firedBy("09:05")).containsExactly("09:00 fired");
        sql("delete from alert_service.entry where account_id = ?", account);
        system.clock().set(time("09:30"));

        assertThat(rebuild("alerts", account)).isEqualTo(3);

        awaitFired();
        assertThat(fired(owner)).containsExactly("09:10 missed");
    }

    @Test
    void aTriggerFromBeforeASubscriptionIsNotFiredByARebuild() throws SQLException {
        Seat sharee = subscriber();
        sharee.update(create(), alerts("unsubscribed", "PT0S"));
        sharee.updateCalendar(calendar, "'isSubscribed': false");
        passTo("09:10");
        sharee.updateCalendar(calendar, "'isSubscribed': true");
        passTo("09:20");
        sql(
                "delete from alert_service.entry where account_id = '%1$s'; delete from alert_service.subscriber where account_id = '%1$s'"
                        .formatted(account));

        assertThat(rebuild("alerts", account)).isPositive();

        awaitFired();
        assertThat(fired(sharee)).isEmpty();
    }

    @Test
    void theSubscribersThatEventServiceDerivesAreRepairedToo() throws SQLException {
        Seat revoked = subscriber();
        String id = create(alerts("owners", "PT0S"));
        revoked.update(id, alerts("revoked", "PT0S"));
        owner.share(calendar, Map.of());
        awaitCopied();
        sql("""
                update event_service.alert_subscriber set user_id = '%2$s' where account_id = '%1$s' and collection_id = '%3$s';
                update alert_service.subscriber set settings = case when settings is null then '{"defaultAlertsWithTime": {}, "defaultAlertsWithoutTime": {}}'::json end
                where account_id = '%1$s' and collection_id = '%3$s'""".formatted(account, revoked.user().id(), calendar));

        rebuild("alerts", account);

        assertThat(firedBy("09:00")).containsExactly("09:00 owners");
        assertThat(fired(revoked)).isEmpty();
    }

    @Test
    void newZoneDataHasTheScheduleWorkedOutAnew() throws SQLException {
        String id = create("'timeZone': 'Europe/London'", alerts("a", "PT0S"));
        passTo("08:10");

        // As a release leaves it whose data has the zone an hour behind.
        damage(id, "next_at = next_at + interval '1 hour'");
        sql(
                "delete from alert_service.rebuild where reason = 'ZONE_DATA'; update alert_service.zone_data set version = '2020a'");

        awaitTrue("select exists (select from alert_service.rebuild where reason = 'ZONE_DATA' and state = 'DONE')");
        assertThat(firedBy("09:00")).containsExactly("09:00 a");
        assertThat(sql("select version from alert_service.zone_data")).containsExactly(Zone.dataVersion());
    }

    @Test
    void aReplicaWithOlderZoneDataLeavesTheScheduleAloneUntilTheNewerOnesHaveGone() throws SQLException {
        String id = create(alerts("a", "PT0S"));
        passTo("08:10");
        sql("update alert_service.zone_data set version = '2999a', seen_at = now() + interval '1 hour'");
        try {
            system.clock().set(time("09:00"));
            for (int look = 0; look < 3; look++) {
                String since = sql("select clock_timestamp()").get(0);
                awaitTrue(
                        "select exists (select from pg_stat_activity where usename = 'alert_service' and query = 'COMMIT' and query_start > '%s')",
                        since);
            }

            assertThat(sql("select done_until < '2027-03-01 09:00Z' from alert_service.entry where id = ?", id))
                    .containsExactly("t");
        } finally {
            sql("update alert_service.zone_data set seen_at = now() - interval '1 minute'");
        }

        awaitFired();
        assertThat(fired(owner)).containsExactly("09:00 a");
    }

    @Test
    void aReplayedChangeArmsItsAlertEvenIfThatIsLate() throws Exception {
        awaitCopied();
        String letter = failing(Service.ALERT_SERVICE, Topic.ALERT_SOURCES, account, () -> create(alerts("a", "PT0S")));
        system.clock().set(time("09:30"));

        assertThat(replay(letter)).isEqualTo("applied");

        awaitFired();
        assertThat(fired(owner)).containsExactly("09:00 a");
    }

    @Test
    void aReplayedChangeDoesNotBringBackAnEventWhoseDeletionLeftNoTombstone() throws Exception {
        awaitCopied();
        String letter = failing(
                        Service.ALERT_SERVICE,
                        Topic.ALERT_SOURCES,
                        account,
                        2,
                        () -> owner.tryDestroy(create(alerts("a", "PT0S"))))
                .get(0);

        assertThat(replay(letter)).isEqualTo("stale");

        system.clock().set(time("09:00"));
        awaitFired();
        assertThat(fired(owner)).isEmpty();
    }

    @Test
    void aReplayedAcknowledgementDoesNotMoveALaterOneBack() throws Exception {
        String id = create(DAILY, "'alerts': {'a': {'action': 'email', 'trigger': {'offset': 'PT0S'}}}");
        String letter = failing(Service.EVENT_SERVICE, Topic.MAILED_ALERTS, account, () -> passTo("09:00"));
        owner.update(id, "'alerts/a/acknowledged': '2027-03-02T09:00:00Z'");

        assertThat(replay(letter)).isEqualTo("stale");
        assertThat(owner.get(id).at("/alerts/a/acknowledged").asString()).isEqualTo("2027-03-02T09:00:00Z");
    }
}
