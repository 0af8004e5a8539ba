package org.kalends.event.alert;

import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.contracts.alerts.AlertSources;
import org.kalends.json.Id;
import org.kalends.kit.store.SqlArrays;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Finds when each item of a snapshot last changed. With that, a repair can fire what a damaged row has missed, and still
 * not what was past when it was set.
 */
@Component
final class ChangeTimes {
    /** The longest catch-up window. */
    private static final Duration LOOK_BACK = Duration.ofDays(7);

    private final JdbcClient jdbc;

    private record Subscription(String userId, String collectionId) {}

    ChangeTimes(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Splits what was read just now by those times. */
    List<AlertSources> split(AlertSources read) {
        Instant longAgo = read.changedAt().minus(LOOK_BACK);
        Map<Subscription, Instant> subscribed = ofSubscriptions(read);
        Map<String, Instant> edited = ofEntries(read, longAgo);
        List<AlertSources> parts = new ArrayList<>();
        read.subscribers().stream()
                .collect(Collectors.groupingBy(each -> subscribed.getOrDefault(
                        new Subscription(
                                each.userId().value(), each.collectionId().value()),
                        longAgo)))
                .forEach((at, some) ->
                        parts.add(new AlertSources(read.accountId(), read.version(), at, List.of(), some, null)));
        read.entries().stream()
                .collect(Collectors.groupingBy(each -> Stream.concat(
                                Stream.of(edited.getOrDefault(each.id().value(), longAgo)),
                                collections(each)
                                        .map(id -> subscribed.getOrDefault(
                                                new Subscription(each.userId().value(), id.value()), longAgo)))
                        .max(Comparator.naturalOrder())
                        .orElseThrow()))
                .forEach((at, some) ->
                        parts.add(new AlertSources(read.accountId(), read.version(), at, some, List.of(), null)));
        return parts;
    }

    private static Stream<Id> collections(AlertSources.Entry entry) {
        return Stream.ofNullable(entry.content()).flatMap(content -> content.collectionIds().stream());
    }

    private Map<Subscription, Instant> ofSubscriptions(AlertSources read) {
        Map<Subscription, Instant> times = new HashMap<>();
        jdbc.sql("""
                        select user_id, collection_id, (settings ->> :name)::bigint from alert_subscriber
                        where account_id = :account and user_id = any(:users) and settings ->> :name is not null""")
                .param("name", AlertSubscribers.CHANGED_AT)
                .param("account", read.accountId().value())
                .param(
                        "users",
                        SqlArrays.of(Stream.concat(
                                        read.subscribers().stream().map(AlertSources.Subscriber::userId),
                                        read.entries().stream().map(AlertSources.Entry::userId))
                                .collect(Collectors.toSet())))
                .query((RowCallbackHandler) row -> times.put(
                        new Subscription(row.getString(1), row.getString(2)), Instant.ofEpochSecond(row.getLong(3))));
        return times;
    }

    private Map<String, Instant> ofEntries(AlertSources read, Instant since) {
        Map<String, Instant> times = new HashMap<>();
        jdbc.sql(
                        "select record_id, max(changed_at) from change_log where account_id = ? and changed_at > ? and record_id = any(?) group by 1")
                .params(read.accountId().value(), since.atOffset(ZoneOffset.UTC))
                .param(SqlArrays.of(
                        read.entries().stream().map(AlertSources.Entry::id).toList()))
                .query((RowCallbackHandler) row -> times.put(
                        row.getString(1), row.getObject(2, OffsetDateTime.class).toInstant()));
        return times;
    }
}
