package org.kalends.event.directory;

import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.kalends.event.account.Access;
import org.kalends.event.account.DirectoryReader;
import org.kalends.event.account.Terms;
import org.kalends.event.alert.AlertSubscribers;
import org.kalends.event.feed.Feeds;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Id;
import org.kalends.kit.Outage;
import org.kalends.kit.store.ChangeLog;
import org.kalends.kit.store.SqlArrays;
import org.kalends.kit.store.Transactions;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/**
 * Acts on changes to who sees an account, and how: it pushes the states that changed with them, and tells alert-service.
 * A change in the account itself is dealt with in its transaction. One to a user or a group is queued, since no
 * transaction spans accounts.
 */
@Component
final class Audiences {
    private static final int BATCH = 100;

    private final JdbcClient jdbc;
    private final Transactions transactions;
    private final DirectoryReader directory;
    private final ChangeLog changeLog;
    private final Feeds feeds;
    private final AlertSubscribers alerts;
    private final Outage outage = new Outage(Audiences.class, "Following changes to users and groups");

    Audiences(
            JdbcClient jdbc,
            Transactions transactions,
            DirectoryReader directory,
            ChangeLog changeLog,
            Feeds feeds,
            AlertSubscribers alerts) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.directory = directory;
        this.changeLog = changeLog;
        this.feeds = feeds;
        this.alerts = alerts;
    }

    /** Needs the account's lock. */
    void refresh(Id accountId) {
        List<Access> subscribers =
                directory.account(accountId).map(directory::subscribers).orElse(List.of());
        for (EntryKind kind : EntryKind.values()) {
            Terms terms = Terms.of(kind);
            List<Access> changed = withNewView(
                    accountId,
                    kind,
                    subscribers.stream().map(access -> access.as(kind)).toList());
            changeLog.announce(
                    accountId,
                    terms.type(),
                    changed.stream().map(Access::viewer).toList());
            changeLog.announce(
                    accountId,
                    terms.notificationType(),
                    changed.stream().map(Access::recipient).toList());
            if (kind == EntryKind.EVENT) {
                feeds.announce(accountId, changed);
            }
        }
        alerts.update(accountId, subscribers);
    }

    /** Notes everyone's view. That of a sharee who has just subscribed is new, and that of a new account's owner is not. */
    private List<Access> withNewView(Id accountId, EntryKind kind, List<Access> subscribers) {
        Set<String> changed = jdbc.sql("""
                with present as (
                    select * from unnest(:users::text[], :views::bigint[]) as each (user_id, view)
                ), former as (
                    update known_view set view = null
                    where account_id = :account and kind = :kind and view is not null and user_id <> all(:users::text[])
                ), noted as (
                    insert into known_view select :account, :kind, user_id, view from present
                    on conflict (account_id, kind, user_id) do update set view = excluded.view
                    where known_view.view is distinct from excluded.view returning user_id
                )
                select user_id from noted where user_id <> :account
                            or user_id in (select user_id from known_view where account_id = :account and kind = :kind)""")
                .param("kind", kind.typeName())
                .param("account", accountId.value())
                .param(
                        "users",
                        SqlArrays.of(subscribers.stream().map(Access::userId).toList()))
                .param(
                        "views",
                        subscribers.stream()
                                .mapToLong(access -> access.viewer()
                                        .view(accountId, access.terms().type()))
                                .toArray())
                .query((row, n) -> row.getString(1))
                .set();
        if (subscribers.isEmpty()) {
            jdbc.sql("delete from known_view where account_id = ?")
                    .param(accountId.value())
                    .update();
        }
        return subscribers.stream()
                .filter(access -> changed.contains(access.userId().value()))
                .toList();
    }

    /** For a change that may show in the accounts that are shared with these users. A group stands for its members. */
    void usersChanged(List<Id> ids) {
        if (!ids.isEmpty()) {
            jdbc.sql("insert into stale_audience (id, is_user) select unnest(?::text[]), true")
                    .param(SqlArrays.of(ids))
                    .update();
        }
    }

    /** The account's own records changed, and so perhaps its principal as a user of other accounts. */
    void accountChanged(Id accountId) {
        jdbc.sql("insert into stale_audience (id, is_user) values (:id, false), (:id, true)")
                .param("id", accountId.value())
                .update();
    }

    void allChanged() {
        jdbc.sql("""
        insert into stale_audience (id, is_user)
        select account_id, false from known_view union select account_id, false from directory_record""").update();
    }

    @Scheduled(fixedDelay = 200, timeUnit = TimeUnit.MILLISECONDS)
    void run() {
        outage.attempt(() -> {
            if (jdbc.sql("select exists (select from stale_audience)")
                    .query(Boolean.class)
                    .single()) {
                findAccounts();
                jdbc.sql("select id from stale_audience where not is_user order by position desc limit ?")
                        .param(BATCH)
                        .query((row, n) -> new Id(row.getString(1)))
                        .set()
                        .forEach(this::refreshQueued);
            }
        });
    }

    /** Only after the change has committed, or a subscription made meanwhile would see neither it nor this. */
    private void findAccounts() {
        jdbc.sql("""
                with recursive taken as (
                    delete from stale_audience where position in
                        (select position from stale_audience where is_user for update skip locked)
                    returning id
                ), below (id) as (
                    select id from taken union select member_id from below join group_member on group_id = id
                )
                insert into stale_audience (id, is_user)
                select distinct account_id, false from directory_record where user_id in (select id from below)""").update();
    }

    private void refreshQueued(Id accountId) {
        transactions.run(accountId, () -> {
            if (jdbc.sql("delete from stale_audience where id = ? and not is_user")
                            .param(accountId.value())
                            .update()
                    > 0) {
                refresh(accountId);
            }
        });
    }
}
