package org.kalends.calendar.notification;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.calendar.audit.Actor;
import org.kalends.calendar.principal.Principals;
import org.kalends.calendar.store.SharedLogs;
import org.kalends.contracts.DataType;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.jmap.set.DestroyOnly;
import org.kalends.jmap.set.SetTarget;
import org.kalends.jmap.sync.ChangeSource;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.SharingSettings;
import org.kalends.kit.store.ChangeLog;
import org.kalends.kit.store.CleanUp;
import org.kalends.kit.store.SqlArrays;
import org.kalends.kit.store.Viewer;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Stores each user's share notifications. Every change is made under the {@link SharedLogs} lock. */
@Component
public final class ShareNotifications implements CleanUp {
    private final JdbcClient jdbc;
    private final ChangeLog changeLog;
    private final SharedLogs logs;
    private final Principals principals;
    private final SharingSettings settings;
    private final Clock clock;

    /** A user's {@code myRights} before and after a change; null where the object did not exist for them. */
    public record Notice(
            DataType objectType,
            Id objectAccountId,
            Id objectId,
            String name,
            @Nullable ObjectNode oldRights,
            @Nullable ObjectNode newRights) {}

    private record Key(Id userId, Id id) {}

    ShareNotifications(
            JdbcClient jdbc,
            ChangeLog changeLog,
            SharedLogs logs,
            Principals principals,
            SharingSettings settings,
            Clock clock) {
        this.jdbc = jdbc;
        this.changeLog = changeLog;
        this.logs = logs;
        this.principals = principals;
        this.settings = settings;
        this.clock = clock;
    }

    public void add(Map<Id, List<Notice>> byUser, Actor actor) {
        if (byUser.isEmpty()) {
            return;
        }
        Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        ObjectNode common = Json.object().put("created", now.toString()).set("changedBy", entity(actor));
        logs.run(() -> principals
                .pin(byUser.keySet())
                .forEach(userId -> add(userId, byUser.getOrDefault(userId, List.of()), common, now)));
    }

    private void add(Id userId, List<Notice> notices, ObjectNode common, Instant now) {
        List<Id> ids = notices.stream().map(unused -> Id.random('s')).toList();
        jdbc.sql("""
                insert into share_notification (id, principal_id, created_at, properties)
                select id, ?, ?, properties from unnest(?::text[], ?::text[]) as each (id, properties)""")
                .param(userId.value())
                .param(now.atOffset(ZoneOffset.UTC))
                .param(SqlArrays.of(ids))
                .param(notices.stream()
                        .map(notice -> Json.text(
                                Json.object().setAll(common).setAll(Json.MAPPER.<ObjectNode>valueToTree(notice))))
                        .toArray(String[]::new))
                .update();
        List<Id> displaced = jdbc.sql("""
                delete from share_notification where id in
                (select id from share_notification where principal_id = ? order by position desc offset ?) returning id""")
                .params(userId.value(), settings.maxNotifications())
                .query((row, n) -> new Id(row.getString(1)))
                .list();
        log(userId, ids, displaced);
    }

    private ObjectNode entity(Actor actor) {
        Optional<Id> id = Optional.ofNullable(actor.principalId());
        Optional<DirectoryEntity.Principal> principal = id.flatMap(principals::find);
        return Json.object()
                .put("name", principal.map(DirectoryEntity.Principal::name).orElse("Administrator"))
                .put("email", principal.map(DirectoryEntity.Principal::email).orElse(null))
                .put("principalId", id.map(Id::value).orElse(null));
    }

    ChangeSource history(Id userId) {
        return changeLog.history(userId, DataType.SHARE_NOTIFICATION, Viewer.owner(userId, Set.of()));
    }

    /** Oldest first. */
    Map<Id, ObjectNode> of(Id userId) {
        Map<Id, ObjectNode> all = new LinkedHashMap<>();
        jdbc.sql("select id, properties from share_notification where principal_id = ? order by position")
                .param(userId.value())
                .query((row, n) -> Json.object().put("id", row.getString(1)).setAll(Json.parseObject(row.getString(2))))
                .list()
                .forEach(json -> all.put(new Id(json.path("id").stringValue()), json));
        return all;
    }

    /** The user's /set. */
    SetTarget dismissals(Id userId) {
        List<Id> dismissed = new ArrayList<>();
        return new DestroyOnly(
                id -> jdbc.sql("delete from share_notification where principal_id = ? and id = ?")
                                        .params(userId.value(), id.value())
                                        .update()
                                > 0
                        && dismissed.add(id),
                () -> log(userId, List.of(), dismissed));
    }

    @Override
    public boolean deleteBatch(Instant now) {
        return logs.write(() -> {
            List<Key> expired = jdbc.sql("""
                    delete from share_notification where id in
                    (select id from share_notification where created_at < ? limit ?) returning principal_id, id""")
                    .params(now.minus(settings.keepNotificationsFor()).atOffset(ZoneOffset.UTC), BATCH)
                    .query((row, n) -> new Key(new Id(row.getString(1)), new Id(row.getString(2))))
                    .list();
            expired.stream()
                    .collect(Collectors.groupingBy(Key::userId, Collectors.mapping(Key::id, Collectors.toList())))
                    .forEach((userId, ids) -> log(userId, List.of(), ids));
            return expired.size() == BATCH;
        });
    }

    private void log(Id userId, List<Id> created, List<Id> destroyed) {
        Set<Id> user = Set.of(userId);
        changeLog.append(
                userId,
                DataType.SHARE_NOTIFICATION,
                Stream.concat(
                                created.stream().map(id -> new ChangeLog.Entry(id, Set.of(), user)),
                                destroyed.stream().map(id -> new ChangeLog.Entry(id, user, Set.of())))
                        .toList(),
                List.of(Viewer.owner(userId, Set.of())));
    }
}
