package org.kalends.alert.push;

import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.kalends.contracts.messages.FiredAlerts;
import org.kalends.contracts.messages.StateChange;
import org.kalends.json.Id;
import org.kalends.kit.store.CleanUp;
import org.kalends.kit.store.SqlArrays;
import org.kalends.kit.store.SqlTimes;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The messages that push services have yet to take. */
@Component
final class Backlog implements CleanUp {
    /** A subscription that is being deleted is waited for and then skipped, where the foreign key would fail. */
    private static final String INSERT_FOR_SUBSCRIBERS = """
            insert into push_message (subscription_id, kind, subject, content, queued_at, expires_at)
            select s.id, :kind, m.subject, m.content, :now, to_timestamp(m.expires)
            from unnest(:users::text[], :subjects::text[], :contents::text[], :expiries::bigint[])
                with ordinality m (user_id, subject, content, expires, place)
            join push_subscription s on s.user_id = m.user_id
            where s.verified and (s.types is null or :type = any(s.types))
            order by m.place, s.id for key share of s
            on conflict (subscription_id, kind, subject) do
            """;

    private final JdbcClient jdbc;
    private final PushSettings settings;
    private final PushMetrics metrics;

    private record Entry(Id userId, String subject, String content, Instant since) {}

    Backlog(JdbcClient jdbc, PushSettings settings, PushMetrics metrics) {
        this.jdbc = jdbc;
        this.settings = settings;
        this.metrics = metrics;
    }

    void addVerification(PushSubscription subscription, Instant now) {
        jdbc.sql("""
                insert into push_message (subscription_id, kind, subject, content, queued_at, expires_at)
                values (?, ?, '', ?, ?, ?)""")
                .params(
                        subscription.id().value(),
                        Kind.VERIFICATION.code,
                        Push.verification(subscription),
                        SqlTimes.of(now),
                        SqlTimes.of(now.plus(settings.ttl())))
                .update();
    }

    /** The recipients who have a push subscription. */
    Set<Id> subscribedAmong(StateChange change) {
        return jdbc.sql("select user_id from push_subscription where verified and user_id = any(?)")
                .param(SqlArrays.of(change.recipients().stream()
                        .map(StateChange.Recipient::principalId)
                        .toList()))
                .query((row, n) -> new Id(row.getString(1)))
                .set();
    }

    /** Each state replaces any that is waiting for the same account and type. Says whether anyone subscribes. */
    boolean addStates(Id accountId, StateChange change, Instant now) {
        String subject = Push.subject(accountId, change.type());
        // One statement cannot write a row twice.
        Map<Id, Entry> latest = new LinkedHashMap<>();
        change.recipients()
                .forEach(to -> latest.put(to.principalId(), new Entry(to.principalId(), subject, to.state(), now)));
        return add(
                Kind.STATE,
                change.type().typeName(),
                latest.values(),
                "update set content = excluded.content, expires_at = excluded.expires_at",
                now);
    }

    /** Says whether anyone subscribes. */
    boolean addAlerts(FiredAlerts fired, Instant now) {
        List<Entry> entries = fired.firings().stream()
                .map(firing ->
                        new Entry(firing.userId(), firing.id().value(), Push.calendarAlert(firing), firing.triggerAt()))
                .toList();
        return add(Kind.ALERT, FiredAlerts.Firing.TYPE, entries, "nothing", now);
    }

    private boolean add(Kind kind, String type, Collection<Entry> entries, String onConflict, Instant now) {
        return jdbc.sql(INSERT_FOR_SUBSCRIBERS + onConflict)
                        .param("kind", kind.code)
                        .param("type", type)
                        .param("now", SqlTimes.of(now))
                        .param(
                                "users",
                                SqlArrays.of(entries.stream().map(Entry::userId).toList()))
                        .param("subjects", entries.stream().map(Entry::subject).toArray(String[]::new))
                        .param("contents", entries.stream().map(Entry::content).toArray(String[]::new))
                        .param(
                                "expiries",
                                entries.stream()
                                        .mapToLong(entry -> entry.since()
                                                .plus(settings.ttl())
                                                .getEpochSecond())
                                        .toArray())
                        .update()
                > 0;
    }

    /** After a change of its types. */
    void dropUnwanted(PushSubscription subscription) {
        List<String> types = subscription.terms().types();
        if (types != null) {
            jdbc.sql("""
                    delete from push_message where subscription_id = ? and kind <> ?
                        and case kind when ? then ? else split_part(subject, '/', 2) end <> all(?)""")
                    .params(
                            subscription.id().value(),
                            Kind.VERIFICATION.code,
                            Kind.ALERT.code,
                            FiredAlerts.Firing.TYPE,
                            types.toArray(String[]::new))
                    .update();
        }
    }

    Optional<Push> next(Id subscriptionId, Instant now) {
        List<Push.Part> waiting = jdbc.sql(
                        "select * from push_message where subscription_id = ? and expires_at > ? order by kind, id limit ?")
                .params(subscriptionId.value(), SqlTimes.of(now), Push.MAX_PARTS)
                .query((row, n) -> new Push.Part(
                        row.getLong("id"),
                        Kind.of(row.getInt("kind")),
                        row.getString("subject"),
                        row.getString("content"),
                        SqlTimes.required(row, "expires_at")))
                .list();
        return waiting.isEmpty() ? Optional.empty() : Optional.of(Push.of(waiting));
    }

    /** A state that was replaced while the push was on its way stays. Says whether anything was removed. */
    boolean remove(Push push) {
        return jdbc.sql(
                                "delete from push_message where (id, content) in (select * from unnest(?::bigint[], ?::text[]))")
                        .param(push.parts().stream().mapToLong(Push.Part::id).toArray())
                        .param(push.parts().stream().map(Push.Part::content).toArray(String[]::new))
                        .update()
                > 0;
    }

    @Override
    public boolean deleteBatch(Instant now) {
        List<Kind> expired = jdbc.sql("""
                delete from push_message
                where id in (select id from push_message where expires_at <= ? limit ? for update skip locked)
                returning kind""")
                .params(SqlTimes.of(now), BATCH)
                .query((row, n) -> Kind.of(row.getInt(1)))
                .list();
        expired.forEach(metrics::expired);
        return expired.size() == BATCH;
    }
}
