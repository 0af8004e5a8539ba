package org.kalends.alert.schedule;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.alerts.AlertSources;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.store.SqlArrays;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The SQL that reads and moves entries' places in the schedule. Whatever it reads stays locked for the transaction. */
@Component
public final class Schedule {
    private static final int OCTETS_A_READ = 2_000_000;

    private final JdbcClient jdbc;

    /** Where an entry stands once it has been looked at. {@code nextAt} is null if nothing is left to fire. */
    public record Step(
            ScheduledEntry.Key key,
            Instant doneUntil,
            @Nullable Instant nextAt) {}

    private record Subscriber(Id accountId, Id userId, Id collectionId) {}

    private record Row(ScheduledEntry entry, Set<Id> collectionIds) {}

    Schedule(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public boolean hasWork(Instant now) {
        return jdbc.sql("""
                select coalesce((select min(next_at) from entry) <= ?, false)
                    or (select max(set_at) from entry where is_stale) is not null""")
                .param(now.atOffset(ZoneOffset.UTC))
                .query(Boolean.class)
                .single();
    }

    /** Whether the entry still exists, with alerts of a user who may read it. */
    public boolean isArmed(ScheduledEntry.Key key) {
        return jdbc.sql("""
                select exists (select from entry join subscriber using (account_id, user_id)
                    where (account_id, user_id, id) = (?, ?, ?) and collection_id = any(collection_ids) and settings is not null)""")
                .params(
                        key.accountId().value(),
                        key.userId().value(),
                        key.entryId().value())
                .query(Boolean.class)
                .single();
    }

    /** Those that are due, or else those that have changed, latest first: a large import must hold up neither. */
    public List<ScheduledEntry> claim(Instant now, int limit) {
        // A burst finds the tables' statistics out of date, and a plan that reads a whole table would do so for each
        // batch.
        jdbc.sql("""
                select set_config(name, 'off', true)
                from unnest(array['enable_seqscan', 'enable_bitmapscan', 'enable_hashjoin', 'enable_mergejoin', 'jit']) as name""").query().singleColumn();
        List<ScheduledEntry> due = read(
                "next_at <= :now",
                "next_at",
                "skip locked",
                Map.of("now", now.atOffset(ZoneOffset.UTC), "limit", limit));
        return due.isEmpty() ? read("is_stale", "set_at desc", "skip locked", Map.of("limit", limit)) : due;
    }

    /**
     * Locks as many rows as the parameter {@code limit} says, and reads the first of them, or all unless they are large.
     * A compressed document counts as the most that it is likely to be, since measuring it would mean reading it.
     */
    List<ScheduledEntry> read(String condition, String order, String whenLocked, Map<String, Object> params) {
        List<Row> rows = jdbc.sql("""
                select account_id, user_id, id, kind, document, set_at, owed, done_until, collection_ids
                from (select *, sum(pg_column_size(document) * case when pg_column_compression(document) is null then 1 else 60 end)
                                    over (order by %2$s rows between unbounded preceding and 1 preceding) as before
                      from (select * from entry where %1$s order by %2$s limit :limit for update %3$s) locked) sized
                where coalesce(before, 0) < %4$s order by %2$s""".formatted(condition, order, whenLocked, OCTETS_A_READ))
                .params(params)
                .query((row, n) -> new Row(
                        new ScheduledEntry(
                                new ScheduledEntry.Key(
                                        new Id(row.getString(1)), new Id(row.getString(2)), new Id(row.getString(3))),
                                EntryKind.named(row.getString(4)).orElseThrow(),
                                row.getString(5),
                                List.of(),
                                row.getObject(6, OffsetDateTime.class).toInstant(),
                                Set.copyOf(List.of((String[]) row.getArray(7).getArray())),
                                row.getObject(8, OffsetDateTime.class).toInstant()),
                        SqlArrays.ids(row, "collection_ids")))
                .list();
        // Only now, as a change to a subscriber locks the entries first.
        Map<Subscriber, AlertSources.Settings> settings = rows.isEmpty() ? Map.of() : settings(rows);
        return rows.stream()
                .map(row -> row.entry()
                        .with(subscribers(row)
                                .map(settings::get)
                                .filter(Objects::nonNull)
                                .toList()))
                .toList();
    }

    private static Stream<Subscriber> subscribers(Row row) {
        ScheduledEntry.Key key = row.entry().key();
        return row.collectionIds().stream().sorted().map(id -> new Subscriber(key.accountId(), key.userId(), id));
    }

    private Map<Subscriber, AlertSources.Settings> settings(List<Row> rows) {
        List<Subscriber> wanted =
                rows.stream().flatMap(Schedule::subscribers).distinct().toList();
        Map<Subscriber, AlertSources.Settings> found = new HashMap<>();
        jdbc.sql("""
                select account_id, user_id, collection_id, settings
                from unnest(?::text[], ?::text[], ?::text[]) as wanted (account_id, user_id, collection_id)
                join subscriber using (account_id, user_id, collection_id) where settings is not null""")
                .param(column(wanted, Subscriber::accountId))
                .param(column(wanted, Subscriber::userId))
                .param(column(wanted, Subscriber::collectionId))
                .query((RowCallbackHandler) row -> found.put(
                        new Subscriber(new Id(row.getString(1)), new Id(row.getString(2)), new Id(row.getString(3))),
                        Json.MAPPER.readValue(row.getString(4), AlertSources.Settings.class)));
        return found;
    }

    public void advance(List<Step> steps) {
        jdbc.sql("""
                update entry set done_until = to_timestamp(done), next_at = to_timestamp(next), owed = '{}', is_stale = false
                from unnest(?::text[], ?::text[], ?::text[], ?::bigint[], ?::bigint[]) as step (account, "user", entry, done, next)
                where account_id = account and user_id = "user" and id = step.entry""")
                .param(column(steps, step -> step.key().accountId()))
                .param(column(steps, step -> step.key().userId()))
                .param(column(steps, step -> step.key().entryId()))
                .param(steps.stream()
                        .mapToLong(step -> step.doneUntil().getEpochSecond())
                        .toArray())
                .param(steps.stream()
                        .map(step ->
                                step.nextAt() == null ? null : step.nextAt().getEpochSecond())
                        .toArray(Long[]::new))
                .update();
    }

    private static <T> String[] column(List<T> rows, Function<T, Id> id) {
        return SqlArrays.of(rows.stream().map(id).toList());
    }
}
