package org.kalends.calendar.admin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.kalends.calendar.audit.Actor;
import org.kalends.calendar.collection.Calendars;
import org.kalends.calendar.credential.Passwords;
import org.kalends.calendar.identity.Identities;
import org.kalends.calendar.principal.Addresses;
import org.kalends.calendar.principal.Principals;
import org.kalends.contracts.directory.DirectoryEntity.Principal;
import org.kalends.contracts.directory.DirectoryEntity.PrincipalType;
import org.kalends.json.Id;
import org.kalends.json.Violation;
import org.kalends.kit.store.ChangeLog;
import org.kalends.kit.store.Transactions;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Adds, changes and deletes principals, each in one transaction with everything that follows from it. */
@Component
final class Provisioning {
    private static final Set<PrincipalType> SCHEDULABLE =
            Set.of(PrincipalType.INDIVIDUAL, PrincipalType.LOCATION, PrincipalType.RESOURCE);

    private final Transactions transactions;
    private final Principals principals;
    private final Addresses addresses;
    private final Passwords passwords;
    private final Calendars calendars;
    private final Identities identities;
    private final ChangeLog changeLog;

    Provisioning(
            Transactions transactions,
            Principals principals,
            Addresses addresses,
            Passwords passwords,
            Calendars calendars,
            Identities identities,
            ChangeLog changeLog) {
        this.transactions = transactions;
        this.principals = principals;
        this.addresses = addresses;
        this.passwords = passwords;
        this.calendars = calendars;
        this.identities = identities;
        this.changeLog = changeLog;
    }

    Principal add(Id id, ObjectNode body) {
        Principal principal = PrincipalFields.parse(body);
        Optional<Passwords.Hash> password = PrincipalFields.password(body).map(passwords::hash);
        return locked(id, () -> {
            save(id, principal);
            passwords.set(id, password);
            if (SCHEDULABLE.contains(principal.type())) {
                calendars.provide(id, Actor.ADMINISTRATOR);
                identities.provide(id, principal, Optional.empty(), Actor.ADMINISTRATOR);
            }
            return principal;
        });
    }

    Principal change(Id id, ObjectNode patch) {
        Optional<Passwords.Hash> password = PrincipalFields.password(patch).map(passwords::hash);
        return locked(id, () -> {
            Principal before = existing(id);
            Principal after = PrincipalFields.merge(id, before, patch);
            if (!after.equals(before)) {
                save(id, after);
                identities.follow(id, before, after, Actor.ADMINISTRATOR);
            }
            if (SCHEDULABLE.contains(after.type()) && !Addresses.email(after).equals(Addresses.email(before))) {
                identities.provide(id, after, Addresses.email(before), Actor.ADMINISTRATOR);
            }
            if (patch.has("password")) {
                passwords.set(id, password);
            }
            return after;
        });
    }

    /** Returns the accounts that changed: its own, and those of the principals that named it. */
    List<Id> delete(Id id) {
        return locked(id, () -> {
            existing(id);
            Map<Id, Principal> naming = principals.naming(id);
            naming.forEach((other, principal) ->
                    transactions.run(other, () -> principals.save(other, without(principal, id))));
            principals.delete(id);
            changeLog.deleteAccount(id);
            return Stream.concat(Stream.of(id), naming.keySet().stream()).toList();
        });
    }

    Principal existing(Id id) {
        return principals.find(id).orElseThrow(() -> Refusal.notFound("principal"));
    }

    private <T> T locked(Id accountId, Supplier<T> work) {
        return transactions.write(Principals.LOCK, () -> transactions.write(accountId, work));
    }

    private void save(Id id, Principal principal) {
        checkReferences(id, principal);
        List<Violation> conflicts = new ArrayList<>();
        for (String address : Addresses.of(principal)) {
            addresses
                    .owner(address)
                    .filter(owner -> !owner.equals(id))
                    .ifPresent(owner -> conflicts.add(Violation.of(
                            address.equals(principal.email()) ? "email" : "aliases",
                            "has " + address + ", which already belongs to principal " + owner)));
        }
        Refusal.check(HttpStatus.CONFLICT, conflicts);
        principals.save(id, principal);
    }

    private void checkReferences(Id id, Principal principal) {
        List<Violation> violations = new ArrayList<>();
        for (Id unknown : principals.unknown(principal.members())) {
            violations.add(Violation.of("members", "has " + unknown + ", which is not a principal"));
        }
        for (Id unknown : principals.unknown(principal.delegates())) {
            violations.add(Violation.of("delegates", "has " + unknown + ", which is not a principal"));
        }
        if (principal.delegates().contains(id)) {
            violations.add(Violation.of("delegates", "must not have the principal itself"));
        }
        if (!principal.members().isEmpty()) {
            principal.members().stream()
                    .filter(principals.selfAndGroupsAbove(id)::contains)
                    .forEach(member -> violations.add(
                            Violation.of("members", "has " + member + ", which would make the group contain itself")));
        }
        Refusal.check(HttpStatus.BAD_REQUEST, violations);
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
