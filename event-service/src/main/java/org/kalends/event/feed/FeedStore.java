package org.kalends.event.feed;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.kalends.json.Id;
import org.kalends.kit.Digests;
import org.kalends.kit.store.SqlTimes;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The SQL for feeds. Only {@link Feeds} writes through it. */
@Component
final class FeedStore {
    private final JdbcClient jdbc;

    FeedStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Oldest first. */
    List<Feed> all(Id accountId) {
        return jdbc.sql("select * from feed where account_id = ? order by created_at, id")
                .param(accountId.value())
                .query((row, n) -> feed(row))
                .list();
    }

    /** By its digest, so that the time taken says nothing about how close a guess was. */
    Optional<Feed> withSecret(Id accountId, String secret) {
        return jdbc.sql("select * from feed where account_id = ? and sha256 = ?")
                .params(accountId.value(), Digests.sha256(secret))
                .query((row, n) -> feed(row))
                .optional();
    }

    List<Id> accountsWith(Id creator) {
        return jdbc.sql("select distinct account_id from feed where created_by = ?")
                .param(creator.value())
                .query((row, n) -> new Id(row.getString(1)))
                .list();
    }

    void save(Feed feed) {
        jdbc.sql("""
                insert into feed values (?, ?, ?, ?, ?, ?, ?, ?)
                on conflict (account_id, id) do update set description = excluded.description""")
                .params(
                        feed.accountId().value(),
                        feed.id().value(),
                        feed.calendarId().value(),
                        feed.createdBy().value())
                .param(feed.created().atOffset(ZoneOffset.UTC))
                .param(feed.description())
                .params(feed.secret(), Digests.sha256(feed.secret()))
                .update();
    }

    void delete(Feed feed) {
        jdbc.sql("delete from feed where account_id = ? and id = ?")
                .params(feed.accountId().value(), feed.id().value())
                .update();
    }

    void deleteAccount(Id accountId) {
        jdbc.sql("delete from feed where account_id = ?")
                .param(accountId.value())
                .update();
    }

    private static Feed feed(ResultSet row) throws SQLException {
        return new Feed(
                new Id(row.getString("account_id")),
                new Id(row.getString("id")),
                new Id(row.getString("calendar_id")),
                new Id(row.getString("created_by")),
                SqlTimes.required(row, "created_at"),
                row.getString("description"),
                row.getString("secret"));
    }
}
