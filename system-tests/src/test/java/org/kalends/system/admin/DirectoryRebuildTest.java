package org.kalends.system.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.admin.Operator.awaitDone;
import static org.kalends.system.admin.Operator.eventually;
import static org.kalends.system.admin.Operator.rebuild;
import static org.kalends.system.admin.Operator.sql;
import static org.kalends.system.admin.Operator.startRebuild;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.kalends.contracts.directory.Right;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Id;
import org.kalends.system.calendar.Sql;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.privacy.Seat;

class DirectoryRebuildTest {
    private static final String COPY = "event_service.directory_record";

    private final TestSystem system = TestSystem.shared();
    private final Seat owner = Seat.own(system.newUser());
    private final Seat other = new Seat(system.newUser(), owner.accountId());
    private final String calendar = owner.user().defaultCalendarId();
    private final String event = owner.create(calendar, "'title': 'Oncologist'");

    private boolean sees(Seat seat) {
        return seat.attempt("CalendarEvent/get", "'ids': ['%s']", event)
                .toString()
                .contains("Oncologist");
    }

    private void shareWith(String principalId) {
        owner.share(calendar, Map.of(principalId, Set.of(Right.READ_ITEMS)));
    }

    /** Or a message that is still on its way would do the repair. */
    private void awaitQuiet() {
        awaitQuiet(owner.accountId());
    }

    private static void awaitQuiet(String id) {
        eventually(() -> sql("""
                select (select count(*) from event_service.inbox where account_id = ?)
                    >= (select sum(version) from calendar_service.directory_record where account_id = ?)""", id, id), List.of("t")::equals);
    }

    /** As if a revocation had been lost, and with a version that outranks every real one. */
    private void leaveStaleGrant() throws SQLException {
        shareWith(other.user().id());
        awaitQuiet();
        sql("update " + COPY + " set version = 999 where id = ?", calendar);
        owner.share(calendar, Map.of());
        assertThat(sees(other)).isTrue();
    }

    @Test
    void theCommandRepairsDamagedDeletedAndInventedRowsOfEveryAccount() throws SQLException {
        String group = Admin.add("{'type': 'group', 'name': 'Team'}");
        Seat inGroup = new Seat(system.newUser(), owner.accountId());
        Seat lost = Seat.own(system.newUser());
        String ghost = Id.random('p').value();
        leaveStaleGrant();
        owner.share(calendar, Map.of(group, Set.of(Right.READ_ITEMS)));
        Stream.of(owner.accountId(), group, lost.accountId(), other.user().id())
                .forEach(DirectoryRebuildTest::awaitQuiet);
        sql("""
                insert into event_service.group_member values ('%2$s', '%3$s');
                delete from %1$s where account_id = '%4$s';
                insert into %1$s select '%5$s', '%5$s', epoch + 1, 7, entity, kind from %1$s where id = '%6$s';
                insert into event_service.principal_address values ('mailto:chief@example.com', '%6$s');
                insert into %1$s select account_id, 'cinvented', epoch, 1, entity, kind from %1$s where id = '%7$s';
                insert into %1$s values ('no id', 'at all', 1, 1, '[]');
                update %1$s set entity = '{"@type": 5}' where account_id = '%8$s' and kind = 'Identity'""".formatted(
                        COPY,
                        group,
                        inGroup.user().id(),
                        lost.accountId(),
                        ghost,
                        owner.accountId(),
                        calendar,
                        other.user().id()));

        TestSystem.Outcome outcome = Operator.run("rebuild", "directory");

        assertThat(outcome.out())
                .as(outcome.err())
                .containsPattern("directory: done, \\d+ records checked, [1-9]\\d* repaired");
        assertThat(outcome.status()).isZero();
        assertThat(List.of(sees(owner), sees(other), sees(inGroup))).containsExactly(true, false, false);
        lost.create(lost.user().defaultCalendarId(), "");
        String rows =
                "select concat_ws(' ', id, version, entity::jsonb) from %s where account_id in (?, ?, ?, ?, 'no id') order by id";
        String[] accounts = {owner.accountId(), other.user().id(), lost.accountId(), ghost};
        assertThat(sql(rows.formatted(COPY), accounts))
                .isEqualTo(sql(rows.formatted("calendar_service.directory_record"), accounts));
        assertThat(sql("select address from event_service.principal_address where principal_id = ?", owner.accountId()))
                .containsExactly("mailto:" + owner.user().email());
        shareWith(other.user().id());
        assertThat(sees(other)).isTrue();
    }

