package org.kalends.alert.schedule;

import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.alerts.AlertSources;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.messaging.Effect;
import org.kalends.kit.messaging.Subscription;
import org.kalends.kit.store.CleanUp;
import org.kalends.kit.store.SqlArrays;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Applies what event-service says of entries and subscribers, whether it comes from Kafka or in a snapshot. */
@Component
final class SourceCopy implements CleanUp {
    /** Longer than a message is kept, as a dead letter too. */
    private static final Duration KEEP_TOMBSTONES_FOR = Duration.ofDays(40);

    private final JdbcClient jdbc;
    private final Rearming rearming;

    SourceCopy(JdbcClient jdbc, Rearming rearming) {
        this.jdbc = jdbc;
        this.rearming = rearming;
    }

    /** A replay copies the account anew, since a snapshot leaves no tombstone to keep an old message from reviving an entry. */
    @Bean
    Subscription<AlertSources> alertSourcesSubscription(SourceRepair repair) {
        return new Subscription<>(
                Topic.ALERT_SOURCES,
                message -> apply(message.epoch(), message.body()),
                message -> Effect.appliedIf(
                        repair.repair(message.accountId()).repaired() > 0, "The account's alerts are up to date"));
    }

    /** Needs the account's lock. The same version is applied again, which is how a snapshot repairs a bad row. */
    void apply(long epoch, AlertSources sources) {
        Id accountId = sources.accountId();
        // Triggers fall on whole seconds, so this changes no outcome, and spares work on a second change in the same
        // one.
        Instant at = sources.changedAt().truncatedTo(ChronoUnit.SECONDS);
        Map<String, Object> stamp = Map.of(
                "account",
                accountId.value(),
                "epoch",
                epoch,
                "version",
                sources.version(),
                "at",
                at.atOffset(ZoneOffset.UTC));
        byUser(sources.subscribers(), AlertSources.Subscriber::userId, AlertSources.Subscriber::collectionId)
                .forEach((userId, ids) -> rearming.rearm(accountId, userId, "collection_ids && :ids::text[]", ids, at));
        byUser(sources.entries(), AlertSources.Entry::userId, AlertSources.Entry::id)
                .forEach((userId, ids) -> rearming.rearm(accountId, userId, "id = any(:ids::text[])", ids, at));
        if (!sources.subscribers().isEmpty()) {
            saveSubscribers(stamp, sources.subscribers());
        }
        if (!sources.entries().isEmpty()) {
            saveEntries(stamp, sources.entries());
        }
        if (sources.departed() != null) {
            bury(
                    "account_id = :account and :user in (account_id, user_id)",
                    Map.of(
                            "account",
                            accountId.value(),
                            "user",
                            sources.departed().value()));
        }
    }

    private static <T> Map<Id, List<Id>> byUser(List<T> items, Function<T, Id> user, Function<T, Id> id) {
        return items.stream().collect(Collectors.groupingBy(user, Collectors.mapping(id, Collectors.toList())));
    }

    private void saveSubscribers(Map<String, Object> stamp, List<AlertSources.Subscriber> subscribers) {
        jdbc.sql("""
                insert into subscriber as old
                select :account, user_id, collection_id, :epoch, :version, clock_timestamp(), settings::json
                from unnest(:users::text[], :ids::text[], :settings::text[]) as each (user_id, collection_id, settings)
                on conflict (account_id, user_id, collection_id) do update
                set (epoch, version, seen_at, settings) = (excluded.epoch, excluded.version, excluded.seen_at, excluded.settings)
                where (old.epoch, old.version) <= (excluded.epoch, excluded.version)""")
                .params(stamp)
                .param(
                        "users",
                        SqlArrays.column(subscribers, each -> each.userId().value()))
                .param(
                        "ids",
                        SqlArrays.column(
                                subscribers, each -> each.collectionId().value()))
                .param(
                        "settings",
                        SqlArrays.column(
                                subscribers, each -> each.settings() == null ? null : Json.text(each.settings())))
                .update();
    }

    private void saveEntries(Map<String, Object> stamp, List<AlertSources.Entry> entries) {
        jdbc.sql("""
                insert into entry as old
                select :account, user_id, id, :epoch, :version, clock_timestamp(), kind,
                    string_to_array(coalesce(collections, ''), ' '), document::json, :at, '{}', :at, null, document is not null
                from unnest(:users::text[], :ids::text[], :kinds::text[], :collections::text[], :documents::text[])
                    as each (user_id, id, kind, collections, document)
                on conflict (account_id, user_id, id) do update
                set (epoch, version, seen_at, kind, collection_ids, document, is_stale) =
                    (excluded.epoch, excluded.version, excluded.seen_at, excluded.kind, excluded.collection_ids,
                     excluded.document, excluded.is_stale),
                    next_at = case when excluded.document is not null then old.next_at end
                where (old.epoch, old.version) <= (excluded.epoch, excluded.version)""")
                .params(stamp)
                .param("users", SqlArrays.column(entries, each -> each.userId().value()))
                .param("ids", SqlArrays.column(entries, each -> each.id().value()))
                .param("kinds", contents(entries, content -> content.kind().typeName()))
                .param(
                        "collections",
                        contents(entries, content -> String.join(" ", SqlArrays.of(content.collectionIds()))))
                .param("documents", contents(entries, content -> Json.text(content.document())))
                .update();
    }

    private static @Nullable String[] contents(
            List<AlertSources.Entry> entries, Function<AlertSources.Content, String> text) {
        return SqlArrays.column(entries, each -> each.content() == null ? null : text.apply(each.content()));
    }

    /** After a whole snapshot, what neither it nor a later message has had no longer exists. */
    void dropUnseenSince(OffsetDateTime start) {
        bury("seen_at < :start", Map.of("start", start));
    }

    private void bury(String condition, Map<String, Object> params) {
        jdbc.sql("""
                update entry set document = null, collection_ids = '{}', owed = '{}', next_at = null, is_stale = false
                where document is not null and\s""" + condition).params(params).update();
        jdbc.sql("update subscriber set settings = null where settings is not null and " + condition)
                .params(params)
                .update();
    }

    /** By the database's clock, like {@code seen_at}. */
    @Override
    public boolean deleteBatch(Instant now) {
        return Math.max(deleteTombstones("entry", "document"), deleteTombstones("subscriber", "settings")) == BATCH;
    }

    private int deleteTombstones(String table, String content) {
        return jdbc.sql("""
                delete from %1$s where ctid = any(array(
                    select ctid from %1$s where %2$s is null and seen_at < now() - make_interval(days => ?)
                    limit ? for update skip locked))""".formatted(table, content))
                .params((int) KEEP_TOMBSTONES_FOR.toDays(), BATCH)
                .update();
    }
}
