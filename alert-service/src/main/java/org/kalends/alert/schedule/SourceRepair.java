package org.kalends.alert.schedule;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.alert.AlertSettings;
import org.kalends.alert.schedule.SourceComparison.Differences;
import org.kalends.alert.schedule.SourceComparison.RowKey;
import org.kalends.contracts.Service;
import org.kalends.contracts.alerts.AlertSources;
import org.kalends.contracts.alerts.SubscriberCheck;
import org.kalends.json.Id;
import org.kalends.kit.internal.InternalClient;
import org.kalends.kit.rebuild.Copy.Step;
import org.kalends.kit.rebuild.Copy.Tally;
import org.kalends.kit.rebuild.OlderSourceException;
import org.kalends.kit.store.Epochs;
import org.kalends.kit.store.SqlArrays;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Makes the copy of entries and subscribers equal to what event-service has. */
@Component
final class SourceRepair {
    private final JdbcClient jdbc;
    private final InternalClient client;
    private final Epochs epochs;
    private final SourceComparison comparison;
    private final SourceCopy copy;
    private final AlertSettings settings;
    private final Clock clock;

    SourceRepair(
            JdbcClient jdbc,
            InternalClient client,
            Epochs epochs,
            SourceComparison comparison,
            SourceCopy copy,
            AlertSettings settings,
            Clock clock) {
        this.jdbc = jdbc;
        this.client = client;
        this.epochs = epochs;
        this.comparison = comparison;
        this.copy = copy;
        this.settings = settings;
        this.clock = clock;
    }

    /** Suspects the accounts with a row or tombstone whose version is too high, and so would outrank real changes. */
    Step checkAccounts(String after) {
        SubscriberCheck.Answer answer = checkSubscribers(null, after);
        List<Id> accountIds = List.copyOf(answer.versions().keySet());
        Set<Id> suspects = new TreeSet<>();
        jdbc.sql("""
                        select distinct account_id
                        from (select account_id, epoch, version from entry union all select account_id, epoch, version from subscriber) copied
                        left join unnest(:ids::text[], :versions::bigint[]) as source (account_id, latest) using (account_id)
                        where (epoch, version) > (:epoch, coalesce(latest, 0)) and account_id > :after""" + (answer.next() == null ? "" : " and account_id <= :last"))
                .param("ids", SqlArrays.of(accountIds))
                .param(
                        "versions",
                        accountIds.stream().map(answer.versions()::get).toArray(Long[]::new))
                .param("epoch", answer.epoch())
                .param("after", after)
                .param("last", answer.next())
                .query((RowCallbackHandler) row -> Id.parse(row.getString(1)).ifPresent(suspects::add));
        return new Step(new Tally(0, answer.repaired()), suspects, answer.next());
    }

    Step checkContent(String after) {
        Differences found = comparison.compare(null, after);
        Set<Id> suspects = new TreeSet<>();
        found.wrongOrMissing().forEach(key -> suspects.add(new Id(key.accountId())));
        found.invented()
                .forEach(key -> Id.parse(key.accountId()).ifPresentOrElse(suspects::add, () -> bury(found, key, 0)));
        return new Step(new Tally(found.checked(), 0), suspects, found.page().next());
    }

    /** Needs the account's lock. */
    Tally repair(Id accountId) {
        SubscriberCheck.Answer answer = checkSubscribers(accountId, "");
        long version = answer.versions().getOrDefault(accountId, 0L);
        int outranking = lowerVersions("entry", accountId, answer.epoch(), version)
                + lowerVersions("subscriber", accountId, answer.epoch(), version);
        int unusable = dropUnusable(accountId);
        Tally tally = Tally.NONE;
        String cursor = SourceComparison.FIRST_PAGE;
        while (cursor != null) {
            Differences found = comparison.compare(accountId, cursor);
            found.invented().forEach(key -> bury(found, key, version));
            replace(found);
            tally = tally.plus(new Tally(
                    found.checked(),
                    found.wrongOrMissing().size() + found.invented().size()));
            cursor = found.page().next();
        }
        // A row may be wrong in several of these ways.
        return new Tally(
                tally.checked(), answer.repaired() + Math.max(tally.repaired(), Math.max(outranking, unusable)));
    }

