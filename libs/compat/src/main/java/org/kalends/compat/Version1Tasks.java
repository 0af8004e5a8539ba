package org.kalends.compat;

import java.util.Map;
import java.util.stream.Stream;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.validation.TaskAlerts;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** JSCalendar 2.0 ties several of a task's properties to its times, which RFC 8984 did not. */
final class Version1Tasks {
    private static final String START = "start";
    private static final String DUE = "due";
    private static final String ALERTS = "alerts";

    private Version1Tasks() {}

    /** Changes, in place, a record or a patch that is otherwise in today's spelling. It leaves an event's alone. */
    static void repair(ObjectNode change, ObjectNode current, boolean isPatch) {
        ObjectNode task = Json.object()
                .setAll(isPatch ? current : Json.object())
                .setAll(change)
                .removeNulls();
        if (EntryKind.of(task) != EntryKind.TASK && (task.has("@type") || !task.has("taskListId"))) {
            return;
        }
        boolean recurs =
                task.has("recurrenceRule") || !task.path(Overrides.NAME).isEmpty();
        if (recurs && task.has(DUE) && !task.has(START) && !task.has("utcStart")) {
            // In 1.0 a task without a start recurs by its due time.
            change.set(START, task.get(DUE));
            task.set(START, task.get(DUE));
        }
        ObjectNode timed = Json.object();
        Map.of(START, "utcStart", DUE, "utcDue").forEach((local, utc) -> {
            if (task.has(local) || task.has(utc)) {
                timed.put(local, true);
            }
        });
        if (timed.isEmpty()) {
            Stream.of("timeZone", "showWithoutTime").filter(task::has).forEach(change::putNull);
            return;
        }
        ObjectNode alerts = timed.putObject(ALERTS);
        change.path(ALERTS).forEachEntry(alerts::set);
        change.forEachEntry((pointer, value) -> {
            if (pointer.matches(ALERTS + "/[^/]+")) {
                alerts.set(pointer, value);
            }
        });
        TaskAlerts.anchor(timed);
    }
}
