package org.kalends.kit.rebuild;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.jmap.WireNames;
import org.kalends.json.Id;
import org.kalends.kit.store.CleanUp;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The record of each rebuild and how far it has come, so that it survives a crash and any replica can tell of it. */
public final class Rebuilds implements CleanUp {
    private static final Duration KEEP_FOR = Duration.ofDays(30);
    /** A step that takes longer may be repeated by another replica, which does no harm. */
    private static final Duration CLAIM_FOR = Duration.ofSeconds(15);

    private static final int LISTED = 20;

    private final JdbcClient jdbc;
    private final Clock clock;

    public enum Reason {
        OPERATOR,
        ZONE_DATA;

        @JsonValue
        String wireName() {
            return WireNames.of(this);
        }
    }

    enum State {
        RUNNING,
        DONE,
        FAILED;

        @JsonValue
        String wireName() {
            return WireNames.of(this);
        }
    }

    record Report(
            Id id,
            @Nullable Id accountId,
            Reason reason,
            State state,
            long checked,
            long repaired,
            @Nullable String delay,
            @Nullable String failure,
            Instant startedAt,
            @Nullable Instant finishedAt) {}

    record Claim(Id id, @Nullable Id accountId, String cursor) {}

    Rebuilds(JdbcClient jdbc, Clock clock) {
        this.jdbc = jdbc;
        this.clock = clock;
    }

    /** Always a new one, since one that is running may have passed the damage already. */
    public Id start(Reason reason, @Nullable Id accountId, String cursor) {
        Id id = Id.random('r');
        jdbc.sql(
                        "insert into rebuild (id, account_id, reason, state, cursor, started_at) values (?, ?, ?, 'RUNNING', ?, ?)")
                .param(id.value())
                .param(Objects.toString(accountId, null))
                .params(reason.name(), cursor, clock.instant().atOffset(ZoneOffset.UTC))
                .update();
        return id;
    }

    Optional<Report> find(Id id) {
        return jdbc.sql("select * from rebuild where id = ?")
                .param(id.value())
                .query(Rebuilds::report)
                .optional();
    }

    List<Report> latest() {
        return jdbc.sql("select * from rebuild order by started_at desc limit ?")
                .param(LISTED)
                .query(Rebuilds::report)
                .list();
    }

    /** They take turns, so that one which is held up holds up no other. */
    Optional<Claim> claim() {
        return jdbc.sql("""
                        update rebuild set claimed_until = now() + make_interval(secs => ?) where id = (
                            select id from rebuild where state = 'RUNNING' and claimed_until <= now()
                            order by claimed_until limit 1 for update skip locked)
                        returning id, account_id, cursor""")
                .param(CLAIM_FOR.toSeconds())
                .query((row, n) -> new Claim(new Id(row.getString("id")), accountId(row), row.getString("cursor")))
                .optional();
    }

    void count(Claim claim, Copy.Tally tally) {
        jdbc.sql("update rebuild set checked = checked + ?, repaired = repaired + ? where id = ?")
                .params(tally.checked(), tally.repaired(), claim.id().value())
                .update();
    }

    /** The rebuild goes on, and ends as failed. */
    void noteFailure(Claim claim, String problem) {
        jdbc.sql("update rebuild set failure = coalesce(failure, ?) where id = ?")
                .params(problem, claim.id().value())
                .update();
    }

    /** Does nothing if another replica has made this step meanwhile. */
    void advance(Claim claim, Copy.Tally tally, @Nullable String next) {
        jdbc.sql("""
                        update rebuild set cursor = coalesce(:next, cursor), claimed_until = now(), delay = null,
                            checked = checked + :checked, repaired = repaired + :repaired,
                            state = case when :next::text is not null then state when failure is null then 'DONE' else 'FAILED' end,
                            finished_at = case when :next::text is null then :now::timestamptz end
                        where id = :id and cursor = :cursor and state = 'RUNNING'""")
                .param("next", next)
                .param("checked", tally.checked())
                .param("repaired", tally.repaired())
                .param("now", clock.instant().atOffset(ZoneOffset.UTC))
                .param("id", claim.id().value())
                .param("cursor", claim.cursor())
                .update();
    }

    void delay(Claim claim, String why) {
        jdbc.sql(
                        "update rebuild set delay = ?, claimed_until = now() + interval '1 second' where id = ? and state = 'RUNNING'")
                .params(why, claim.id().value())
                .update();
    }

    private static Report report(ResultSet row, int number) throws SQLException {

        return new Report(
                new Id(row.getString("id")),
                accountId(row),
                Reason.valueOf(row.getString("reason")),
                State.valueOf(row.getString("state")),
                row.getLong("checked"),
                row.getLong("repaired"),
                row.getString("delay"),
                row.getString("failure"),
                requireNonNull(time(row, "started_at")),
                time(row, "finished_at"));
    }

    private static @Nullable Id accountId(ResultSet row) throws SQLException {
        String id = row.getString("account_id");
        return id == null ? null : new Id(id);
    }

    private static @Nullable Instant time(ResultSet row, String column) throws SQLException {
        OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
        return time == null ? null : time.toInstant().truncatedTo(ChronoUnit.SECONDS);
    }

    @Override
    public boolean deleteBatch(Instant now) {
        jdbc.sql("delete from rebuild where finished_at < ?")
                .param(now.minus(KEEP_FOR).atOffset(ZoneOffset.UTC))
                .update();
        return false;
    }
}
