package org.kalends.jmap.set;

import java.util.Optional;
import java.util.Set;
import org.kalends.jmap.sync.Records;
import org.kalends.json.Id;
import org.kalends.json.Patch;
import tools.jackson.databind.node.ObjectNode;

/**
 * What /set needs of a data type. A create or update has two steps, so that a rejected one writes nothing: the first
 * only checks, and may throw a {@link SetError}; the second only writes.
 */
public interface SetTarget extends Records {
    /**
     * A create or update that has passed every check.
     *
     * @param result the record as /get will show it, with its id; /set reports where it differs from what was sent
     */
    record Write(ObjectNode result, Runnable store) {}

    /** The properties that only the server sets. /set checks them, and passes on only their current values. */
    Set<String> serverSetProperties();

    Write create(ObjectNode record);

    /** The record as the caller sees it, for a patch to apply to. */
    Optional<ObjectNode> current(Id id);

    /** A last look at a patch before it is applied, for a type whose pointers can hold creation ids. */
    default ObjectNode resolveReferences(ObjectNode patchObject) {
        return patchObject;
    }

    /** In {@code patched}, a property that the patch set to null is absent, and stands for its default. */
    Write update(Id id, ObjectNode current, ObjectNode patched, Patch patch);

    /** Throws a {@link SetError}, {@code notFound} for one, only if it has changed nothing. */
    void destroy(Id id);

    /** Runs after the last record and before the new state is read. */
    default void finish(SetOutcome outcome) {}
}
