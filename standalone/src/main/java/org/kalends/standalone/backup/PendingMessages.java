package org.kalends.standalone.backup;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.Readers;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Json;
import org.springframework.jdbc.core.RowCallbackHandler;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The work that was on its way between the stores at a snapshot: what was in an outbox or had just left one, and is in
 * no inbox yet. It goes out again under the new epoch, with the ids that it had.
 */
final class PendingMessages {
    static final String SENT = "outbox_sent";
    static final String DEAD = "dead_letter";

    private final Session session;
    private final long epoch;
    private final Map<String, Set<List<String>>> deadLetters = new HashMap<>();

    PendingMessages(Session session, long epoch) {
        this.session = session;
        this.epoch = epoch;
    }

    void requeue() {
        forgetOldCopies();
        Stores.SCHEMAS.forEach(this::requeue);
    }

    /**
     * After a rollback, release 0.1.0 lets the copies pile up until no inbox remembers them. One that is older than
     * Kafka keeps a message was not on its way. The last copy dates the snapshot, however long ago that was taken.
     */
    private void forgetOldCopies() {
        List<String> tables = Stores.SCHEMAS.stream()
                .filter(schema -> session.hasTable(schema, SENT))
                .map(schema -> Session.name(schema, SENT))
                .toList();
        String last = tables.stream()
                .map(table -> "(select max(sent_at) from " + table + ")")
                .collect(Collectors.joining(", ", "greatest(", ")"));
        tables.forEach(table -> session.execute(
                "delete from " + table + " where sent_at < " + last + " - interval '" + Topic.RETENTION + "'"));
    }

    private void requeue(String schema) {
        String outbox = Session.name(schema, "outbox");
        boolean keepsSent = session.hasTable(schema, SENT);
        if (keepsSent) {
            // Their old ids keep each account's messages in order.
            session.execute("insert into " + outbox + " (id, topic, account_id, message) overriding system value"
                    + " select outbox_id, topic, account_id, message from " + Session.name(schema, SENT)
                    + " on conflict do nothing");
        }
        // The directory is copied afresh, and under the new epoch an old record would outrank a later one.
        session.sql("delete from " + outbox + " where topic = ?", Topic.DIRECTORY.name())
                .update();
        session.sql("select id, topic, account_id, message from " + outbox).query((RowCallbackHandler)
                row -> settle(outbox, row.getLong(1), row.getString(2), row.getString(3), row.getBytes(4)));
        if (keepsSent) {
            session.execute("delete from " + Session.name(schema, SENT));
        }
        if (session.hasTable(schema, DEAD)) {
            keepReplayable(Session.name(schema, DEAD));
        }
    }

    /** Not those with records of a copy, which would outrank later ones. A fresh copy replaces them. */
    private void keepReplayable(String letters) {
        session.sql(
                        "select id, value from " + letters
                                + " where value is not null and topic not like ? and topic not like ?",
                        "%." + Topic.DIRECTORY.name(),
                        "%." + Topic.ALERT_SOURCES.name())
                .query((RowCallbackHandler) row -> {
                    String id = row.getString(1);
                    renewed(row.getBytes(2))
                            .ifPresent(message -> session.sql(
                                            "update " + letters + " set value = ? where id = ?",
                                            Json.bytes(message),
                                            id)
                                    .update());
                });
    }

    /** Empty if it cannot be read, which is for its reader to report. */
    private Optional<JsonNode> renewed(byte[] octets) {
        try {
            return Json.MAPPER.readTree(octets) instanceof ObjectNode message
                    ? Optional.of(message.put("epoch", epoch))
                    : Optional.empty();
        } catch (JacksonException unreadable) {
            return Optional.empty();
        }
    }

    private void settle(String outbox, long id, String topic, String accountId, byte[] octets) {
        JsonNode message = renewed(octets).orElse(null);
        if (message == null) {
            return;
        }
        Set<Service> readers = Readers.of(topic);
        String messageId = message.path("id").asString("");
        int done = 0;
        for (Service reader : readers) {
            if (remind(reader, accountId, messageId) || deadLetters(reader).contains(List.of(accountId, messageId))) {
                done++;
            }
        }
        if (!readers.isEmpty() && done == readers.size()) {
            session.sql("delete from " + outbox + " where id = ?", id).update();
        } else {
            session.sql("update " + outbox + " set message = ? where id = ?", Json.bytes(message), id)
                    .update();
        }
    }

    /** By account and message. They are for an operator to replay, which checks whether they are stale or discarded. */
    private Set<List<String>> deadLetters(Service reader) {
        return deadLetters.computeIfAbsent(
                Stores.schema(reader),
                schema -> session.hasTable(schema, DEAD)
                        ? session.sql("select account_id, message_id from " + Session.name(schema, DEAD)
                                        + " where account_id is not null and message_id is not null")
                                .query((row, n) -> List.of(row.getString(1), row.getString(2)))
                                .set()
                        : Set.of());
    }

    /** Says if the reader has processed the message. However old the backup is, it then knows it when it comes again. */
    private boolean remind(Service reader, String accountId, String messageId) {
        return session.sql(
                                "update " + Session.name(Stores.schema(reader), "inbox")
                                        + " set received_at = greatest(received_at, now()) where account_id = ? and message_id = ?",
                                accountId,
                                messageId)
                        .update()
                > 0;
    }
}
