package org.kalends.jscalendar.validation;

import java.util.ArrayList;
import java.util.List;
import org.kalends.json.Json;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Lists everything that is wrong with a JSCalendar 2.0 Group (JSCalendar section 4.3) and its entries. */
public final class GroupValidator {
    private static final ObjectType GROUP = CommonSchema.describedObject("Group")
            .mandatory("entries", Types.arrayOf(GroupValidator::checkEntry))
            .optional("source", Types.ABSOLUTE_URI);

    private GroupValidator() {}

    /** Entries of a type other than Event and Task are passed over, as JSCalendar requires. */
    public static List<Violation> validate(ObjectNode group) {
        List<Violation> found = new ArrayList<>();
        GROUP.check(group, Pointer.ROOT, found);
        return found;
    }

    private static void checkEntry(JsonNode value, Pointer at, List<Violation> found) {
        if (!(value instanceof ObjectNode entry) || !entry.path("@type").isString()) {
            found.add(new Violation(at, "must be an object with a @type"));
            return;
        }
        String type = entry.path("@type").stringValue();
        boolean event = type.equalsIgnoreCase("Event");
        if (!event && !type.equalsIgnoreCase("Task")) {
            return;
        }
        if (entry.has("version")) {
            found.add(new Violation(at.child("version"), "must not be set in an entry of a group"));
        }
        ObjectNode alone = Json.object().setAll(entry);
        alone.put("version", "2.0");
        for (Violation violation : event ? EventValidator.validate(alone) : TaskValidator.validate(alone)) {
            List<String> path = new ArrayList<>(at.tokens());
            path.addAll(violation.path().tokens());
            found.add(new Violation(new Pointer(path), violation.reason()));
        }
    }
}
