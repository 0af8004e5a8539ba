package org.kalends.jmap.set;

import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.kalends.jmap.SetError;
import org.kalends.jmap.set.SetTarget.Write;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/**
 * The /set of a type that only the server creates, and that a user can only dismiss.
 *
 * @param dismiss false if the user has no such record
 * @param done runs after the last record
 */
public record DestroyOnly(Predicate<Id> dismiss, Runnable done) implements SetTarget {
    @Override
    public Set<String> serverSetProperties() {
        return Set.of();
    }

    @Override
    public Write create(ObjectNode record) {
        throw SetError.Type.FORBIDDEN.because("Only the server creates these");
    }

    @Override
    public Optional<Update> update(Id id) {
        throw SetError.Type.FORBIDDEN.because("These can only be destroyed");
    }

    @Override
    public void destroy(Id id) {
        if (!dismiss.test(id)) {
            throw SetError.Type.NOT_FOUND.because("No record has this id");
        }
    }

    @Override
    public void finish(SetOutcome outcome) {
        done.run();
    }
}
