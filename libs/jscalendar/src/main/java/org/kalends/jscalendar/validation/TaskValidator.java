package org.kalends.jscalendar.validation;

import java.util.List;
import org.kalends.json.Violation;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.ObjectNode;

/** Lists everything that is wrong with a JSCalendar 2.0 Task (JSCalendar section 4.2). */
public final class TaskValidator {
    private static final Type PERCENT = Types.integer(0, 100);

    private static final Type PARTICIPANT = CommonSchema.participant()
            .optional("progress", Form.extensible("in-process", "completed", "failed"))
            .optional("percentComplete", PERCENT)
            .rule(Rule.that(
                    participant -> !participant.has("progress")
                            || participant.text("participationStatus").equals("accepted"),
                    "progress",
                    "needs participationStatus to be accepted"));

    private static final ObjectType TASK = CommonSchema.calendarObject("Task", PARTICIPANT)
            .optional("due", Types.LOCAL_DATE_TIME)
            .optional("start", Types.LOCAL_DATE_TIME)
            .optional("estimatedDuration", Types.DURATION)
            .optional("percentComplete", PERCENT)
            .optional("progress", Form.extensible("needs-action", "in-process", "completed", "failed", "cancelled"))
            .needs("start", "recurrenceRule", "recurrenceId")
            // The text asks for a time when timeZone is "not set", but its own simple task has neither.
            .rule(Rule.that(task -> !task.has("timeZone") || hasTime(task), "timeZone", "needs due or start to be set"))
            .rule(Rule.that(
                    task -> !BooleanNode.TRUE.equals(task.get("showWithoutTime").node()) || hasTime(task),
                    "showWithoutTime",
                    "needs due or start to be set"));

    private TaskValidator() {}

    /** The task has none of JMAP's own properties, such as id, and need not have {@code updated}. */
    public static List<Violation> validate(ObjectNode task) {
        return EventValidator.validate(TASK, task);
    }

    private static boolean hasTime(Patched task) {
        return task.has("due") || task.has("start");
    }
}
