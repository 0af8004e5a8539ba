package org.kalends.jscalendar.validation;

import java.util.List;
import org.kalends.json.Json;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** OffsetTrigger, AbsoluteTrigger or UnknownTrigger, as the value's {@code @type} says. */
final class TriggerType implements Type {
    private static final ObjectType OFFSET = new ObjectType("OffsetTrigger")
            .mandatory("offset", Types.SIGNED_DURATION)
            .optional("relativeTo", Form.oneOf("start", "end"));
    private static final ObjectType ABSOLUTE = new ObjectType("AbsoluteTrigger").mandatory("when", Types.UTC_DATE_TIME);

    /** A name in the wrong case goes to its own type, which refuses it. */
    private static Type typeOf(Patched trigger) {
        String name = trigger.text("@type");
        if (name.isEmpty() || name.equalsIgnoreCase("OffsetTrigger")) {
            return OFFSET;
        }
        return name.equalsIgnoreCase("AbsoluteTrigger") ? ABSOLUTE : Types.ANY;
    }

    @Override
    public void check(JsonNode value, Pointer at, List<Violation> found) {
        typeOf(Patched.of(value)).check(value, at, found);
    }

    @Override
    public void checkChanges(Patched value, Pointer at, List<Violation> found) {
        Type type = typeOf(value);
        if (type.equals(typeOf(Patched.of(value.node())))) {
            type.checkChanges(value, at, found);
            return;
        }
        // The members that the patch leaves alone have not been checked against the new type.
        ObjectNode whole = Json.object();
        value.node().forEachEntry(whole::set);
        value.changes().forEach((name, member) -> {
            if (member.isPresent()) {
                whole.set(name, member.node());
            } else {
                whole.remove(name);
            }
        });
        type.check(whole, at, found);
    }
}
