package org.kalends.alert.firing;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.kalends.alert.AlertSettings;
import org.kalends.json.Id;
import org.kalends.kit.store.CleanUp;
import org.kalends.kit.store.SqlArrays;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Records firings, so that each happens once and no user gets too many. */
@Component
final class Firings implements CleanUp {
    private static final Duration HOUR = Duration.ofHours(1);

    private final JdbcClient jdbc;
    private final AlertSettings settings;

    /** {@code limitedUntil} names the users of whom some were refused, with the end of their hour. */
    record Admitted(List<Due> firings, int refused, Map<Id, Instant> limitedUntil) {}

    private record Allowance(Instant endsAt, int used) {}

    Firings(JdbcClient jdbc, AlertSettings settings) {
        this.jdbc = jdbc;
        this.settings = settings;
    }

    /** Those that have not fired before and are within their user's limit, earliest first. */
    Admitted admit(List<Due> due, Instant now) {
        List<Due> fresh = due.isEmpty() ? due : withoutRecord(due);
        if (fresh.isEmpty()) {
            return new Admitted(List.of(), 0, Map.of());
        }
        Map<Id, Allowance> allowances = lock(fresh, now);
        List<Due> admitted = new ArrayList<>();
        Map<Id, Instant> limitedUntil = new HashMap<>();
        for (Due each : fresh) {
            Allowance allowance = requireNonNull(allowances.get(each.userId()));
            if (allowance.used() < settings.maxPerHour()) {
                admitted.add(each);
                allowances.put(each.userId(), new Allowance(allowance.endsAt(), allowance.used() + 1));
            } else {
                limitedUntil.put(each.userId(), allowance.endsAt());
            }
        }
        record(admitted, allowances);
        return new Admitted(admitted, fresh.size() - admitted.size(), limitedUntil);
    }

    /** Nobody else can record one of them meanwhile, since their entries are locked. */
    private List<Due> withoutRecord(List<Due> due) {
        Set<String> recorded = jdbc.sql("select id from firing where id = any(?)")
                .param(ids(due))
                .query((row, n) -> row.getString(1))
                .set();
        return due.stream()
                .filter(each -> !recorded.contains(each.id().value()))
                .sorted(Comparator.comparing(each -> each.trigger().at()))
                .toList();
    }

    /** In order of id, so that two batches cannot deadlock. */
    private Map<Id, Allowance> lock(List<Due> due, Instant now) {
        Map<Id, Allowance> allowances = new HashMap<>();
        jdbc.sql("""
                insert into allowance as old select unnest(:users::text[]), :end, 0
                on conflict (user_id) do update set
                    ends_at = case when old.ends_at <= :now then excluded.ends_at else old.ends_at end,
                    used = case when old.ends_at <= :now then 0 else old.used end
                returning user_id, ends_at, used""")
                .param(
                        "users",
                        SqlArrays.of(due.stream()
                                .map(Due::userId)
                                .distinct()
                                .sorted()
                                .toList()))
                .param("now", now.atOffset(ZoneOffset.UTC))
                .param("end", now.plus(HOUR).atOffset(ZoneOffset.UTC))
                .query((RowCallbackHandler) row -> allowances.put(
                        new Id(row.getString(1)),
                        new Allowance(row.getObject(2, OffsetDateTime.class).toInstant(), row.getInt(3))));
        return allowances;
    }

    private void record(List<Due> admitted, Map<Id, Allowance> allowances) {
        jdbc.sql("""
                with recorded as (
                    insert into firing select id, to_timestamp(at) from unnest(?::text[], ?::bigint[]) as each (id, at))
                update allowance set used = counted from unnest(?::text[], ?::integer[]) as each (id, counted) where user_id = id""")
                .param(ids(admitted))
                .param(admitted.stream()
                        .mapToLong(each -> each.trigger().at().getEpochSecond())
                        .toArray())
                .param(SqlArrays.of(allowances.keySet()))
                .param(allowances.values().stream().mapToInt(Allowance::used).toArray())
                .update();
    }

    private static String[] ids(List<Due> due) {
        return SqlArrays.of(due.stream().map(Due::id).toList());
    }

    /** A trigger that is past the catch-up window cannot fire again. */
    @Override
    public boolean deleteBatch(Instant now) {
        int firings = jdbc.sql(
                        "delete from firing where id = any(array(select id from firing where trigger_at < ? limit ? for update skip locked))")
                .params(settings.catchUpStart(now).minus(Duration.ofDays(1)).atOffset(ZoneOffset.UTC), BATCH)
                .update();
        int allowances = jdbc.sql(
                        "delete from allowance where user_id = any(array(select user_id from allowance where ends_at < ? limit ? for update skip locked))")
                .params(now.minus(Duration.ofDays(1)).atOffset(ZoneOffset.UTC), BATCH)
                .update();
        return Math.max(firings, allowances) == BATCH;
    }
}
