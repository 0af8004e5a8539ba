package org.kalends.event.availability;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.kalends.contracts.availability.ScheduleQuery;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.event.account.Account;
import org.kalends.event.account.DirectoryReader;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.ServiceLimit;
import org.kalends.json.Id;

/**
 * The principals that a query is about.
 *
 * @param members of each group that stands for them
 */
record Subjects(Map<Id, Account> accounts, Map<Id, List<Id>> members) {

    static Subjects of(ScheduleQuery query, DirectoryReader directory, int limit) {
        Map<Id, Account> accounts = new HashMap<>(directory.accounts(query.principalIds()));
        Set<Id> groups = new HashSet<>();
        for (Id id : query.principalIds()) {
            Account account = accounts.get(id);
            if (account == null) {
                throw MethodError.Type.NOT_FOUND.because("There is no principal with the id " + id);
            }
            if (query.expandGroups() && isGroup(account.owner().principal())) {
                groups.add(id);
            }
        }
        if (groups.isEmpty()) {
            return new Subjects(accounts, Map.of());
        }
        Map<Id, Set<Id>> below = directory.members(groups);
        Set<Id> everyone = new HashSet<>(query.principalIds());
        below.values().forEach(everyone::addAll);
        if (everyone.size() > limit) {
            throw MethodError.Type.TOO_LARGE
                    .because(
                            "With the groups' members there are more principals than maxPrincipalsInFindTimes, which is "
                                    + limit)
                    .past(ServiceLimit.MAX_PRINCIPALS_IN_FIND_TIMES);
        }
        everyone.removeAll(query.principalIds());
        accounts.putAll(directory.accounts(everyone));
        accounts.values()
                .removeIf(account -> isGroup(account.owner().principal())
                        || (account.owner().principal().disabled()
                                && !query.principalIds().contains(account.id())));
        Map<Id, List<Id>> members = new HashMap<>();
        for (Id group : groups) {
            members.put(
                    group,
                    below.getOrDefault(group, Set.of()).stream()
                            .flatMap(id -> Stream.ofNullable(accounts.get(id)))
                            .filter(account -> !account.owner().principal().disabled())
                            .map(Account::id)
                            .sorted()
                            .toList());
        }
        return new Subjects(accounts, members);
    }

    private static boolean isGroup(DirectoryEntity.Principal principal) {
        return principal.type() == DirectoryEntity.PrincipalType.GROUP;
    }
}
