package org.kalends.standalone.client;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.validation.TaskAlerts;
import tools.jackson.databind.node.ObjectNode;

/** Changes a task that Task/set would refuse for what is not worth losing it. */
final class TaskRepairs {
    private TaskRepairs() {}

    /** Changes the task in place, and returns a note on each change. */
    static List<String> apply(ObjectNode task, Set<String> workflowStatuses) {
        List<String> notes = new ArrayList<>(TaskAlerts.anchor(task).values());
        Stream.concat(Stream.of(task), task.path(Overrides.NAME).valueStream()).forEach(holder -> {
            Optional<String> status = holder.path(Progress.WORKFLOW_STATUS).stringValueOpt();
            if (status.isPresent() && !workflowStatuses.contains(status.get())) {
                Optional<String> progress = Progress.ofWorkflow(holder);
                // In an override the null keeps the series' status out. In the task it says that there is none.
                holder.asObject().putNull(Progress.WORKFLOW_STATUS);
                progress.ifPresent(value -> holder.asObject().put(Progress.NAME, value));
                notes.add(
                        progress.isPresent()
                                ? "A workflow status that the task list lacks was stored as the task's progress"
                                : "A workflow status that the task list lacks was left out");
            }
        });
        // An occurrence that keeps a status of its own must not inherit a progress.
        if (!notes.isEmpty() && task.hasNonNull(Progress.NAME)) {
            task.path(Overrides.NAME)
                    .valueStream()
                    .filter(override -> override.hasNonNull(Progress.WORKFLOW_STATUS))
                    .forEach(override -> override.asObject().putNull(Progress.NAME));
        }
        return notes;
    }
}
