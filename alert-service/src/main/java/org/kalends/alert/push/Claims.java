package org.kalends.alert.push;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;
import org.kalends.kit.store.SqlArrays;
import org.kalends.kit.store.SqlTimes;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Lets one replica at a time send to a subscription, which keeps its pushes in order. A claim holds no connection or
 * lock. It runs out by itself, so what a dead replica was sending is sent again.
 */
@Component
final class Claims {
    /** For checking the credential before the request, and recording its result after. */
    private static final Duration SLACK = Duration.ofSeconds(10);

    private static final int CANDIDATES = 100;

    private final JdbcClient jdbc;
    private final Subscriptions subscriptions;
    private final Backlog backlog;
    private final PushSettings settings;

    /** A subscription that has something to send, and may be sent to. */
    record Candidate(Id id, String origin, boolean isFailing) {}

    record Claim(PushSubscription subscription, int failures, Instant until) {}

    Claims(JdbcClient jdbc, Subscriptions subscriptions, Backlog backlog, PushSettings settings) {
        this.jdbc = jdbc;
        this.subscriptions = subscriptions;
        this.backlog = backlog;
        this.settings = settings;
    }

    /**
     * Some of those for which there is room, the most urgent first. Among failing endpoints that is the one that has failed
     * least, so that a single bad answer does not put it behind all the dead ones.
     */
    List<Candidate> candidates(Slots slots, Instant now) {
        List<Candidate> candidates = new ArrayList<>(candidates("s.failures = 0 order by m.kind, m.id", slots, now));
        if (slots.hasRoomForFailing()) {
            candidates.addAll(candidates("s.failures > 0 order by s.failures, s.free_at", slots, now));
        }
        return candidates;
    }

    private List<Candidate> candidates(String choice, Slots slots, Instant now) {
        return jdbc.sql("""
                select s.id, s.origin, s.failures > 0
                from push_message m join push_subscription_with_end s on s.id = m.subscription_id
                where m.expires_at > :now and s.ends_at > :now and s.free_at <= :now
                    and (m.kind <> :state or s.next_states_at <= :now)
                    and s.id <> all(:busy) and s.origin <> all(:fullOrigins) and %s limit :limit""".formatted(choice))
                .param("now", SqlTimes.of(now))
                .param("state", Kind.STATE.code)
                .param("busy", SqlArrays.of(slots.busy()))
                .param("fullOrigins", slots.fullOrigins().toArray(String[]::new))
                .param("limit", CANDIDATES)
                .query((row, n) -> new Candidate(new Id(row.getString(1)), row.getString(2), row.getBoolean(3)))
                .list();
    }

    /** Those that no other replica has claimed meanwhile. */
    List<Claim> claim(List<Id> ids, Instant now) {
        Instant until = now.plus(settings.timeout()).plus(SLACK);
        return jdbc.sql("""
                update push_subscription set free_at = ? where id in
                    (select id from push_subscription where id = any(?) and free_at <= ? for no key update skip locked)
                returning *""")
                .params(SqlTimes.of(until), SqlArrays.of(ids), SqlTimes.of(now))
                .query((row, n) -> new Claim(PushSubscription.read(row), row.getInt("failures"), until))
                .list();
    }

    /** Records a result and ends the claim. It can be repeated. */
    void settle(Claim claim, Push push, Result result, Instant now) {
        switch (result.outcome()) {
            case GONE, REVOKED -> subscriptions.delete(claim.subscription().id());
            case DELIVERED -> {
                backlog.remove(push);
                int failures = claim.failures() / 2;
                boolean endsStates = push.kind() == Kind.STATE && !push.isCutShort();
                release(
                        claim,
                        failures,
                        now,
                        endsStates ? now.plus(BackOff.betweenStates(failures, settings.stateInterval())) : null);
            }
            case REJECTED -> {
                backlog.remove(push);
                backOff(claim, result, now);
            }
            case THROTTLED, FAILED, UNREACHABLE, BLOCKED -> backOff(claim, result, now);
        }
    }

    /** Ends a claim under which nothing was sent. */
    void release(Claim claim, Instant now) {
        release(claim, claim.failures(), now, null);
    }

    private void backOff(Claim claim, Result result, Instant now) {
        int failures = Math.min(claim.failures() + 1, BackOff.MAX_FAILURES);
        Duration pause = BackOff.afterFailure(
                failures, result.retryAfter(), ThreadLocalRandom.current().nextDouble());
        release(claim, failures, now.plus(pause), null);
    }

    private void release(Claim claim, int failures, Instant freeAt, @Nullable Instant nextStatesAt) {
        jdbc.sql("""
                update push_subscription set failures = ?, free_at = ?, next_states_at = coalesce(?, next_states_at)
                where id = ? and free_at = ?""")
                .param(failures)
                .param(SqlTimes.of(freeAt))
                .param(SqlTimes.orNull(nextStatesAt))
                .param(claim.subscription().id().value())
                .param(SqlTimes.of(claim.until()))
                .update();
    }
}
