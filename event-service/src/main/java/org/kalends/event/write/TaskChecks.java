package org.kalends.event.write;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.event.account.Account;
import org.kalends.event.store.StoredEvent;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.validation.TaskValidator;
import org.kalends.json.Id;
import org.kalends.json.Violation;
import tools.jackson.databind.node.ObjectNode;

/** What a task must meet beyond JSCalendar. A fault that it had already, through another's change, is let be. */
final class TaskChecks {
    private TaskChecks() {}

    /** The task need not be valid. */
    static List<Violation> of(Account account, @Nullable StoredEvent before, StoredEvent task) {
        List<Violation> found = new ArrayList<>(TaskValidator.alertsWithoutTime(task.document()));
        if (before != null) {
            found.removeAll(TaskValidator.alertsWithoutTime(before.document()));
        }
        for (Id listId : task.calendarIds()) {
            if (account.calendars().get(listId) instanceof DirectoryEntity.TaskList list) {
                Set<String> allowed = new HashSet<>(list.workflowStatuses());
                if (before != null && before.calendarIds().contains(listId)) {
                    statuses(before.document()).forEach(allowed::add);
                }
                if (!statuses(task.document()).allMatch(allowed::contains)) {
                    found.add(
                            Violation.of(Progress.WORKFLOW_STATUS, "must be one of the task list's workflowStatuses"));
                }
            }
        }
        return found;
    }

    private static Stream<String> statuses(ObjectNode task) {
        return Stream.concat(Stream.of(task), task.path(Overrides.NAME).valueStream())
                .flatMap(holder -> holder.path(Progress.WORKFLOW_STATUS).stringValueOpt().stream());
    }
}
