package org.kalends.calendar.identity;

import java.util.Optional;
import java.util.Set;
import org.kalends.jmap.SetError;
import org.kalends.jmap.set.SetTarget;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/** A /set of identities in someone else's account, where identities are only shown. */
final class SharedIdentitySet implements SetTarget {
    @Override
    public Set<String> serverSetProperties() {
        return Set.of();
    }

    @Override
    public Write create(ObjectNode record) {
        throw forbidden();
    }

    @Override
    public Optional<Update> update(Id id) {
        throw forbidden();
    }

    @Override
    public void destroy(Id id) {
        throw forbidden();
    }

    private static SetError forbidden() {
        return SetError.Type.FORBIDDEN.because("Identities can be changed only in your own account");
    }
}
