package org.kalends.event.account;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.store.SqlArrays;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads this service's copy of the directory, in the caller's transaction. */
@Component
public final class DirectoryReader {
    private final JdbcClient jdbc;

    private record Entry(Id accountId, Id id, DirectoryEntity entity) {}

    DirectoryReader(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** For the server's own work, which no caller's rights limit. */
    public Optional<Account> account(Id accountId) {
        List<Entry> entries = entries("""
                account_id = ? and kind in ('Principal', 'Identity', 'Calendar')
                and not exists (select from collection_closure c
                                where c.account_id = r.account_id and c.collection_id = r.id and outcome = 'CLOSED')""", accountId.value());
        Map<Id, DirectoryEntity.Calendar> calendars = new HashMap<>();
        for (Entry entry : entries) {
            if (entry.entity() instanceof DirectoryEntity.Calendar calendar) {
                calendars.put(entry.id(), calendar);
            }
        }
        return User.of(accountId, entries.stream().map(Entry::entity).toList())
                .map(owner -> new Account(owner, calendars));
    }

    /** Those of the principals that exist. */
    public List<User> users(Set<Id> ids) {
        return entries("account_id = any(?) and kind in ('Principal', 'Identity')", (Object) SqlArrays.of(ids)).stream()
                .collect(
                        Collectors.groupingBy(Entry::accountId, Collectors.mapping(Entry::entity, Collectors.toList())))
                .entrySet()
                .stream()
                .flatMap(user -> User.of(user.getKey(), user.getValue()).stream())
                .toList();
    }

    /** What a principal may do in the account, which may be nothing. Empty if there is no such principal. */
    public Optional<Access> access(Account account, Id userId) {
        return userId.equals(account.id())
                ? Optional.of(Access.ofOwner(account))
                : users(Set.of(userId)).stream().findFirst().map(user -> access(account, user));
    }

    public Access access(Account account, User user) {
        return user.id().equals(account.id())
                ? Access.ofOwner(account)
                : sharees(
                                account,
                                List.of(user),
                                settings(
                                        "account_id = ? and user_id = ?",
                                        account.id().value(),
                                        user.id().value()))
                        .get(0);
    }

    /** The owner, and every enabled user who is subscribed to a calendar in the account that they can see. */
    public List<Access> subscribers(Account account) {
        List<Access> all = new ArrayList<>(List.of(Access.ofOwner(account)));
        Map<Id, Map<Id, DirectoryEntity.UserSettings>> settings = account.isShared()
                ? settings("account_id = ? and kind = 'Sharee'", account.id().value())
                : Map.of();
        if (!settings.isEmpty()) {
            List<User> users = users(settings.keySet()).stream()
                    .filter(user -> !user.principal().disabled())
                    .toList();
            sharees(account, users, settings).stream()
                    .filter(sharee -> sharee.visibleCalendars().stream().anyMatch(sharee::isSubscribed))
                    .forEach(all::add);
        }
        return all;
    }

    /** The user's settings of calendars in other accounts, by account. They may have lost their rights there. */
    public Map<Id, List<DirectoryEntity.Sharee>> sharedWith(Id userId) {
        return entries("user_id = ?", userId.value()).stream()
                .collect(Collectors.groupingBy(
                        Entry::accountId,
                        Collectors.mapping(entry -> (DirectoryEntity.Sharee) entry.entity(), Collectors.toList())));
    }

    private List<Access> sharees(
            Account account, List<User> users, Map<Id, Map<Id, DirectoryEntity.UserSettings>> settings) {
        Map<Id, Set<Id>> groups = new HashMap<>();
        jdbc.sql("""
                with recursive above (user_id, id) as (
                    select id collate "C", id collate "C" from unnest(?::text[]) as id
                    union select user_id, group_id from above join group_member on member_id = id)
                select user_id, array_agg(id) as ids from above group by user_id""").param(SqlArrays.of(users.stream().map(User::id).toList())).query((RowCallbackHandler)
                row -> groups.put(new Id(row.getString("user_id")), SqlArrays.ids(row, "ids")));
        return users.stream()
                .map(user -> Access.ofSharee(
                        account,
                        user,
                        requireNonNull(groups.get(user.id())),
                        settings.getOrDefault(user.id(), Map.of())))
                .toList();
    }

    /** By user, and then by calendar. */
    private Map<Id, Map<Id, DirectoryEntity.UserSettings>> settings(String condition, Object... values) {
        return entries(condition, values).stream()
                .map(entry -> (DirectoryEntity.Sharee) entry.entity())
                .collect(Collectors.groupingBy(
                        DirectoryEntity.Sharee::principalId,
                        Collectors.toMap(DirectoryEntity.Sharee::calendarId, DirectoryEntity.Sharee::settings)));
    }

    private List<Entry> entries(String condition, Object... values) {
        return jdbc.sql("select account_id, id, entity from directory_record r where " + condition)
                .params(values)
                .query((row, n) -> new Entry(
                        new Id(row.getString("account_id")),
                        new Id(row.getString("id")),
                        Json.MAPPER.readValue(row.getString("entity"), DirectoryEntity.class)))
                .list();
    }
}
