package org.kalends.calendar.people;

import java.util.List;
import java.util.Set;
import org.kalends.calendar.account.Accounts;
import org.kalends.calendar.account.Grants;
import org.kalends.calendar.account.OwnAccountMethods;
import org.kalends.calendar.account.PrincipalLog;
import org.kalends.calendar.account.StandardMethods;
import org.kalends.calendar.principal.Groups;
import org.kalends.calendar.principal.Principals;
import org.kalends.calendar.provisioning.PrincipalChanges;
import org.kalends.calendar.store.SharedLogs;
import org.kalends.compat.OlderTypes;
import org.kalends.contracts.DataType;
import org.kalends.jmap.Capability;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Method;
import org.kalends.jmap.set.SetArguments;
import org.kalends.jmap.set.SetMethod;
import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.kalends.kit.SharingSettings;
import org.kalends.kit.serving.JmapMethods;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

@Component
final class PrincipalMethods implements JmapMethods {
    private final OwnAccountMethods ownAccount;
    private final StandardMethods standard;
    private final Accounts accounts;
    private final Principals principals;
    private final PrincipalChanges changes;
    private final PrincipalLog log;
    private final SharedLogs logs;
    private final Groups groups;
    private final Grants grants;
    private final SharingSettings settings;
    private final Limits limits;

    PrincipalMethods(
            OwnAccountMethods ownAccount,
            StandardMethods standard,
            Accounts accounts,
            Principals principals,
            PrincipalChanges changes,
            PrincipalLog log,
            SharedLogs logs,
            Groups groups,
            Grants grants,
            SharingSettings settings,
            Limits limits) {
        this.ownAccount = ownAccount;
        this.standard = standard;
        this.accounts = accounts;
        this.principals = principals;
        this.changes = changes;
        this.log = log;
        this.logs = logs;
        this.groups = groups;
        this.grants = grants;
        this.settings = settings;
        this.limits = limits;
    }

    @Override
    public List<Method> methods() {
        return OlderTypes.withOlderNames(ownAccount.of(
                DataType.PRINCIPAL, log::history, call -> new PrincipalSource(principals, view(call)), this::set));
    }

    private ObjectNode set(Call call) {
        Id userId = call.caller();
        SetArguments arguments = SetArguments.parse(call.arguments(), limits.maxObjectsInSet());
        return standard.enforced(
                userId,
                () -> changes.locked(
                        userId,
                        () -> logs.write(() -> {
                            accounts.openOwn(call);
                            return SetMethod.answer(
                                    call,
                                    arguments,
                                    log.history(userId),
                                    new PrincipalSet(principals, changes, view(call)));
                        })));
    }

    private PrincipalView view(Call call) {
        Set<Id> selfAndGroups = groups.selfAndGroups(call.caller());
        return new PrincipalView(
                call.caller(),
                grants.accountsVisibleTo(selfAndGroups),
                settings.freeBusyForEveryone() ? id -> true : grants.accountsWithFreeBusyFor(selfAndGroups)::contains,
                call.uses(Capability.SCHEDULING),
                limits);
    }
}
