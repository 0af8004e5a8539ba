package org.kalends.event.directory;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.Service;
import org.kalends.contracts.calls.AdminCalls;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.contracts.directory.DirectoryRecord;
import org.kalends.contracts.messages.SnapshotPage;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.internal.InternalClient;
import org.kalends.kit.internal.Snapshots;
import org.kalends.kit.rebuild.Copy;
import org.kalends.kit.rebuild.OlderSourceException;
import org.kalends.kit.rebuild.Rebuilder;
import org.kalends.kit.store.Epochs;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Makes the copy of the directory, with the tables that follow from it, equal to calendar-service's. */
@Component
@Import(Rebuilder.class)
final class DirectoryRepair implements Copy {
    private final JdbcClient jdbc;
    private final InternalClient client;
    private final Epochs epochs;
    private final DirectoryCopy copy;
    private final Audiences audiences;

    /** Text, as an invented row may have no valid ids. */
    private record Key(String accountId, String id) {}

    private record Comparison(
            SnapshotPage<DirectoryRecord> page, List<DirectoryRecord> wrongOrMissing, List<Key> invented) {}

    DirectoryRepair(JdbcClient jdbc, InternalClient client, Epochs epochs, DirectoryCopy copy, Audiences audiences) {
        this.jdbc = jdbc;
        this.client = client;
        this.epochs = epochs;
        this.copy = copy;
        this.audiences = audiences;
    }

    @Override
    public String name() {
        return AdminCalls.DIRECTORY_COPY;
    }

    @Override
    public Step check(@Nullable Id accountId, String cursor) {
        if (accountId != null) {
            return new Step(Tally.NONE, Set.of(accountId), null);
        }
        Comparison found = compare(null, cursor);
        Set<Id> suspects = new TreeSet<>();
        found.wrongOrMissing().forEach(record -> suspects.add(record.accountId()));
        found.invented().forEach(key -> Id.parse(key.accountId()).ifPresentOrElse(suspects::add, () -> delete(key)));
        return new Step(
                new Tally(found.page().records().size(), 0),
                suspects,
                found.page().next());
    }

    @Override
    public Tally repair(Id accountId) {
        Tally tally = Tally.NONE;
        String cursor = START;
        while (cursor != null) {
            Comparison found = compare(accountId, cursor);
            found.invented().forEach(this::delete);
            for (DirectoryRecord record : found.wrongOrMissing()) {
                jdbc.sql("update directory_record set epoch = 0 where account_id = ? and id = ?")
                        .params(accountId.value(), record.id().value())
                        .update();
                copy.apply(found.page().epoch(), record);
            }
            tally = tally.plus(new Tally(
                    found.page().records().size(),
                    found.wrongOrMissing().size() + found.invented().size()));
            cursor = found.page().next();
        }
        if (tally.repaired() > 0) {
            // Queued, since it reads other accounts, whose repair may be yet to come.
            audiences.accountChanged(accountId);
        }
        return tally;
    }

    /** Not as a tombstone, which would delete the account's events. */
    private void delete(Key key) {
        audiences.usersChanged(jdbc
                .sql("select member_id from group_member where group_id = ?")
                .param(key.id())
                .query((row, n) -> row.getString(1))
                .list()
                .stream()
                .flatMap(member -> Id.parse(member).stream())
                .toList());
        jdbc.sql("delete from directory_record where account_id = ? and id = ?")
                .params(key.accountId(), key.id())
                .update();
    }

    /** One page of the source, and the rows of the copy in the same range. */
    private Comparison compare(@Nullable Id accountId, String after) {
        SnapshotPage<DirectoryRecord> page = Snapshots.page(
                client,
                Service.CALENDAR_SERVICE,
                DirectoryRecord.BY_ACCOUNT_PATH + (accountId == null ? "" : "?account=" + accountId),
                after,
                DirectoryRecord.class);
        OlderSourceException.check(epochs, Service.CALENDAR_SERVICE, page.epoch());
        Map<Key, DirectoryRecord> wanted = new HashMap<>();
        page.records()
                .forEach(record -> wanted.put(
                        new Key(record.accountId().value(), record.id().value()), record));
        List<Key> invented = new ArrayList<>();
        jdbc.sql("""
                        select r.*,
                            array(select member_id from group_member where group_id = r.id and r.id = r.account_id) as members,
                            array(select address from principal_address where principal_id = r.id and r.id = r.account_id) as addresses
                        from directory_record r
                        where (account_id, id) > (split_part(:after, '.', 1), split_part(:after, '.', 2))"""
                        + (page.next() == null
                                ? ""
                                : " and (account_id, id) <= (split_part(:last, '.', 1), split_part(:last, '.', 2))")
                        + (accountId == null ? "" : " and account_id = :account"))
                .param("after", after)
                .param("last", page.next())
                .param("account", String.valueOf(accountId))
                .query((RowCallbackHandler) row -> {
                    Key key = new Key(row.getString("account_id"), row.getString("id"));
                    DirectoryRecord record = wanted.get(key);
                    if (record == null) {
                        invented.add(key);
                    } else if (row.getLong("epoch") == page.epoch() && holds(row, record)) {
                        wanted.remove(key);
                    }
                });
        return new Comparison(page, List.copyOf(wanted.values()), invented);
    }

    private static boolean holds(ResultSet row, DirectoryRecord record) throws SQLException {
        DirectoryEntity entity = record.entity();
        JsonNode json = entity == null ? null : Json.MAPPER.valueToTree(entity);
        String stored = row.getString("entity");
        return row.getLong("version") == record.version()
                && Json.same(json, stored == null ? null : Json.MAPPER.readTree(stored))
                && Objects.equals(
                        row.getString("kind"),
                        json == null ? null : json.path("@type").stringValue())
                && Objects.equals(row.getString("user_id"), DirectoryCopy.userOf(entity))
                && texts(row, "members")
                        .equals(DirectoryCopy.membersOf(entity).stream()
                                .map(Id::value)
                                .collect(Collectors.toSet()))
                && texts(row, "addresses")
                        .equals(DirectoryCopy.addressesOf(entity).stream()
                                .map(CalendarAddress::normalized)
                                .collect(Collectors.toSet()));
    }

    private static Set<String> texts(ResultSet row, String column) throws SQLException {
        return Set.of((String[]) row.getArray(column).getArray());
    }
}
