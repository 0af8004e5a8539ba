package org.kalends.event.store;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.kalends.event.account.Access;
import org.kalends.json.Id;
import org.kalends.kit.store.SqlArrays;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads one period of many users' calendars, in any accounts, with a single statement. */
@Component
public final class PeriodScan {
    private static final String SQL = """
            select source.n, found.*, own_user, own_updated, own
            from unnest(:accounts::text[], :users::text[], :calendars::text[])
                with ordinality as source (account, principal, calendars, n)
            cross join %s
            left join lateral (
                select %s from calendar_object_user where source.account <> source.principal
                    and (account_id, object_id, principal_id) = (source.account, found.id, source.principal)
                offset 0) as mine on true""".formatted(
                    IndexedSpan.overlapping("""
                    select %s from calendar_object where %s and kind = 'Event'
                    and privacy <> 'secret' and %s""".formatted(
                                    EventStore.COLUMNS,
                                    Lead.PERIOD.ofAccount("source.account"),
                                    Lead.asFilter("collection_ids && string_to_array(source.calendars, ',')"))),
                    EventStore.OWN_COLUMNS);

    private final JdbcClient jdbc;
    private final EventStore events;

    /** Some calendars of one account, whose events are read with one user's own properties. */
    public interface Source {
        Access access();

        Set<Id> calendarIds();
    }

    PeriodScan(JdbcClient jdbc, EventStore events) {
        this.events = events;
        this.jdbc = jdbc;
    }

    /** Passes on every event that may touch the period, but none that is secret. It checks no rights. */
    public <S extends Source> void scan(
            List<S> sources, Instant after, Instant before, BiConsumer<S, EventRow> consumer) {
        jdbc.sql(SQL)
                .param(
                        "accounts",
                        SqlArrays.column(
                                sources, source -> source.access().accountId().value()))
                .param(
                        "users",
                        SqlArrays.column(
                                sources, source -> source.access().userId().value()))
                .param("calendars", SqlArrays.column(sources, source -> SqlArrays.joined(source.calendarIds())))
                .param("after", after.getEpochSecond())
                .param("before", before.getEpochSecond())
                .withFetchSize(EventStore.FETCH_SIZE)
                .query((RowCallbackHandler)
                        row -> consumer.accept(sources.get(row.getInt("n") - 1), events.eventRow(row)));
    }
}
