package org.kalends.standalone.client;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.EntryKind;
import picocli.CommandLine.Option;

/** The options that narrow a command from the whole account to a calendar, a task list, or one of each. */
final class CollectionOptions {
    @Option(
            names = "--calendar",
            paramLabel = "NAME",
            description = "Only this calendar. Default: all calendars and task lists.")
    private @Nullable String calendarName;

    @Option(
            names = "--task-list",
            paramLabel = "NAME",
            description = "Only this task list, or this as well as the --calendar.")
    private @Nullable String taskListName;

    /** The id of each collection that was named. Empty for the whole account. */
    Map<EntryKind, String> ids(Account account) {
        Map<EntryKind, String> ids = new EnumMap<>(EntryKind.class);
        if (calendarName != null) {
            ids.put(
                    EntryKind.EVENT,
                    new Calendars(account, EntryKind.EVENT)
                            .existing(calendarName)
                            .id());
        }
        if (taskListName != null) {
            ids.put(
                    EntryKind.TASK,
                    new Calendars(account, EntryKind.TASK)
                            .existing(taskListName)
                            .id());
        }
        return ids;
    }
}
