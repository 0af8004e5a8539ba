package org.kalends.calendar.admin;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.kalends.calendar.audit.Actor;
import org.kalends.calendar.audit.AuditLog;
import org.kalends.calendar.credential.Passwords;
import org.kalends.calendar.principal.Addresses;
import org.kalends.calendar.principal.Principals;
import org.kalends.calendar.provisioning.PrincipalChanges;
import org.kalends.contracts.directory.DirectoryEntity.Principal;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Violation;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Checks and carries out an administrator's requests about principals, each in one transaction. */
@Component
final class Provisioning {
    private final Principals principals;
    private final PrincipalChanges changes;
    private final Addresses addresses;
    private final Passwords passwords;
    private final AuditLog audit;

    Provisioning(
            Principals principals, PrincipalChanges changes, Addresses addresses, Passwords passwords, AuditLog audit) {
        this.principals = principals;
        this.changes = changes;
        this.addresses = addresses;
        this.passwords = passwords;
        this.audit = audit;
    }

    Principal add(Id id, ObjectNode body) {
        Principal principal = PrincipalFields.parse(body);
        Optional<Passwords.Hash> password = PrincipalFields.password(body).map(passwords::hash);
        return changes.locked(id, () -> {
            check(id, principal);
            changes.add(id, principal, Actor.ADMINISTRATOR);
            if (password.isPresent()) {
                setPassword(id, password);
            }
            return principal;
        });
    }

    Principal change(Id id, ObjectNode patch) {
        Optional<Passwords.Hash> password = PrincipalFields.password(patch).map(passwords::hash);
        return changes.locked(id, () -> {
            Principal before = existing(id);
            Principal after = PrincipalFields.merge(id, before, patch);
            check(id, after);
            changes.change(id, before, after, Actor.ADMINISTRATOR);
            if (patch.has("password")) {
                setPassword(id, password);
            }
            return after;
        });
    }

    /** Returns the accounts that changed. */
    Set<Id> delete(Id id) {
        return changes.locked(id, () -> changes.delete(id, existing(id), Actor.ADMINISTRATOR));
    }

    Principal existing(Id id) {
        return principals.find(id).orElseThrow(() -> Refusal.notFound("principal"));
    }

    private void setPassword(Id id, Optional<Passwords.Hash> password) {
        passwords.set(id, password);
        audit.record(
                Actor.ADMINISTRATOR,
                password.isPresent() ? AuditLog.Action.PASSWORD_SET : AuditLog.Action.PASSWORD_REMOVED,
                id,
                Json.object());
    }

    private void check(Id id, Principal principal) {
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
}
