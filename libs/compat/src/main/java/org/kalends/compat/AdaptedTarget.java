package org.kalends.compat;

import java.util.Optional;
import java.util.Set;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.set.SetOutcome;
import org.kalends.jmap.set.SetTarget;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import tools.jackson.databind.node.ObjectNode;

/** Gives a data type only records and patches in today's spelling. */
record AdaptedTarget(SetTarget core, Spelling spelling, Call call) implements SetTarget {
    @Override
    public Write create(ObjectNode record) {
        return core.create(spelling.upgrade(record, false, Json.object(), call));
    }

    @Override
    public ObjectNode normalise(ObjectNode patchObject, ObjectNode current) {
        if (!call.client().speaksVersion1()) {
            ObjectNode patch = spelling.upgrade(patchObject, true, current, call);
            return core.normalise(tolerated(patch, current), current);
        }
        // The patch is for the record as this client saw it. Both sides of the change make the same round trip, so
        // what the round trip adds or drops is not taken for an edit.
        ObjectNode seen = spelling.downgrade(current, call);
        ObjectNode patch = tolerated(core.normalise(Offsets.inPointers(patchObject, current, call), current), seen);
        ObjectNode wanted = Patch.parse(patch).applyTo(seen, Patch.Dialect.JMAP);
        ObjectNode before = spelling.upgrade(seen, false, current, call);
        ObjectNode change = Patch.diff(
                        before, spelling.upgrade(wanted, false, current, call).removeNulls())
                .toJson();
        return MissingParents.supply(change, current, parent -> true);
    }

    private ObjectNode tolerated(ObjectNode patch, ObjectNode target) {
        return call.client().lenient() ? MissingParents.forLenientClient(patch, target) : patch;
    }

    @Override
    public Set<String> serverSetProperties() {
        return core.serverSetProperties();
    }

    @Override
    public Optional<Update> update(Id id) {
        return core.update(id);
    }

    @Override
    public void destroy(Id id) {
        core.destroy(id);
    }

    @Override
    public void finish(SetOutcome outcome) {
        core.finish(outcome);
    }
}
