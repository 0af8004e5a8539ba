package org.kalends.event.alert;

import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.alerts.AlertSources;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.event.account.Access;
import org.kalends.event.account.Account;
import org.kalends.event.account.DirectoryReader;
import org.kalends.event.account.User;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.store.SqlArrays;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Keeps alert-service told of who gets alerts from which of an account's calendars and task lists. */
@Component
public final class AlertSubscribers {
    /** In the stored settings rather than a column, so that an older replica which replaces them drops it too. */
    static final String CHANGED_AT = "changedAt";

    private final JdbcClient jdbc;
    private final DirectoryReader directory;
    private final AlertOutbox outbox;
    private final Clock clock;

    private record Key(Id collectionId, Id userId) {}

    AlertSubscribers(JdbcClient jdbc, DirectoryReader directory, AlertOutbox outbox, Clock clock) {
        this.clock = clock;
        this.jdbc = jdbc;
        this.directory = directory;
        this.outbox = outbox;
    }

    /** Publishes the differences from what was last sent. Needs the account's lock. */
    public void update(Id accountId, List<Access> subscribers) {
        publishDifferences(accountId, subscribers);
    }

    /** The same, and says how many there were. */
    int publishDifferences(Id accountId, List<Access> subscribers) {
        Map<Key, AlertSources.Settings> wanted = settings(subscribers);
        List<Key> differences = differences(wanted, sent(Set.of(accountId)).getOrDefault(accountId, Map.of()));
        AlertOutbox.Changes changes = outbox.open(accountId);
        for (Key key : differences) {
            save(accountId, key, wanted.get(key));
            changes.add(new AlertSources.Subscriber(key.collectionId(), key.userId(), wanted.get(key)));
        }
        changes.send();
        return differences.size();
    }

    /** Those of the accounts that have any. */
    List<Id> withDifferences(Set<Id> accountIds) {
        Map<Id, Account> accounts = directory.accounts(accountIds);
        Map<Id, Map<Key, Optional<AlertSources.Settings>>> sent = sent(accountIds);
        return accountIds.stream()
                .filter(id -> !differences(
                                settings(Optional.ofNullable(accounts.get(id))
                                        .map(directory::subscribers)
                                        .orElse(List.of())),
                                sent.getOrDefault(id, Map.of()))
                        .isEmpty())
                .toList();
    }

    private static List<Key> differences(
            Map<Key, AlertSources.Settings> wanted, Map<Key, Optional<AlertSources.Settings>> sent) {
        return Stream.concat(wanted.keySet().stream(), sent.keySet().stream())
                .distinct()
                .filter(key -> !wanted.containsKey(key)
                        || !Optional.of(wanted.get(key)).equals(sent.get(key)))
                .toList();
    }

    /** By account. Settings that cannot be read are empty, and so get replaced. */
    private Map<Id, Map<Key, Optional<AlertSources.Settings>>> sent(Set<Id> accountIds) {
        Map<Id, Map<Key, Optional<AlertSources.Settings>>> sent = new HashMap<>();
        jdbc.sql("select account_id, collection_id, user_id, settings from alert_subscriber where account_id = any(?)")
                .param(SqlArrays.of(accountIds))
                .query((RowCallbackHandler) row -> sent.computeIfAbsent(new Id(row.getString(1)), id -> new HashMap<>())
                        .put(
                                new Key(new Id(row.getString(2)), new Id(row.getString(3))),
                                AlertSources.Settings.parse(row.getString(4))));
        return sent;
    }

    private Map<Key, AlertSources.Settings> settings(List<Access> subscribers) {
        Map<Id, User> sharees = new HashMap<>();
        if (subscribers.size() > 1) {
            directory
                    .users(subscribers.stream().map(Access::userId).collect(Collectors.toSet()))
                    .forEach(user -> sharees.put(user.id(), user));
        }
        Map<Key, AlertSources.Settings> settings = new HashMap<>();
        for (Access access : subscribers) {
            User user = access.ownsAccount() ? access.account().owner() : sharees.get(access.userId());
            if (user != null && !user.principal().disabled()) {
                access.ofEveryKind()
                        .forEach(each -> each.readableCalendars().stream()
                                .filter(id ->
                                        each.isSubscribed(id) && !each.account().isTrash(id))
                                .forEach(id ->
                                        settings.put(new Key(id, user.id()), settings(each, user.principal(), id))));
            }
        }
        return settings;
    }

    private static AlertSources.Settings settings(Access access, DirectoryEntity.Principal user, Id calendarId) {
        DirectoryEntity.UserSettings own = access.ownSettings(calendarId).orElseThrow();
        Zone zone = access.calendar(calendarId).orElseThrow().timeZone();
        String ofAccount = access.account().owner().principal().timeZone();
        return new AlertSources.Settings(
                user.email(),
                zone == null ? null : zone.id(),
                ofAccount == null ? user.timeZone() : ofAccount,
                own.defaultAlertsWithTime(),
                own.defaultAlertsWithoutTime());
    }

    private void save(Id accountId, Key key, AlertSources.@Nullable Settings settings) {
        jdbc.sql(
                        settings == null
                                ? "delete from alert_subscriber where (account_id, collection_id, user_id) = (:account, :collection, :user)"
                                : """
                        insert into alert_subscriber values (:account, :collection, :user, :settings::json)
                        on conflict (account_id, collection_id, user_id) do update set settings = excluded.settings""")
                .param("account", accountId.value())
                .param("collection", key.collectionId().value())
                .param("user", key.userId().value())
                .param(
                        "settings",
                        settings == null
                                ? null
                                : Json.text(Json.MAPPER
                                        .<ObjectNode>valueToTree(settings)
                                        .put(CHANGED_AT, clock.instant().getEpochSecond())))
                .update();
    }
}
