package org.kalends.calendar.account;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.calendar.principal.Groups;
import org.kalends.calendar.principal.Principals;
import org.kalends.contracts.calls.SignIn;
import org.kalends.contracts.directory.DirectoryEntity.Principal;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.call.Call;
import org.kalends.json.Id;
import org.kalends.kit.store.SqlArrays;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Decides which accounts a user may use, in the caller's transaction. */
@Component
public final class Accounts {
    private final Principals principals;
    private final Groups groups;
    private final Grants grants;
    private final JdbcClient jdbc;

    private record Subscription(Id userId, Id accountId, Set<Id> collectionIds) {}

    Accounts(Principals principals, Groups groups, Grants grants, JdbcClient jdbc) {
        this.principals = principals;
        this.groups = groups;
        this.grants = grants;
        this.jdbc = jdbc;
    }

    /**
     * The account that the call names. The error is the same whether it does not exist or shows the caller nothing. The
     * gateway trusts a sign-in for some seconds, in which its principal may have been deleted or disabled.
     */
    public Access open(Call call) {
        Id accountId = call.arguments().accountId();
        Id caller = call.caller();
        return principals
                .find(caller)
                .filter(user -> !user.disabled())
                .flatMap(user -> caller.equals(accountId)
                        ? Optional.of(new Access(accountId, user, caller, Set.of(caller)))
                        : shared(accountId, caller))
                .orElseThrow(Accounts::notFound);
    }

    /** The same in a write, which the caller's deletion then waits for. */
    Access openToWrite(Call call) {
        Access access = open(call);
        if (!access.ownsAccount() && principals.pin(Set.of(access.userId())).isEmpty()) {
            throw notFound();
        }
        return access;
    }

    private static MethodError notFound() {
        return MethodError.Type.ACCOUNT_NOT_FOUND.because("You have no account with this id");
    }

    /** The user's own account, and then those in which they are subscribed to anything (RFC 9670 section 1.4). */
    public List<SignIn.Account> inSession(Id userId, Principal user) {
        return Stream.concat(
                        Stream.of(describe(userId, user, userId)),
                        subscribedBy(Set.of(userId)).stream()
                                .map(access -> describe(access.accountId(), access.owner(), userId)))
                .toList();
    }

    /** No account is read-only, since a sharee can always set their own properties of a collection. */
    public static SignIn.Account describe(Id accountId, Principal owner, Id userId) {
        boolean own = accountId.equals(userId);
        return new SignIn.Account(accountId, Objects.requireNonNullElse(owner.email(), owner.name()), own, false, own);
    }

    /** For the data types that a user finds only in their own account. */
    public Access openOwn(Call call) {
        Access access = open(call);
        if (!access.ownsAccount()) {
            throw MethodError.Type.ACCOUNT_NOT_SUPPORTED_BY_METHOD.because("This data type is in your own account");
        }
        return access;
    }

    private Optional<Access> shared(Id accountId, Id userId) {
        Set<Id> selfAndGroups = groups.selfAndGroups(userId);
        return grants.visibleIn(accountId, selfAndGroups).isEmpty()
                ? Optional.empty()
                : principals.find(accountId).map(owner -> new Access(accountId, owner, userId, selfAndGroups));
    }

    /** The sharees who are subscribed to a collection in the account that they can see. */
    public List<Access> subscribersOf(Id accountId) {
        return subscribed("account_id", Set.of(accountId));
    }

    /** The shared accounts in which the users are subscribed to a collection that they can see, in a stable order. */
    public List<Access> subscribedBy(Collection<Id> userIds) {
        return subscribed("principal_id", userIds);
    }

    private List<Access> subscribed(String column, Collection<Id> ids) {
        List<Subscription> subscriptions = jdbc.sql("""
                select principal_id, account_id, array_agg(collection_id) as collections
                from collection_user join principal on principal.id = principal_id
                where is_subscribed and not disabled and %s = any (?::text[])
                group by 1, 2 order by 1, 2""".formatted(column))
                .param(SqlArrays.of(ids))
                .query((row, n) -> new Subscription(
                        new Id(row.getString("principal_id")),
                        new Id(row.getString("account_id")),
                        SqlArrays.ids(row, "collections")))
                .list();
        if (subscriptions.isEmpty()) {
            return List.of();
        }
        Map<Id, Set<Id>> above = groups.selfAndGroups(
                subscriptions.stream().map(Subscription::userId).collect(Collectors.toSet()));
        Map<Id, Set<Id>> viewers = grants.viewersOf(subscriptions.stream()
                .flatMap(each -> each.collectionIds().stream())
                .collect(Collectors.toSet()));
        Map<Id, Principal> owners = principals.find(
                subscriptions.stream().map(Subscription::accountId).collect(Collectors.toSet()));
        List<Access> subscribed = new ArrayList<>();
        for (Subscription each : subscriptions) {
            Set<Id> selfAndGroups = above.getOrDefault(each.userId(), Set.of());
            Principal owner = owners.get(each.accountId());
            if (owner != null
                    && each.collectionIds().stream()
                            .anyMatch(id -> !Collections.disjoint(viewers.getOrDefault(id, Set.of()), selfAndGroups))) {
                subscribed.add(new Access(each.accountId(), owner, each.userId(), selfAndGroups));
            }
        }
        return subscribed;
    }
}
