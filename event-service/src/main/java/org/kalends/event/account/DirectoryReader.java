package org.kalends.event.account;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.jmap.MethodError;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Footprint;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Usage;
import org.kalends.kit.store.Opening;
import org.kalends.kit.store.SqlArrays;
import org.kalends.kit.store.Transactions;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads this service's copy of the directory, in the caller's transaction. */
@Component
public final class DirectoryReader {
    private static final String OF_ACCOUNT = """
        kind in ('Principal', 'Identity', 'Calendar', 'TaskList')
        and not exists (select from collection_closure c
            where c.account_id = r.account_id and c.collection_id = r.id and outcome = 'CLOSED')""";

    private static final String ONE_ACCOUNT = "account_id = ? and " + OF_ACCOUNT;
    private static final String SELECT = "select account_id, id, entity from directory_record r where ";

    /** An account can have a thousand calendars, and each can be large. */
    private static final int FETCH_SIZE = 50;

    private static final int SMALL_OCTETS = 2048;

    private static final int REMEMBERED_OCTETS = 500_000;

    private final JdbcClient jdbc;

    /** Every call reads its account's entries. They are remembered by their whole text, so none can be out of date. */
    private final Cache<String, DirectoryEntity> parsed = Caffeine.newBuilder()
            .maximumWeight(REMEMBERED_OCTETS)
            .<String, DirectoryEntity>weigher((text, entity) -> text.length())
            .executor(Runnable::run)
            .build();

    private record Entry(Id accountId, Id id, DirectoryEntity entity) {}

