package org.kalends.calendar.directory;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.contracts.directory.DirectoryRecord;
import org.kalends.contracts.messages.SnapshotPage;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.messaging.Outbox;
import org.kalends.kit.store.Epochs;
import org.kalends.kit.store.SqlArrays;
import org.kalends.kit.store.Transactions;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The latest version of every record, and whether event-service has acknowledged it. */
@Component
public final class Directory {
    private static final int PAGE_RECORDS = 500;
    /** A page ends with the record that reaches this size. */
    private static final int PAGE_OCTETS = 1_000_000;

    private final JdbcClient jdbc;
    private final Transactions transactions;
    private final Outbox outbox;
    private final Epochs epochs;

    private record Row(DirectoryRecord record, int candidates) {}

    Directory(JdbcClient jdbc, Transactions transactions, Outbox outbox, Epochs epochs) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.outbox = outbox;
        this.epochs = epochs;
    }

    /** Records a new version, or with null a tombstone, in the transaction that makes the change. */
    public void publish(Id accountId, Id id, @Nullable DirectoryEntity entity) {
        long version = jdbc.sql("""
                        insert into directory_record (id, account_id, version, entity, handed_over) values (?, ?, 1, ?, false)
                        on conflict (id) do update
                        set version = directory_record.version + 1, entity = excluded.entity, handed_over = false
                        returning version""")
                .param(id.value())
                .param(accountId.value())
                .param(entity == null ? null : Json.text(entity))
                .query(Long.class)
                .single();
        outbox.send(Topic.DIRECTORY, accountId, new DirectoryRecord(accountId, id, version, entity));
    }

    /** Publishes a tombstone for a principal and for everything in its account. */
    public void buryAccount(Id accountId) {
        jdbc.sql("select id from directory_record where account_id = ? and entity is not null")
                .param(accountId.value())
                .query(Directory::id)
                .list()
                .forEach(id -> publish(accountId, id, null));
    }

    SnapshotPage<DirectoryRecord> snapshot(String after, boolean pendingOnly) {
        return page(pendingOnly ? "not handed_over" : "true", Map.of(), after);
    }

    SnapshotPage<DirectoryRecord> pending(Id accountId, String after) {
        return page("not handed_over and account_id = :account", Map.of("account", accountId.value()), after);
    }

    SnapshotPage<DirectoryRecord> byAccount(@Nullable Id accountId, String after) {
        String[] key = after.split("\\.", 2);
        return page(
                "(account_id, id) > (:first, :second) and account_id >= :first"
                        + (accountId == null ? "" : " and account_id = :account"),
                Map.of("first", key[0], "second", key[key.length - 1], "account", String.valueOf(accountId)),
                "account_id, id",
                last -> last.accountId() + "." + last.id());
    }

    private SnapshotPage<DirectoryRecord> page(String condition, Map<String, String> parameters, String after) {
        Map<String, String> all = new HashMap<>(parameters);
        all.put("after", after);
        return page("id > :after and " + condition, all, "id", last -> last.id().value());
    }

    private SnapshotPage<DirectoryRecord> page(
            String condition, Map<String, String> parameters, String order, Function<DirectoryRecord, String> cursor) {
        String sql = """
                select * from (
                    select *, count(*) over () as candidates, sum(octets) over (order by %2$s) - octets as octets_before
                    from (select *, coalesce(octet_length(entity), 0) as octets from directory_record
                          where %1$s order by %2$s limit :records + 1) next) measured
                where octets_before < :octets order by %2$s limit :records""".formatted(condition, order);
        return transactions.read(() -> {
            List<Row> rows = jdbc.sql(sql)
                    .params(parameters)
                    .param("records", PAGE_RECORDS)
                    .param("octets", PAGE_OCTETS)
                    .query((row, n) -> new Row(record(row), row.getInt("candidates")))
                    .list();
            List<DirectoryRecord> records = rows.stream().map(Row::record).toList();
            boolean more = !rows.isEmpty() && rows.get(0).candidates() > rows.size();
            return new SnapshotPage<>(epochs.own(), records, more ? cursor.apply(records.get(rows.size() - 1)) : null);
        });
    }

    /** A row that a writer holds is about to get a newer version, and waiting for it could deadlock. */
    void markHandedOver(List<DirectoryRecord> records) {
        jdbc.sql("""
                        update directory_record set handed_over = true where id in (
                            select id from directory_record join unnest(?::text[], ?::bigint[]) sent (id, version) using (id, version)
                            for update of directory_record skip locked)""")
                .param(SqlArrays.of(records.stream().map(DirectoryRecord::id).toList()))
                .param(records.stream().mapToLong(DirectoryRecord::version).toArray())
                .update();
    }

    /** In random order, so that one account that always fails cannot hold up the others. */
    List<Id> accountsWithPending(int limit) {
        return jdbc.sql(
                        "select account_id from directory_record where not handed_over group by 1 order by random() limit ?")
                .param(limit)
                .query(Directory::id)
                .list();
    }

    long countPending() {
        return jdbc.sql("select count(*) from directory_record where not handed_over")
                .query(Long.class)
                .single();
    }

    private static Id id(ResultSet row, int number) throws SQLException {
        return new Id(row.getString(1));
    }

    private static DirectoryRecord record(ResultSet row) throws SQLException {
        String entity = row.getString("entity");
        return new DirectoryRecord(
                new Id(row.getString("account_id")),
                new Id(row.getString("id")),
                row.getLong("version"),
                entity == null ? null : Json.MAPPER.readValue(entity, DirectoryEntity.class));
    }
}
