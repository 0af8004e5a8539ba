package org.kalends.calendar.provisioning;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.kalends.calendar.account.Access;
import org.kalends.calendar.account.Accounts;
import org.kalends.calendar.account.PrincipalLog;
import org.kalends.calendar.audit.Actor;
import org.kalends.calendar.audit.AuditLog;
import org.kalends.calendar.collection.Calendars;
import org.kalends.calendar.collection.Departures;
import org.kalends.calendar.collection.RightsChanges;
import org.kalends.calendar.collection.TaskLists;
import org.kalends.calendar.directory.Revocations;
import org.kalends.calendar.identity.Identities;
import org.kalends.calendar.principal.Addresses;
import org.kalends.calendar.principal.Groups;
import org.kalends.calendar.principal.Principals;
import org.kalends.contracts.directory.DirectoryEntity.Principal;
import org.kalends.contracts.directory.DirectoryEntity.PrincipalType;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.store.ChangeLog;
import org.kalends.kit.store.Transactions;
import org.springframework.stereotype.Component;

/** Adds, changes and deletes principals with everything that follows from it, inside {@link #locked}. It validates nothing. */
@Component
public final class PrincipalChanges {
    private static final Set<PrincipalType> SCHEDULABLE =
            Set.of(PrincipalType.INDIVIDUAL, PrincipalType.LOCATION, PrincipalType.RESOURCE);

    private final Transactions transactions;
    private final Principals principals;
    private final Groups groups;
    private final Accounts accounts;
    private final Calendars calendars;
    private final TaskLists taskLists;
    private final FirstTaskLists firstTaskLists;
    private final Identities identities;
    private final RightsChanges rightsChanges;
    private final Departures departures;
    private final PrincipalLog principalLog;
    private final ChangeLog changeLog;
    private final Revocations revocations;
    private final AuditLog audit;

    PrincipalChanges(
            Transactions transactions,
            Principals principals,
            Groups groups,
            Accounts accounts,
            Calendars calendars,
            TaskLists taskLists,
            FirstTaskLists firstTaskLists,
            Identities identities,
            RightsChanges rightsChanges,
            Departures departures,
            PrincipalLog principalLog,
            ChangeLog changeLog,
            Revocations revocations,
            AuditLog audit) {
        this.transactions = transactions;
        this.principals = principals;
        this.groups = groups;
        this.accounts = accounts;
        this.calendars = calendars;
        this.taskLists = taskLists;
        this.firstTaskLists = firstTaskLists;
        this.identities = identities;
        this.rightsChanges = rightsChanges;
        this.departures = departures;
        this.principalLog = principalLog;
        this.changeLog = changeLog;
        this.revocations = revocations;
        this.audit = audit;
    }

    /** One transaction, with the locks that a change to this principal needs. */
    public <T> T locked(Id id, Supplier<T> work) {
        return transactions.write(Principals.LOCK, () -> transactions.write(id, work));
    }

    public void add(Id id, Principal principal, Actor actor) {
        Set<Id> members = groups.withMembers(passesRightsTo(principal));
        pushStates(rightsChanges.changeMemberships(id, members, actor, () -> principals.save(id, principal)));
        if (SCHEDULABLE.contains(principal.type())) {
            calendars.provide(id, actor);
            identities.provide(id, principal, Optional.empty(), actor);
        }

        firstTaskLists.provide(id, principal, actor);
        principalLog.added(id);
        audit.record(actor, AuditLog.Action.PRINCIPAL_ADDED, id, Differences.between(null, principal));
    }

    public void change(Id id, Principal before, Principal after, Actor actor) {
        if (after.equals(before)) {
            return;
        }
        Set<Id> moved = groups.withMembers(Differences.inOnlyOne(passesRightsTo(before), passesRightsTo(after)));
        pushStates(rightsChanges.changeMemberships(id, moved, actor, () -> principals.save(id, after)));
        identities.follow(id, before, after, actor);
        if (SCHEDULABLE.contains(after.type()) && !Addresses.email(after).equals(Addresses.email(before))) {
            identities.provide(id, after, Addresses.email(before), actor);
        }
        if (!after.delegates().equals(before.delegates())) {
            accounts.subscribersOf(id).stream()
                    .filter(now ->
                            !now.actsAs().equals(new Access(id, before, now.userId(), now.selfAndGroups()).actsAs()))
                    .forEach(identities::pushState);
        }
        if (after.disabled() && !before.disabled()) {
            revocations.all(id);
        }
        principalLog.changed(id);
        audit.record(actor, AuditLog.Action.PRINCIPAL_CHANGED, id, Differences.between(before, after));
    }

    /** Returns the accounts that changed: its own, and those that named it. */
    public Set<Id> delete(Id id, Principal principal, Actor actor) {
        // From here on nobody can newly name it, so these are all the locks that are needed.
        principals.doom(id);
        Map<Id, Principal> naming = principals.naming(id);
        Set<Id> changed = new TreeSet<>(departures.accountsNaming(id));
        changed.addAll(naming.keySet());
        changed.forEach(accountId -> transactions.run(accountId, () -> {}));

        departures.remove(id, actor);
        Set<Id> members = groups.withMembers(passesRightsTo(principal));
        pushStates(rightsChanges.changeMemberships(id, members, actor, () -> {
            naming.forEach((other, was) -> principals.save(other, without(was, id)));
            principals.delete(id);
        }));
        changed.forEach(accountId -> changeLog.forgetScope(accountId, id));
        changeLog.deleteAccount(id);
        revocations.all(id);
        principalLog.deleted(id);
        audit.record(
                actor,
                AuditLog.Action.PRINCIPAL_DELETED,
                id,
                Json.object().put("name", principal.name()).put("email", principal.email()));
        changed.add(id);
        return changed;
    }

    /** A user's groups are part of their states in shared accounts. */
    private void pushStates(Set<Id> users) {
        for (Access access : accounts.subscribedBy(users)) {
            calendars.pushState(access);
            taskLists.pushState(access);
            identities.pushState(access);
            identities.pushState(access);
        }
    }

    private static List<Id> passesRightsTo(Principal group) {
        return group.disabled() ? List.of() : group.members();
    }

    private static Principal without(Principal principal, Id gone) {
        Predicate<Id> stays = id -> !id.equals(gone);
        return new Principal(
                principal.type(),
                principal.name(),
                principal.description(),
                principal.email(),
                principal.aliases(),
                principal.timeZone(),
                principal.workingHours(),
                principal.members().stream().filter(stays).toList(),
                principal.delegates().stream().filter(stays).toList(),
                principal.disabled());
    }
}
