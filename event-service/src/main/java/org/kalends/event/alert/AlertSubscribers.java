package org.kalends.event.alert;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.alerts.AlertSources;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.event.account.Access;
import org.kalends.event.account.DirectoryReader;
import org.kalends.event.account.User;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Keeps alert-service told of who gets alerts from which of an account's calendars and task lists. */
@Component
public final class AlertSubscribers {
    private final JdbcClient jdbc;
    private final DirectoryReader directory;
    private final AlertOutbox outbox;

    private record Key(Id collectionId, Id userId) {}

    AlertSubscribers(JdbcClient jdbc, DirectoryReader directory, AlertOutbox outbox) {
        this.jdbc = jdbc;
        this.directory = directory;
        this.outbox = outbox;
    }

    /** Publishes the differences from what was last sent. Needs the account's lock. */
    public void update(Id accountId, List<Access> subscribers) {
        Map<Key, AlertSources.Settings> wanted = settings(subscribers);
        Map<Key, AlertSources.Settings> sent = new HashMap<>();
        jdbc.sql("select collection_id, user_id, settings from alert_subscriber where account_id = ?")
                .param(accountId.value())
                .query((RowCallbackHandler) row -> sent.put(
                        new Key(new Id(row.getString(1)), new Id(row.getString(2))),
                        Json.MAPPER.readValue(row.getString(3), AlertSources.Settings.class)));
        AlertOutbox.Changes changes = outbox.open(accountId);
        Stream.concat(wanted.keySet().stream(), sent.keySet().stream())
                .distinct()
                .filter(key -> !Objects.equals(wanted.get(key), sent.get(key)))
                .forEach(key -> {
                    save(accountId, key, wanted.get(key));
                    changes.add(new AlertSources.Subscriber(key.collectionId(), key.userId(), wanted.get(key)));
                });
        changes.send();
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
                .param("settings", settings == null ? null : Json.text(settings))
                .update();
    }
}
