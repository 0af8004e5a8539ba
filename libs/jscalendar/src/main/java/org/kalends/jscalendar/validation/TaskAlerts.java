package org.kalends.jscalendar.validation;

import java.util.LinkedHashMap;
import java.util.Map;
import tools.jackson.databind.node.ObjectNode;

/** Repairs what {@link TaskValidator#alertsWithoutTime} finds, for tasks that come from other programs. */
public final class TaskAlerts {
    private TaskAlerts() {}

    /** Changes the task in place, and returns a note for the id of each alert that it changed. */
    public static Map<String, String> anchor(ObjectNode task) {
        Map<String, String> notes = new LinkedHashMap<>();
        TaskValidator.alertsWithoutTime(task).forEach(violation -> {
            String id = violation.path().tokens().get(1);
            ObjectNode alerts = task.withObjectProperty("alerts");
            ObjectNode trigger = alerts.withObjectProperty(id).withObjectProperty("trigger");
            if (task.has("due")) {
                trigger.put("relativeTo", "end");
                notes.put(id, "An alert of a task without a start was made relative to when it is due");
            } else if (task.has("start")) {
                trigger.put("relativeTo", "start");
                notes.put(id, "An alert of a task without a due time was made relative to its start");
            } else {
                alerts.remove(id);
                notes.put(id, "An alert that is relative to a task without times was left out");
            }
        });
        return notes;
    }
}
