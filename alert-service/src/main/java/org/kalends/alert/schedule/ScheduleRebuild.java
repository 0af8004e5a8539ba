package org.kalends.alert.schedule;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.alert.AlertSettings;
import org.kalends.contracts.calls.AdminCalls;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.rebuild.Copy;
import org.kalends.kit.rebuild.Rebuilder;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The stages of a rebuild: the copy is repaired, and then every entry's next time is worked out anew. */
@Component
@Import(Rebuilder.class)
final class ScheduleRebuild implements Copy {
    // A cursor is the letter of its stage, and then that stage's own cursor.
    private static final String ACCOUNTS = "a";
    private static final String CONTENT = "c";
    private static final String MARKING = "m";
    private static final String WAITING = "w";

    /** Where a rebuild starts that leaves the copy as it is, and so needs no other service. */
    static final String RECOMPUTING = MARKING + "[\"\", \"\", \"\"]";

    private static final int ENTRIES_A_STEP = 1000;

    private final JdbcClient jdbc;
    private final SourceRepair sources;
    private final StartGate gate;
    private final AlertSettings settings;
    private final Clock clock;

    ScheduleRebuild(JdbcClient jdbc, SourceRepair sources, StartGate gate, AlertSettings settings, Clock clock) {
        this.jdbc = jdbc;
        this.sources = sources;
        this.gate = gate;
        this.settings = settings;
        this.clock = clock;
    }

    @Override
    public String name() {
        return AdminCalls.ALERTS_COPY;
    }

    @Override
    public Step check(@Nullable Id accountId, String cursor) {
        // Only the messages from a downtime tell what an edit left owing, so they come first.
        if (!gate.isOpen()) {
            return onTo(cursor);
        }
        if (cursor.equals(START)) {
            return accountId == null ? onTo(ACCOUNTS) : new Step(Tally.NONE, Set.of(accountId), RECOMPUTING);
        }
        String place = cursor.substring(1);
        return switch (cursor.substring(0, 1)) {
            case ACCOUNTS -> within(ACCOUNTS, sources.checkAccounts(place), CONTENT + SourceComparison.FIRST_PAGE);
            case CONTENT -> within(CONTENT, sources.checkContent(place), RECOMPUTING);
            case MARKING -> mark(accountId, List.of(Json.MAPPER.readValue(place, String[].class)));
            default -> onTo(isWaiting(accountId, Instant.parse(place)) ? cursor : null);
        };
    }

    @Override
    public Tally repair(Id accountId) {
        return sources.repair(accountId);
    }

    private static Step onTo(@Nullable String cursor) {
        return new Step(Tally.NONE, Set.of(), cursor);
    }

    private static Step within(String stage, Step step, String afterwards) {
        return new Step(step.tally(), step.suspects(), step.next() == null ? afterwards : stage + step.next());
    }

    /**
     * Has the firers look at each entry. Its time of change stays, so whatever it has missed still fires; and where it
     * goes over a time again, the firings' records keep any from repeating.
     */
    private Step mark(@Nullable Id accountId, List<String> after) {
        Instant now = clock.instant();
        return onTo(jdbc.sql("""
                        with batch as (
                            select account_id, user_id, id from entry where %s and (account_id, user_id, id) > (:after)
                            order by 1, 2, 3 limit :limit
                        ), marked as (
                            update entry e set is_stale = document is not null, next_at = case when document is not null then next_at end,
                                done_until = case when done_until > :ahead then greatest(set_at, :oldest) else done_until end
                            from batch b where (e.account_id, e.user_id, e.id) = (b.account_id, b.user_id, b.id)
                                and (document is not null or is_stale or next_at is not null))
                        select json_build_array(account_id, user_id, id)::text from batch
                        order by account_id desc, user_id desc, id desc limit 1""".formatted(SourceComparison.in(accountId)))
                .param("account", String.valueOf(accountId))
                .param("after", after)
                .param("limit", ENTRIES_A_STEP)
                .param("ahead", now.plus(SourceComparison.CLOCK_SKEW).atOffset(ZoneOffset.UTC))
                .param("oldest", settings.catchUpStart(now).atOffset(ZoneOffset.UTC))
                .query((row, n) -> MARKING + row.getString(1))
                .optional()
                .orElse(WAITING + now));
    }

    /** What has changed since the marking is not this rebuild's to wait for. */
    private boolean isWaiting(@Nullable Id accountId, Instant markedAt) {
        return jdbc.sql("select exists (select from entry where is_stale and set_at <= :at and %s)"
                        .formatted(SourceComparison.in(accountId)))
                .param("account", String.valueOf(accountId))
                .param("at", markedAt.atOffset(ZoneOffset.UTC))
                .query(Boolean.class)
                .single();
    }
}
