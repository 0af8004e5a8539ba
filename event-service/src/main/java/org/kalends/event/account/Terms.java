package org.kalends.event.account;

import java.util.Set;
import java.util.regex.Pattern;
import org.kalends.contracts.DataType;
import org.kalends.jmap.Capability;
import org.kalends.jscalendar.EntryKind;

/**
 * Events and tasks run on one engine, whose code speaks of events and calendars. This is what JMAP calls each thing for
 * each kind.
 *
 * @param collections the property that files it
 * @param utcEnd the computed property for its end
 * @param end the property that setting {@code utcEnd} changes
 * @param noun what a notification calls it
 * @param reference what a notification calls its id
 */
public record Terms(
        DataType type,
        DataType notificationType,
        Capability capability,
        char idPrefix,
        String collections,
        String baseId,
        String utcEnd,
        String end,
        String noun,
        String reference) {
    private static final Terms EVENTS = new Terms(
            DataType.CALENDAR_EVENT,
            DataType.CALENDAR_EVENT_NOTIFICATION,
            Capability.CALENDARS,
            'e',
            "calendarIds",
            "baseEventId",
            "utcEnd",
            "duration",
            "event",
            "calendarEventId");
    private static final Terms TASKS = new Terms(
            DataType.TASK,
            DataType.TASK_NOTIFICATION,
            Capability.TASKS,
            't',
            "taskListId",
            "baseTaskId",
            "utcDue",
            "due",
            "task",
            "taskId");

    private static final Pattern WORDS = Pattern.compile("\\b(an event|event|calendar)(?=s?\\b)");

    public static Terms of(EntryKind kind) {
        return switch (kind) {
            case EVENT -> EVENTS;
            case TASK -> TASKS;
        };
    }

    public Set<String> serverSet() {
        return Set.of("id", baseId, "isOrigin");
    }

    /** Puts a description that speaks of events and calendars in this kind's words. It must hold no text of a user's. */
    public String say(String ofEvents) {
        return type == DataType.CALENDAR_EVENT
                ? ofEvents
                : WORDS.matcher(ofEvents).replaceAll(word -> switch (word.group()) {
                    case "an event" -> "a task";
                    case "event" -> "task";
                    default -> "task list";
                });
    }
}