    @Test
    void anAccountThatWasWronglyBuriedComesBackWithItsEvents() throws SQLException {
        awaitQuiet();
        sql(
                "update " + COPY + " set entity = null, kind = null, epoch = epoch + 1 where account_id = ?",
                owner.accountId());
        assertThat(sees(owner)).isFalse();

        assertThat(rebuild("directory", owner.accountId())).isPositive();

        assertThat(sees(owner)).isTrue();
        assertThat(rebuild("directory", owner.accountId())).isZero();
    }

    @Test
    void anAccountOfSeveralPagesIsRepairedWhole() throws SQLException {
        awaitQuiet();
        sql(
                "insert into calendar_service.directory_record select 'c' || md5(? || n), ?, 1, null, true from generate_series(1, 600) n",
                owner.accountId(),
                owner.accountId());

        assertThat(rebuild("directory", owner.accountId())).isEqualTo(600);
        assertThat(rebuild("directory", owner.accountId())).isZero();
    }

    @Test
    void sharesAndRevocationsHoldAtOnceWhileRebuildsRun() throws SQLException {
        String rebuilds =
                "insert into event_service.rebuild (id, account_id, reason, state, started_at) select 'r' || md5(? || n), ?, 'OPERATOR', 'RUNNING', now() from generate_series(1, 40) n";
        sql(rebuilds, owner.accountId(), owner.accountId());

        do {
            shareWith(other.user().id());
            assertThat(sees(other)).isTrue();
            owner.share(calendar, Map.of());
            assertThat(List.of(sees(other), sees(owner))).containsExactly(false, true);
        } while (!sql(
                        "select id from event_service.rebuild where account_id = ? and state = 'RUNNING'",
                        owner.accountId())
                .isEmpty());

        assertThat(sql("select distinct state from event_service.rebuild where account_id = ?", owner.accountId()))
                .containsExactly("DONE");
    }

    @Test
    void aRepairThatIsCutOffChangesNothingAndIsTakenUpAgain() throws SQLException {
        leaveStaleGrant();
        awaitQuiet();
        sql("delete from " + COPY + " where account_id = ? and kind = 'Identity'", owner.accountId());
        String location;
        try (Connection holder = system.database()) {
            holder.setAutoCommit(false);
            Sql.run(holder, "select id from " + COPY + " where id = ? for update", calendar);
            location = startRebuild("directory", owner.accountId());
            eventually(() -> sql("""
                    select pg_terminate_backend(pid) from pg_stat_activity
                    where wait_event_type = 'Lock' and query like 'update directory_record set epoch = 0%'"""), ended -> !ended.isEmpty());
            Operator.awaitRebuild(location, report -> report.hasNonNull("delay"));
            assertThat(sees(owner)).isTrue();
        }

        assertThat(awaitDone(location).path("repaired").asInt()).isEqualTo(2);
        assertThat(sees(other)).isFalse();
    }

    @Test
    void anAccountThatCannotBeRepairedFailsTheCommand() throws SQLException {
        leaveStaleGrant();
        awaitQuiet();

        try (Operator.Fault fault = Operator.Fault.in(COPY, owner.accountId())) {
            TestSystem.Outcome outcome = Operator.run(
                    "rebuild", "directory", "--account", owner.user().email());

            assertThat(outcome.status()).isOne();
            assertThat(outcome.err()).contains(owner.accountId() + " could not be repaired");
        }
    }

    @Test
    void aReplayedGrantDoesNotUndoItsRevocation() throws Exception {
        awaitQuiet();
        String letter = Operator.failing(
                Service.EVENT_SERVICE,
                Topic.DIRECTORY,
                owner.accountId(),
                () -> shareWith(other.user().id()));
        owner.share(calendar, Map.of());

        assertThat(Operator.replay(letter)).isEqualTo("stale");
        assertThat(sees(other)).isFalse();
    }
}
