package org.kalends.contracts;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Optional;

/** The JMAP data types, each with the service that owns it. */
public enum DataType {
    PRINCIPAL("Principal", Service.CALENDAR_SERVICE),
    SHARE_NOTIFICATION("ShareNotification", Service.CALENDAR_SERVICE),
    CALENDAR("Calendar", Service.CALENDAR_SERVICE),
    PARTICIPANT_IDENTITY("ParticipantIdentity", Service.CALENDAR_SERVICE),
    CALENDAR_EVENT("CalendarEvent", Service.EVENT_SERVICE),
    CALENDAR_EVENT_NOTIFICATION("CalendarEventNotification", Service.EVENT_SERVICE),
    CALENDAR_FEED("CalendarFeed", Service.EVENT_SERVICE),
    TASK_LIST("TaskList", Service.CALENDAR_SERVICE),
    ASSIGNEE_IDENTITY("AssigneeIdentity", Service.CALENDAR_SERVICE),
    TASK("Task", Service.EVENT_SERVICE),
    TASK_NOTIFICATION("TaskNotification", Service.EVENT_SERVICE),
    BLOB("Blob", Service.EVENT_SERVICE);

    private final String typeName;
    private final Service owner;

    DataType(String typeName, Service owner) {
        this.typeName = typeName;
        this.owner = owner;
    }

    public static Optional<DataType> named(String typeName) {
        return Arrays.stream(values())
                .filter(type -> type.typeName.equals(typeName))
                .findFirst();
    }

    @JsonValue
    public String typeName() {
        return typeName;
    }

    public Service owner() {
        return owner;
    }
}
