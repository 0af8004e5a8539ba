package org.kalends.compat;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import org.kalends.json.Pointer;
import tools.jackson.databind.node.ObjectNode;

/** Translates a patch that is meant for a record as a client of JSCalendar 1.0 saw it. */
final class Version1Patch {
    private Version1Patch() {}

    /**
     * Both sides of the change make the same round trip, so that what the trip adds or drops is not taken for an edit.
     *
     * @param upgrade gives a whole record in today's spelling
     */
    static ObjectNode translate(
            ObjectNode patchObject, ObjectNode seen, ObjectNode current, UnaryOperator<ObjectNode> upgrade) {
        ObjectNode older = Json.object();
        ObjectNode newer = Json.object();
        patchObject.forEachEntry((key, value) -> {
            String property = key.split("/", 2)[0];
            (current.has(property) && !seen.has(property) ? newer : older).set(key, value);
        });
        ObjectNode wanted = upgrade.apply(Patch.parse(older).applyTo(seen, Patch.Dialect.JMAP))
                .removeNulls();
        Patch difference = Patch.diff(upgrade.apply(seen), wanted);

        ObjectNode change = Json.object();
        difference.entries().keySet().stream()
                .map(Version1Patch::wholeRoles)
                .forEach(pointer -> change.set(pointer.toString(), pointer.valueIn(wanted)));
        // Names that it was not shown, but uses all the same.
        newer.forEachEntry((key, value) -> {
            if (!difference.touches(key.split("/", 2)[0])) {
                change.set(key, value);
            }
        });
        // Even unchanged, a local time must be refused beside its UTC form.
        Map.of("utcStart", "start", "utcEnd", "duration", "utcDue", "due").forEach((utc, local) -> {
            if (older.has(utc) && older.has(local)) {
                change.set(local, older.get(local));
            } else if (older.path(utc).isNull()) {
                // It is in no record, so no difference shows that a task's time is to go.
                change.putNull(utc);
            }
        });
        return MissingParents.supply(change, current, property -> true);
    }

    /** The roles that it saw are not the stored ones, so a part of them cannot be applied to those. */
    private static Pointer wholeRoles(Pointer pointer) {
        List<String> tokens = pointer.tokens();
        boolean isRole = tokens.size() == 4
                && pointer.first().equals("participants")
                && tokens.get(2).equals("roles");
        return isRole ? new Pointer(tokens.subList(0, 3)) : pointer;
    }
}
