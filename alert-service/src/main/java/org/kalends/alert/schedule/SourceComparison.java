package org.kalends.alert.schedule;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.Service;
import org.kalends.contracts.alerts.AlertSources;
import org.kalends.contracts.messages.SnapshotPage;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.internal.InternalClient;
import org.kalends.kit.internal.Snapshots;
import org.kalends.kit.rebuild.OlderSourceException;
import org.kalends.kit.store.Epochs;
import org.kalends.kit.store.SqlTimes;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Compares a page of event-service's snapshot with the copy's live rows in the same range. */
@Component
final class SourceComparison {
    static final String FIRST_PAGE = AlertSources.SUBSCRIBERS_PART + "...";
    /** A time further ahead than this is damage, which would keep alerts from firing. */
    static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

    private final JdbcClient jdbc;
    private final InternalClient client;
    private final Epochs epochs;
    private final Clock clock;

    /** Of an entry or a subscriber. It is text, as an invented row may have no valid ids. */
    record RowKey(String accountId, String userId, String id) {
        static RowKey of(AlertSources sources, Id userId, Id id) {
            return new RowKey(sources.accountId().value(), userId.value(), id.value());
        }
    }

    record Differences(
            SnapshotPage<AlertSources> page,
            boolean ofEntries,
            int checked,
            Set<RowKey> wrongOrMissing,
            List<RowKey> invented) {}

    @FunctionalInterface
    private interface Match {
        boolean holds(ResultSet row) throws SQLException;
    }

    SourceComparison(JdbcClient jdbc, InternalClient client, Epochs epochs, Clock clock) {
        this.jdbc = jdbc;
        this.client = client;
        this.epochs = epochs;
        this.clock = clock;
    }

    /** A condition with the parameter {@code account}. */
    static String in(@Nullable Id accountId) {
        return accountId == null ? "true" : "account_id = :account";
    }

    Differences compare(@Nullable Id accountId, String after) {
        SnapshotPage<AlertSources> page = Snapshots.page(
                client,
                Service.EVENT_SERVICE,
                accountId == null ? AlertSources.SNAPSHOT_PATH : AlertSources.ACCOUNT_PATH + accountId,
                after,
                AlertSources.class);
        OlderSourceException.check(epochs, Service.EVENT_SERVICE, page.epoch());
        Map<RowKey, Match> wanted = wanted(page);
        Set<RowKey> wrongOrMissing = new HashSet<>(wanted.keySet());
        List<RowKey> invented = new ArrayList<>();
        boolean ofEntries = after.startsWith(AlertSources.ENTRIES_PART);
        String order = ofEntries ? "(account_id, id)" : "(account_id, collection_id, user_id)";
        Optional<List<String>> last = Optional.ofNullable(page.next())
                .filter(next -> next.charAt(0) == after.charAt(0))
                .map(SourceComparison::key);
        jdbc.sql((ofEntries
                                ? "select account_id, user_id, id, kind, collection_ids, document, set_at from entry where document is not null"
                                : "select account_id, user_id, collection_id, settings from subscriber where settings is not null")
                        + " and " + in(accountId) + " and " + order + " > (:after)"
                        + (last.isEmpty() ? "" : " and " + order + " <= (:last)"))
                .param("account", String.valueOf(accountId))
                .param("after", key(after))
                .param("last", last.orElse(List.of()))
                .query((RowCallbackHandler) row -> {
                    RowKey key = new RowKey(row.getString(1), row.getString(2), row.getString(3));
                    Match match = wanted.get(key);
                    if (match == null) {
                        invented.add(key);
                    } else if (match.holds(row)) {
                        wrongOrMissing.remove(key);
                    }
                });
        return new Differences(page, ofEntries, wanted.size(), wrongOrMissing, invented);
    }

    private static List<String> key(String cursor) {
        return Arrays.stream(cursor.split("\\.", -1)).skip(1).toList();
    }

    private Map<RowKey, Match> wanted(SnapshotPage<AlertSources> page) {
        Instant ahead = clock.instant().plus(CLOCK_SKEW);
        Map<RowKey, Match> wanted = new HashMap<>();
        for (AlertSources sources : page.records()) {
            sources.subscribers()
                    .forEach(each -> wanted.put(
                            RowKey.of(sources, each.userId(), each.collectionId()),
                            row -> AlertSources.Settings.parse(row.getString("settings"))
                                    .equals(Optional.ofNullable(each.settings()))));
            sources.entries()
                    .forEach(each -> wanted.put(
                            RowKey.of(sources, each.userId(), each.id()),
                            row -> holds(row, requireNonNull(each.content()))
                                    && !SqlTimes.required(row, "set_at").isAfter(ahead)));
        }
        return wanted;
    }

    private static boolean holds(ResultSet row, AlertSources.Content content) throws SQLException {
        return content.kind().typeName().equals(row.getString("kind"))
                && content.collectionIds().stream()
                        .map(Id::value)
                        .collect(Collectors.toSet())
                        .equals(new HashSet<>(Arrays.asList(
                                (String[]) row.getArray("collection_ids").getArray())))
                && Json.same(content.document(), Json.MAPPER.readTree(row.getString("document")));
    }
}
