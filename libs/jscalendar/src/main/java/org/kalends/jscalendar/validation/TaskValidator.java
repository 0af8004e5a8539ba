package org.kalends.jscalendar.validation;

import java.util.ArrayList;
import java.util.List;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Lists everything that is wrong with a JSCalendar 2.0 Task. One with no violations is safe to expand. */
public final class TaskValidator {
    private TaskValidator() {}

    /** The task has none of JMAP's own properties, such as id, and need not have {@code updated}. */
    public static List<Violation> validate(ObjectNode task) {
        return EventValidator.validate(TaskSchema.TASK, task);
    }

    /**
     * The alerts that are relative to a time which the task lacks. They stand apart from {@link #validate}, since one
     * user's change can do that to another's alerts. An acknowledged one may be a default alert, and is let be.
     */
    public static List<Violation> alertsWithoutTime(ObjectNode task) {
        List<Violation> found = new ArrayList<>();
        task.path("alerts").forEachEntry((id, alert) -> {
            JsonNode trigger = alert.path("trigger");
            boolean toEnd = trigger.path("relativeTo").stringValue("").equals("end");
            if (trigger.path("@type").stringValue("OffsetTrigger").equals("OffsetTrigger")
                    && trigger.has("offset")
                    && !alert.has("acknowledged")
                    && !task.has(toEnd ? "due" : "start")) {
                found.add(
                        new Violation(
                                Pointer.of("alerts", id, "trigger"),
                                toEnd
                                        ? "is relative to the end, and so needs due to be set"
                                        : "is relative to the start, and so needs start to be set; for due, set relativeTo to end"));
            }
        });
        return found;
    }
}
