package org.kalends.event.notification;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kalends.event.account.Access;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Footprint;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Usage;
import org.kalends.kit.store.CleanUp;
import org.kalends.kit.store.SqlArrays;
import org.kalends.kit.store.SqlTimes;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** The SQL for notifications. Writes need the account's lock, and go through {@link Inboxes}. */
@Component
final class NotificationStore {
    private static final String OF_ACCOUNT = "account_id = :account and kind = :kind";
    private static final String HEAD = "id, object_id, created_at, collections_before, collections_after";
    private static final int FETCH_SIZE = 20;

    /** Each row may hold the largest event twice. */
    private static final int DOCUMENTS_AT_ONCE = 2;

    private final JdbcClient jdbc;

    /** A notification, and who has yet to dismiss it. */
    record Holders(Id id, long position, Set<Id> recipients) {}

    NotificationStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    private JdbcClient.StatementSpec sql(String sql, Id accountId) {
        return jdbc.sql(sql).param("account", accountId.value());
    }

    private JdbcClient.StatementSpec sql(String sql, Id accountId, EntryKind kind) {
        return sql(sql, accountId).param("kind", kind.typeName());
    }

    void insert(Id accountId, EntryKind kind, Change change, Set<Id> recipients) {
        Notification head = change.notification();
        ObjectNode before = change.before();
        ObjectNode after = change.after();
        sql("""
                insert into notification values (
                    :account, :id, default, :kind, :event, :recipients, :created, :by::json, :comment, :isDraft,
                    :calendarsBefore, :calendarsAfter, :before::json, :after::json, :isProposal)""", accountId, kind)
                .param("id", head.id().value())
                .param("event", head.eventId().value())
                .param("recipients", SqlArrays.of(recipients))
                .param("created", head.created().atOffset(ZoneOffset.UTC))
                .param("by", Json.text(change.changedBy()))
                .param("comment", change.comment())
                .param("isDraft", change.isDraft())
                .param("isProposal", change.isProposal())
                .param("calendarsBefore", SqlArrays.of(head.calendarsBefore()))
                .param("calendarsAfter", SqlArrays.of(head.calendarsAfter()))
                .param("before", before == null ? null : Json.text(before))
                .param("after", after == null ? null : Json.text(after))
                .update();
    }

    /** All that name the user, oldest first. The cap bounds them. */
    List<Notification> addressedTo(Access user) {
        return sql(
                        "select %s from notification where %s and :user = any(recipients) order by position"
                                .formatted(HEAD, OF_ACCOUNT),
                        user.accountId(),
                        user.kind())
                .param("user", user.userId().value())
                .query((row, n) -> head(row))
                .list();
    }

    void read(Access user, Set<Id> ids, Consumer<Change> consumer) {
        sql(
                        "select * from notification where " + OF_ACCOUNT
                                + " and id = any(:ids) and :user = any(recipients)",
                        user.accountId(),
                        user.kind())
                .param("ids", SqlArrays.of(ids))
                .param("user", user.userId().value())
                .withFetchSize(DOCUMENTS_AT_ONCE)
                .query((RowCallbackHandler) row -> consumer.accept(new Change(
                        head(row),
                        Json.MAPPER.readValue(row.getString("changed_by"), Person.class),
                        row.getString("comment"),
                        row.getBoolean("is_draft"),
                        row.getBoolean("is_proposal"),
                        document(row.getString("document_before")),
                        document(row.getString("document_after")))));
    }

    private static Notification head(ResultSet row) throws SQLException {
        return new Notification(
                new Id(row.getString("id")),
                new Id(row.getString("object_id")),
                SqlTimes.required(row, "created_at"),
                SqlArrays.ids(row, "collections_before"),
                SqlArrays.ids(row, "collections_after"));
    }

    private static @Nullable ObjectNode document(@Nullable String text) {
        if (text == null) {
            return null;
        }
        // Before and after, as text and as a tree, and the next row.
        Usage.current().peak(4L * text.length() + 2 * Footprint.ofText(text));
        return Json.parseObject(text);
    }

    List<Holders> about(Id accountId, EntryKind kind, Id eventId) {
        return holders(accountId, kind, "object_id = :event", Map.of("event", eventId.value()));
    }

    List<Holders> olderThan(Id accountId, EntryKind kind, Instant time) {
        return holders(
                accountId,
                kind,
                "created_at < :time limit " + CleanUp.BATCH,
                Map.of("time", time.atOffset(ZoneOffset.UTC)));
    }

    /** The next few, in order, that name any of the users. */
    List<Holders> oldestOf(Id accountId, EntryKind kind, Set<Id> users, long after) {
        return holders(
                accountId,
                kind,
                "position > :after and recipients && :users::text[] order by position limit " + FETCH_SIZE,
                Map.of("after", after, "users", SqlArrays.of(users)));
    }

    private List<Holders> holders(Id accountId, EntryKind kind, String condition, Map<String, ?> values) {
        return sql(
                        "select id, position, recipients from notification where " + OF_ACCOUNT + " and " + condition,
                        accountId,
                        kind)
                .params(values)
                .query((row, n) -> new Holders(
                        new Id(row.getString("id")), row.getLong("position"), SqlArrays.ids(row, "recipients")))
                .list();
    }

    /** The notification goes with its last recipient. */
    void removeRecipients(Id accountId, Id id, Set<Id> users) {
        sql("""
                with emptied as (
                    delete from notification where account_id = :account and id = :id and recipients <@ :users::text[])
                update notification set recipients = array(select each from unnest(recipients) each where each <> all(:users::text[]))
                where account_id = :account and id = :id and not recipients <@ :users::text[]""", accountId)
                .param("id", id.value())
                .param("users", SqlArrays.of(users))
                .update();
    }

    /** Adds to how many notifications each user has, and returns the sums. */
    Map<Id, Integer> count(Id accountId, EntryKind kind, Map<Id, Integer> growth) {
        Map<Id, Integer> kept = new HashMap<>();
        sql("""
                insert into notification_count as old select :account, :kind, * from unnest(:users::text[], :growth::integer[])
                on conflict (account_id, kind, principal_id) do update set kept = old.kept + excluded.kept
                returning principal_id, kept""", accountId, kind)
                .param("users", SqlArrays.of(growth.keySet()))
                .param(
                        "growth",
                        growth.values().stream().mapToInt(Integer::intValue).toArray())
                .query((RowCallbackHandler) row -> kept.put(new Id(row.getString(1)), row.getInt(2)));
        return kept;
    }

    List<Id> accountsWithOlderThan(Instant time) {
        return jdbc.sql(
                        "select distinct account_id from (select account_id from notification where created_at < ? limit ?) expired")
                .params(time.atOffset(ZoneOffset.UTC), CleanUp.BATCH)
                .query((row, n) -> new Id(row.getString(1)))
                .list();
    }

    List<Id> accountsWith(Id userId) {
        return jdbc.sql("select distinct account_id from notification_count where principal_id = ?")
                .param(userId.value())
                .query((row, n) -> new Id(row.getString(1)))
                .list();
    }

    void forgetCount(Id accountId, Id userId) {
        sql("delete from notification_count where account_id = :account and principal_id = :user", accountId)
                .param("user", userId.value())
                .update();
    }

    void deleteAccount(Id accountId) {
        for (String table : List.of("notification", "notification_count")) {
            sql("delete from " + table + " where account_id = :account", accountId)
                    .update();
        }
    }
}
