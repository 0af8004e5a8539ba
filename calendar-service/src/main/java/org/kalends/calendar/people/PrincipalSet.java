package org.kalends.calendar.people;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.kalends.calendar.audit.Actor;
import org.kalends.calendar.principal.Principals;
import org.kalends.calendar.principal.Profile;
import org.kalends.calendar.provisioning.PrincipalChanges;
import org.kalends.contracts.directory.DirectoryEntity.Principal;
import org.kalends.jmap.Capability;
import org.kalends.jmap.SetError;
import org.kalends.jmap.set.SetTarget;
import org.kalends.json.Id;
import org.kalends.json.Violation;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** One Principal/set. A user may change their own profile, and nothing else. */
record PrincipalSet(Principals principals, PrincipalChanges changes, PrincipalView view) implements SetTarget {
    @Override
    public Set<String> serverSetProperties() {
        return PrincipalView.SERVER_SET;
    }

    @Override
    public Write create(ObjectNode record) {
        throw SetError.Type.FORBIDDEN.because("Only an administrator can add a principal");
    }

    @Override
    public Optional<Update> update(Id id) {
        return principals.find(id).map(principal -> {
            if (!id.equals(view.userId())) {
                throw SetError.Type.FORBIDDEN.because("You can change only your own principal");
            }
            ObjectNode current = view.toJson(id, principal);
            return new Update(current, (patched, patch) -> update(id, principal, current, patched));
        });
    }

    private Write update(Id id, Principal before, ObjectNode current, ObjectNode patched) {
        for (String name : List.of("type", "email")) {
            if (!current.path(name).equals(patched.has(name) ? patched.path(name) : NullNode.getInstance())) {
                throw SetError.Type.FORBIDDEN.because("You cannot change your " + name);
            }
        }
        List<Violation> violations = patched.propertyNames().stream()
                .filter(name -> !view.hasProperty(name))
                .map(name -> Violation.of(
                        name,
                        name.equals(Profile.WORKING_HOURS)
                                ? "needs " + Capability.SCHEDULING.uri() + " in using"
                                : "is not a property of Principal"))
                .collect(Collectors.toCollection(ArrayList::new));
        // What the user was not shown stays as it is.
        ObjectNode wanted =
                Profile.of(before).toJson().remove(current.propertyNames()).setAll(patched);
        Principal after = Profile.parse(wanted, violations).applyTo(before);
        SetError.check(violations);
        return new Write(view.toJson(id, after), () -> changes.change(id, before, after, Actor.user(id)));
    }

    @Override
    public void destroy(Id id) {
        throw principals.find(id).isPresent()
                ? SetError.Type.FORBIDDEN.because("Only an administrator can delete a principal")
                : SetError.Type.NOT_FOUND.because("No record has this id");
    }
}
