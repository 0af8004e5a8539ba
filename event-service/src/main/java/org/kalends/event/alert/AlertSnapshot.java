package org.kalends.event.alert;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.alerts.AlertSources;
import org.kalends.contracts.messages.SnapshotPage;
import org.kalends.event.account.Accounts;
import org.kalends.event.account.DirectoryReader;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.store.Epochs;
import org.kalends.kit.store.Transactions;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Everything that alerts are worked out from, in pages: first all subscribers, and then all entries. */
@RestController
final class AlertSnapshot {
    private static final String SUBSCRIBERS = AlertSources.SUBSCRIBERS_PART;
    private static final String ENTRIES = AlertSources.ENTRIES_PART;
    private static final int SUBSCRIBERS_A_PAGE = 200;
    private static final int ENTRIES_A_PAGE = 1000;
    private static final int OCTETS_A_PAGE = 8_000_000;

    private final JdbcClient jdbc;
    private final Transactions transactions;
    private final Epochs epochs;
    private final Accounts accounts;
    private final DirectoryReader directory;
    private final AlertEntries entries;
    private final AlertOutbox outbox;
    private final ChangeTimes changeTimes;
    private final Clock clock;

    private record Found<T>(Id accountId, T item) {}

    AlertSnapshot(
            JdbcClient jdbc,
            Transactions transactions,
            Epochs epochs,
            Accounts accounts,
            DirectoryReader directory,
            AlertEntries entries,
            AlertOutbox outbox,
            ChangeTimes changeTimes,
            Clock clock) {
        this.changeTimes = changeTimes;
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.epochs = epochs;
        this.accounts = accounts;
        this.directory = directory;
        this.entries = entries;
        this.outbox = outbox;
        this.clock = clock;
    }

    /** {@code after} is the part, and then the last key in it, joined by dots. */
    @GetMapping(AlertSources.SNAPSHOT_PATH)
    ResponseEntity<SnapshotPage<AlertSources>> page(
            @RequestParam(name = "after", defaultValue = SUBSCRIBERS + "...") String after,
            @RequestParam(name = "dated", defaultValue = "false") boolean isDated) {
        return page(null, isDated, after);
    }

    @GetMapping(AlertSources.ACCOUNT_PATH + "{account}")
    ResponseEntity<SnapshotPage<AlertSources>> pageOfAccount(
            @PathVariable String account,
            @RequestParam(name = "after", defaultValue = SUBSCRIBERS + "...") String after) {
        return page(new Id(account), true, after);
    }

    private ResponseEntity<SnapshotPage<AlertSources>> page(@Nullable Id only, boolean isDated, String after) {
        if (!accounts.isCaughtUp()) {
            return ResponseEntity.status(HttpStatus.SERVICE_UNAVAILABLE).build();
        }
        List<String> cursor = List.of(after.split("\\.", -1));
        boolean ofSubscribers = cursor.get(0).equals(SUBSCRIBERS);
        if (cursor.size() != (ofSubscribers ? 4 : 3)) {
            return ResponseEntity.badRequest().build();
        }
        List<String> key = cursor.subList(1, cursor.size());
        return ResponseEntity.ok(transactions.read(() -> {
            SnapshotPage<AlertSources> page = ofSubscribers ? subscribers(only, key) : entries(only, key);
            return !isDated
                    ? page
                    : new SnapshotPage<>(
                            page.epoch(),
                            page.records().stream()
                                    .flatMap(read -> changeTimes.split(read).stream())
                                    .toList(),
                            page.next());
        }));
    }

    private static String condition(@Nullable Id only) {
        return only == null ? "true" : "account_id = ?";
    }

    private static List<String> parameters(@Nullable Id only) {
        return only == null ? List.of() : List.of(only.value());
    }

    private SnapshotPage<AlertSources> subscribers(@Nullable Id only, List<String> after) {
        List<Found<AlertSources.Subscriber>> found = jdbc.sql("""
                select account_id, collection_id, user_id, settings from alert_subscriber
                where %s and (account_id, collection_id, user_id) > (?, ?, ?) order by 1, 2, 3 limit ?""".formatted(condition(only)))
                .params(parameters(only))
                .params(after)
                .param(SUBSCRIBERS_A_PAGE)
                .query((row, n) -> new Found<>(
                        new Id(row.getString(1)),
                        new AlertSources.Subscriber(
                                new Id(row.getString(2)),
                                new Id(row.getString(3)),
                                Json.MAPPER.readValue(row.getString(4), AlertSources.Settings.class))))
                .list();
        List<AlertSources> records = new ArrayList<>();
        byAccount(found).forEach((accountId, subscribers) -> records.add(sources(accountId, List.of(), subscribers)));
        String next = last(found)
                .map(last -> SUBSCRIBERS + "." + last.accountId() + "."
                        + last.item().collectionId() + "." + last.item().userId())
                .orElse(ENTRIES + "..");
        return new SnapshotPage<>(epochs.own(), records, next);
    }

    /** A page is so many stored entries, with alerts or not, so that none takes long. */
    private SnapshotPage<AlertSources> entries(@Nullable Id only, List<String> after) {
        List<Found<Id>> found = jdbc.sql("""
                select account_id, id
                from (select *, sum(octets) over (order by account_id, id) as so_far
                      from (select account_id, id, octets from calendar_object
                            where %s and (account_id, id) > (?, ?) order by 1, 2 limit ?) first) sized
                where so_far <= ? order by 1, 2""".formatted(condition(only)))
                .params(parameters(only))
                .params(after)
                .params(ENTRIES_A_PAGE, OCTETS_A_PAGE)
                .query((row, n) -> new Found<>(new Id(row.getString(1)), new Id(row.getString(2))))
                .list();
        Map<Id, List<Id>> ids = byAccount(found);
        List<AlertSources> records = new ArrayList<>();
        directory.accounts(ids.keySet()).forEach((accountId, account) -> {
            List<AlertSources.Entry> withAlerts = new ArrayList<>();
            entries.read(account, entries.of(accountId, requireNonNull(ids.get(accountId))), withAlerts::add);
            if (!withAlerts.isEmpty()) {
                records.add(sources(accountId, withAlerts, List.of()));
            }
        });
        String next = last(found)
                .map(last -> ENTRIES + "." + last.accountId() + "." + last.item())
                .orElse(null);
        return new SnapshotPage<>(epochs.own(), records, next);
    }

    private AlertSources sources(
            Id accountId, List<AlertSources.Entry> found, List<AlertSources.Subscriber> subscribers) {
        return new AlertSources(accountId, outbox.version(accountId), clock.instant(), found, subscribers, null);
    }

    private static <T> Map<Id, List<T>> byAccount(List<Found<T>> found) {
        return found.stream()
                .collect(Collectors.groupingBy(Found::accountId, Collectors.mapping(Found::item, Collectors.toList())));
    }

    private static <T> Optional<T> last(List<T> list) {
        return list.isEmpty() ? Optional.empty() : Optional.of(list.get(list.size() - 1));
    }
}
