package org.kalends.standalone.client;

import org.kalends.jscalendar.EntryKind;

/**
 * What JMAP and the commands call each thing, for events or for tasks.
 *
 * @param inCollection the filter condition for one collection
 * @param exportParameter the export route's parameter for one collection
 * @param option the option that names a collection
 */
record Vocabulary(
        String type,
        String collectionType,
        String inCollection,
        String exportParameter,
        String noun,
        String collectionNoun,
        String option) {
    private static final Vocabulary EVENTS =
            new Vocabulary("CalendarEvent", "Calendar", "inCalendar", "calendarId", "event", "calendar", "--calendar");
    private static final Vocabulary TASKS =
            new Vocabulary("Task", "TaskList", "inTaskList", "taskListId", "task", "task list", "--task-list");

    static Vocabulary of(EntryKind kind) {
        return switch (kind) {
            case EVENT -> EVENTS;
            case TASK -> TASKS;
        };
    }
}
