package org.kalends.jmap.set;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.kalends.json.Id;
import org.kalends.json.Patch;
import tools.jackson.databind.node.ObjectNode;

/**
 * What /set needs of a data type. A create or update has two steps, so that a rejected one writes nothing: the first
 * only checks, and may throw a {@link SetError}; the second only writes.
 */
public interface SetTarget {
    /**
     * A create or update that has passed every check.
     *
     * @param result the record as /get will show it, with its id; /set reports where it differs from what was sent
     */
    record Write(ObjectNode result, Runnable store) {}

    /**
     * A record that is about to be updated.
     *
     * @param current the record as the caller sees it, for the patch to apply to
     * @param check takes the patched record and the patch; what the patch set to null is absent, and so has its default
     */
    record Update(ObjectNode current, BiFunction<ObjectNode, Patch, Write> check) {}

    /** The properties that only the server sets. /set checks them, and passes on only their current values. */
    Set<String> serverSetProperties();

    Write create(ObjectNode record);

    /**
     * Runs the call's creates, with nothing else between them. A type may look up what they need beforehand, and put off
     * their writes until it returns.
     *
     * @param records as they were sent
     */
    default void creating(Collection<ObjectNode> records, Runnable creates) {
        creates.run();
    }

    /** The creation ids, of this type, that a record to create refers to. Those of the same call are created first. */
    default List<Id> creationIdsIn(ObjectNode record) {
        return List.of();
    }

    /** Empty if the caller can see no such record. */
    Optional<Update> update(Id id);

    /** Respells a patch before it is applied, for a type whose pointers can hold creation ids or other names. */
    default ObjectNode normalise(ObjectNode patchObject, ObjectNode current) {
        return patchObject;
    }

    /** Throws a {@link SetError}, {@code notFound} for one, only if it has changed nothing. */
    void destroy(Id id);

    /** Runs after the last record and before the new state is read. */
    default void finish(SetOutcome outcome) {}
}