    DirectoryReader(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** For the server's own work, which no caller's rights limit. */
    public Optional<Account> account(Id accountId) {
        return account(accountId, entries(ONE_ACCOUNT, accountId.value()));
    }

    /** Does the work in a snapshot that begins with reading the account. */
    <T> T reading(Id accountId, Transactions transactions, Function<Optional<Account>, T> work) {
        return transactions.read(
                new Opening<>(SELECT + ONE_ACCOUNT, List.of(accountId.value()), FETCH_SIZE, entryMapper()),
                entries -> work.apply(account(accountId, entries)));
    }

    private static Optional<Account> account(Id accountId, List<Entry> entries) {
        Map<Id, DirectoryEntity.Collection> calendars = new HashMap<>();
        for (Entry entry : entries) {
            if (entry.entity() instanceof DirectoryEntity.Collection calendar) {
                calendars.put(entry.id(), calendar);
            }
        }
        return User.of(accountId, entries.stream().map(Entry::entity).toList())
                .map(owner -> Account.of(owner, EntryKind.EVENT, calendars));
    }

    /** Those of the accounts that exist, by id. */
    public Map<Id, Account> accounts(Set<Id> ids) {
        return entries("account_id = any(?) and " + OF_ACCOUNT, (Object) SqlArrays.of(ids)).stream()
                .collect(Collectors.groupingBy(Entry::accountId))
                .entrySet()
                .stream()
                .flatMap(found -> account(found.getKey(), found.getValue()).stream())
                .collect(Collectors.toMap(Account::id, account -> account));
    }

    /** Everyone in each enabled group among these principals, directly or through other enabled groups. */
    public Map<Id, Set<Id>> members(Set<Id> ids) {
        Map<Id, Set<Id>> members = new HashMap<>();
        jdbc.sql("""
        with recursive below (root_id, id) as (
            select group_id, member_id from group_member where group_id = any(?)
            union select root_id, member_id from below join group_member on group_id = id)
        select root_id, array_agg(id) as ids from below group by root_id""").param(SqlArrays.of(ids)).query((RowCallbackHandler)
                row -> members.put(new Id(row.getString("root_id")), SqlArrays.ids(row, "ids")));
        return members;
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

    /** The user who is making a call. */
    public User actor(Id id) {
        return users(Set.of(id)).stream()
                .findFirst()
                .orElseThrow(() -> MethodError.Type.ACCOUNT_NOT_FOUND.because("Your principal has just been deleted"));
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

    /** The owner, and every enabled user who is subscribed to a collection in the account that they can see. */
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
                    .filter(Access::isSubscribedInAccount)
                    .forEach(all::add);
        }
        return all;
    }

    /** What one user may do in each of the accounts, by account. */
    public Map<Id, Access> access(Collection<Account> accounts, User user) {
        // Groups and settings count only where someone shares or delegates.
        boolean mayBeSharee = accounts.stream()
                .filter(account -> !account.id().equals(user.id()))
                .anyMatch(account -> account.isShared()
                        || !account.owner().principal().delegates().isEmpty());
        Set<Id> selfAndGroups =
                mayBeSharee ? requireNonNull(groups(Set.of(user.id())).get(user.id())) : Set.of(user.id());
        Map<Id, List<Entry>> settings = mayBeSharee
                ? entries("user_id = ?", user.id().value()).stream().collect(Collectors.groupingBy(Entry::accountId))
                : Map.of();
        return accounts.stream()
                .collect(Collectors.toMap(
                        Account::id,
                        account -> account.id().equals(user.id())
                                ? Access.ofOwner(account)
                                : Access.ofSharee(
                                        account,
                                        user,
                                        selfAndGroups,
                                        byUser(settings.getOrDefault(account.id(), List.of()))
                                                .getOrDefault(user.id(), Map.of()))));
    }

    /** The users in each other account where they have settings that are wanted. They may have lost their rights there. */
    public List<Access> sharedWith(Map<Id, User> users, Predicate<DirectoryEntity.UserSettings> wanted) {
        List<Entry> entries = entries("user_id = any(?)", (Object) SqlArrays.of(users.keySet()));
        Set<Id> accountIds = entries.stream()
                .filter(entry -> wanted.test(((DirectoryEntity.Sharee) entry.entity()).settings()))
                .map(Entry::accountId)
                .collect(Collectors.toSet());
        if (accountIds.isEmpty()) {
            return List.of();
        }
        Map<Id, Set<Id>> groups = groups(users.keySet());
        Map<Id, List<Entry>> byAccount = entries.stream().collect(Collectors.groupingBy(Entry::accountId));
        List<Access> all = new ArrayList<>();
        accounts(accountIds)
                .forEach((id, account) -> byUser(requireNonNull(byAccount.get(id)))
                        .forEach((userId, own) -> all.add(Access.ofSharee(
                                account, requireNonNull(users.get(userId)), requireNonNull(groups.get(userId)), own))));
        return all;
    }

    /** Each user with the groups that they are in. */
    private Map<Id, Set<Id>> groups(Collection<Id> userIds) {
        Map<Id, Set<Id>> groups = new HashMap<>();
        jdbc.sql("""
                with recursive above (user_id, id) as (
                    select id collate "C", id collate "C" from unnest(?::text[]) as id
                    union select user_id, group_id from above join group_member on member_id = id)
                select user_id, array_agg(id) as ids from above group by user_id""").param(SqlArrays.of(userIds)).query((RowCallbackHandler)
                row -> groups.put(new Id(row.getString("user_id")), SqlArrays.ids(row, "ids")));
        return groups;
    }

    private List<Access> sharees(
            Account account, List<User> users, Map<Id, Map<Id, DirectoryEntity.UserSettings>> settings) {
        Map<Id, Set<Id>> groups = groups(users.stream().map(User::id).toList());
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
        return byUser(entries(condition, values));
    }

    private static Map<Id, Map<Id, DirectoryEntity.UserSettings>> byUser(List<Entry> sharees) {
        return sharees.stream()
                .map(entry -> (DirectoryEntity.Sharee) entry.entity())
                .collect(Collectors.groupingBy(
                        DirectoryEntity.Sharee::principalId,
                        Collectors.toMap(DirectoryEntity.Sharee::calendarId, DirectoryEntity.Sharee::settings)));
    }

    private List<Entry> entries(String condition, Object... values) {
        return jdbc.sql(SELECT + condition)
                .params(values)
                .withFetchSize(FETCH_SIZE)
                .query(entryMapper())
                .list();
    }

    /** For the rows of one statement. */
    private RowMapper<Entry> entryMapper() {
        AtomicLong octets = new AtomicLong();
        return (row, n) -> {
            String entity = row.getString("entity");
            Usage.current()
                    .peak(octets.addAndGet(
                            entity.length() > SMALL_OCTETS ? Footprint.ofText(entity) : 2L * entity.length()));
            return new Entry(
                    new Id(row.getString("account_id")),
                    new Id(row.getString("id")),
                    entity.length() > SMALL_OCTETS ? parse(entity) : parsed.get(entity, DirectoryReader::parse));
        };
    }

    private static DirectoryEntity parse(String entity) {
        return Json.MAPPER.readValue(entity, DirectoryEntity.class);
    }
}