    private SubscriberCheck.Answer checkSubscribers(@Nullable Id accountId, String after) {
        SubscriberCheck.Answer answer = client.post(
                Service.EVENT_SERVICE,
                SubscriberCheck.PATH,
                new SubscriberCheck(accountId, after),
                SubscriberCheck.Answer.class);
        OlderSourceException.check(epochs, Service.EVENT_SERVICE, answer.epoch());
        return answer;
    }

    private int lowerVersions(String table, Id accountId, long epoch, long version) {
        return jdbc.sql(
                        "update " + table
                                + " set (epoch, version) = (:epoch, :version) where account_id = :account and (epoch, version) > (:epoch, :version)")
                .params(Map.of("account", accountId.value(), "epoch", epoch, "version", version))
                .update();
    }

    /** Applying a change reads the rows that it replaces, and keeps a later time of change. These come back as missing. */
    private int dropUnusable(Id accountId) {
        int entries = jdbc.sql("""
                        delete from entry where account_id = ? and (set_at > ? or (document is not null and (kind is null
                            or exists (select from unnest(collection_ids) as each where (each ~ '^[A-Za-z0-9_-]{1,255}$') is not true))))""")
                .params(
                        accountId.value(),
                        clock.instant().plus(SourceComparison.CLOCK_SKEW).atOffset(ZoneOffset.UTC))
                .update();
        List<List<String>> subscribers = new ArrayList<>();
        jdbc.sql(
                        "select user_id, collection_id, settings from subscriber where account_id = ? and settings is not null")
                .param(accountId.value())
                .query((RowCallbackHandler) row -> {
                    if (AlertSources.Settings.parse(row.getString(3)).isEmpty()) {
                        subscribers.add(List.of(accountId.value(), row.getString(1), row.getString(2)));
                    }
                });
        subscribers.forEach(
                key -> jdbc.sql("delete from subscriber where (account_id, user_id, collection_id) = (?, ?, ?)")
                        .params(key)
                        .update());
        return entries + subscribers.size();
    }

    /** As a tombstone, since the row may be real and have older messages on their way. */
    private void bury(Differences found, RowKey key, long version) {
        jdbc.sql(found.ofEntries() ? """
                        update entry set (epoch, version, seen_at) = (?, ?, clock_timestamp()),
                            document = null, collection_ids = '{}', owed = '{}', next_at = null, is_stale = false
                        where (account_id, user_id, id) = (?, ?, ?)""" : """
                        update subscriber set (epoch, version, seen_at) = (?, ?, clock_timestamp()), settings = null
                        where (account_id, user_id, collection_id) = (?, ?, ?)""")
                .params(found.page().epoch(), version, key.accountId(), key.userId(), key.id())
                .update();
    }

    /** Each is armed from its true time of change, but from no further back than an alert may be late. */
    private void replace(Differences found) {
        Instant now = clock.instant();
        Instant oldest = settings.catchUpStart(now);
        Set<RowKey> wanted = found.wrongOrMissing();
        found.page().records().stream()
                .collect(Collectors.groupingBy(each -> each.changedAt().isBefore(oldest)
                        ? oldest
                        : each.changedAt().isAfter(now) ? now : each.changedAt()))
                .forEach((at, parts) -> copy.apply(
                        found.page().epoch(),
                        new AlertSources(
                                parts.get(0).accountId(),
                                parts.get(0).version(),
                                at,
                                parts.stream()
                                        .flatMap(part -> part.entries().stream()
                                                .filter(each ->
                                                        wanted.contains(RowKey.of(part, each.userId(), each.id()))))
                                        .toList(),
                                parts.stream()
                                        .flatMap(part -> part.subscribers().stream()
                                                .filter(each -> wanted.contains(
                                                        RowKey.of(part, each.userId(), each.collectionId()))))
                                        .toList(),
                                null)));
    }
}
