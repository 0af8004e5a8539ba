package org.kalends.alert.schedule;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.kalends.alert.AlertSettings;
import org.kalends.alert.trigger.Trigger;
import org.kalends.json.Id;
import org.kalends.kit.Faults;
import org.kalends.kit.store.SqlArrays;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Readies entries for a change, before it is stored. What the change puts in the past must not fire. What was due
 * before it and has not fired yet, as after downtime, still must, if the change leaves it in place.
 */
@Component
final class Rearming {
    private static final Logger LOG = LoggerFactory.getLogger(Rearming.class);

    private static final String MAY_BE_OWED =
            "((is_stale or next_at <= greatest(set_at, :at)) is true and done_until < greatest(set_at, :at))";

    private static final int PAGE = 500;

    private final JdbcClient jdbc;
    private final Schedule schedule;
    private final AlertSettings settings;

    Rearming(JdbcClient jdbc, Schedule schedule, AlertSettings settings) {
        this.jdbc = jdbc;
        this.schedule = schedule;
        this.settings = settings;
    }

    /** {@code which} is a condition on one user's entries, and may use the parameter {@code ids}. */
    void rearm(Id accountId, Id userId, String which, List<Id> ids, Instant changedAt) {
        String match = "account_id = :account and user_id = :user and " + which;
        Map<String, Object> params = Map.of(
                "account", accountId.value(),
                "user", userId.value(),
                "ids", SqlArrays.of(ids),
                "at", changedAt.atOffset(ZoneOffset.UTC));
        List<Id> owing = new ArrayList<>();
        Iterator<ScheduledEntry> candidates = all(match + " and " + MAY_BE_OWED, params);
        while (candidates.hasNext()) {
            ScheduledEntry entry = candidates.next();
            List<String> owed = owed(entry, changedAt);
            if (!owed.isEmpty()) {
                owing.add(entry.key().entryId());
                jdbc.sql("""
                        update entry set set_at = greatest(set_at, :at), owed = :owed, is_stale = true
                        where account_id = :account and user_id = :user and id = :id""")
                        .params(params)
                        .param("id", entry.key().entryId().value())
                        .param("owed", owed.toArray(String[]::new))
                        .update();
            }
        }
        // This may go back over triggers that have fired, whose records keep them from firing again.
        jdbc.sql("""
                update entry set set_at = greatest(set_at, :at), done_until = greatest(set_at, :at), owed = '{}',
                    is_stale = document is not null
                where id <> all(:owing::text[]) and\s""" + match).params(params).param("owing", SqlArrays.of(owing)).update();
    }

    /** They are read a page at a time, as they are asked for. */
    private Iterator<ScheduledEntry> all(String condition, Map<String, Object> params) {
        Function<String, List<ScheduledEntry>> pageAfter = id -> {
            Map<String, Object> paged = new HashMap<>(params);
            paged.putAll(Map.of("after", id, "limit", PAGE));
            return schedule.read(condition + " and id > :after", "id", "", paged);
        };
        return Stream.iterate(
                        pageAfter.apply(""),
                        page -> !page.isEmpty(),
                        page -> pageAfter.apply(
                                page.get(page.size() - 1).key().entryId().value()))
                .flatMap(List::stream)
                .iterator();
    }

    private List<String> owed(ScheduledEntry entry, Instant changedAt) {
        Instant until = entry.setAt().isAfter(changedAt) ? entry.setAt() : changedAt;
        try {
            // Twice the window, so that what is too late by now is still counted as dropped.
            Instant after = until.minus(settings.catchUpWindow().multipliedBy(2));
            return entry.triggers().stream()
                    .flatMap(triggers -> entry.pending(triggers, after, until).stream())
                    .map(Trigger::key)
                    .toList();
        } catch (RuntimeException e) {
            // The change may be what mends it.
            LOG.warn("The alerts of {} could not be worked out", entry.key().entryId(), Faults.redacted(e));
            return List.of();
        }
    }
}
