package org.kalends.calendar.collection;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.kalends.calendar.directory.Directory;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.store.SqlArrays;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** The per-user properties that sharees have set on collections. They outlast the sharee's rights. */
@Component
final class ShareeSettings {
    private final JdbcClient jdbc;
    private final Directory directory;

    ShareeSettings(JdbcClient jdbc, Directory directory) {
        this.jdbc = jdbc;
        this.directory = directory;
    }

    /** By collection. */
    Map<Id, ObjectNode> of(Id accountId, Id userId) {
        return read(jdbc.sql(
                        "select collection_id, properties from collection_user where account_id = ? and principal_id = ?")
                .params(accountId.value(), userId.value()));
    }

    /** By user. */
    Map<Id, ObjectNode> in(Id collectionId, Collection<Id> userIds) {
        return userIds.isEmpty()
                ? Map.of()
                : read(jdbc.sql(
                                "select principal_id, properties from collection_user where collection_id = ? and principal_id = any (?::text[])")
                        .params(collectionId.value(), SqlArrays.of(userIds)));
    }

    void save(CollectionRow collection, Id userId, ObjectNode own) {
        Id accountId = collection.accountId();
        Id collectionId = collection.id();
        DirectoryEntity.UserSettings settings = CollectionProperties.toDirectory(
                collection.kind().properties().shareeDefaults().setAll(own));
        jdbc.sql("""
                insert into collection_user values (?, ?, ?, ?, ?) on conflict (collection_id, principal_id)
                do update set is_subscribed = excluded.is_subscribed, properties = excluded.properties""")
                .params(
                        collectionId.value(),
                        userId.value(),
                        accountId.value(),
                        settings.isSubscribed(),
                        Json.text(own))
                .update();
        directory.publish(
                accountId,
                DirectoryEntity.Sharee.recordId(collectionId, userId),
                new DirectoryEntity.Sharee(collectionId, userId, settings));
    }

    /** The collections on which the user has set anything, each with its account. */
    Map<Id, Id> collectionsOf(Id userId) {
        return jdbc
                .sql("select collection_id, account_id from collection_user where principal_id = ?")
                .param(userId.value())
                .query((row, n) -> Map.entry(new Id(row.getString(1)), new Id(row.getString(2))))
                .list()
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** For a user who is being deleted, whose rows go with them. */
    void bury(Id accountId, Id collectionId, Id userId) {
        directory.publish(accountId, DirectoryEntity.Sharee.recordId(collectionId, userId), null);
    }

    /** Deletes everyone's settings of a collection that is gone. */
    void deleteAll(Id accountId, Id collectionId) {
        jdbc.sql("delete from collection_user where collection_id = ? returning principal_id")
                .param(collectionId.value())
                .query((row, n) -> new Id(row.getString(1)))
                .list()
                .forEach(userId -> bury(accountId, collectionId, userId));
    }

    private static Map<Id, ObjectNode> read(JdbcClient.StatementSpec query) {
        Map<Id, ObjectNode> settings = new HashMap<>();
        query.query(
                (RowCallbackHandler) row -> settings.put(new Id(row.getString(1)), Json.parseObject(row.getString(2))));
        return settings;
    }
}
