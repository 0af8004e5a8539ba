package org.kalends.compat;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.set.SetOutcome;
import org.kalends.jmap.set.SetTarget;
import org.kalends.jmap.set.SetTarget.Write;
import org.kalends.json.Id;
import org.kalends.json.Json;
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
            return core.normalise(spelling.upgrade(tolerated(patchObject, current), true, current, call), current);
        }
        ObjectNode seen = spelling.downgrade(current, call);
        ObjectNode patch = tolerated(core.normalise(patchObject, current), seen);
        return Version1Patch.translate(patch, seen, current, record -> spelling.upgrade(record, false, current, call));
    }

    /** Lenient clients patch an override, or a calendar's sharees, without looking whether there are any. */
    private ObjectNode tolerated(ObjectNode patchObject, ObjectNode target) {
        if (!call.client().lenient()) {
            return patchObject;
        }
        ObjectNode patch = Json.object().setAll(patchObject);
        Offsets.inPointers(patch, new Context(target, patchObject)::zone);
        return MissingParents.supply(
                LenientOverrides.merge(patch, target), target, Set.of("recurrenceOverrides", "shareWith")::contains);
    }

    @Override
    public List<Id> creationIdsIn(ObjectNode record) {
        return core.creationIdsIn(record);
    }

    @Override
    public void creating(Collection<ObjectNode> records, Runnable creates) {
        core.creating(records, creates);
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
