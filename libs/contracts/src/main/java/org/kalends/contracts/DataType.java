package org.kalends.contracts;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Optional;

/** The JMAP data types, each with the service that owns it. */
public enum DataType {
    PRINCIPAL("Principal", Service.CALENDAR_SERVICE, States.IN_OWN_ACCOUNT),
    SHARE_NOTIFICATION("ShareNotification", Service.CALENDAR_SERVICE, States.IN_OWN_ACCOUNT),
    CALENDAR("Calendar", Service.CALENDAR_SERVICE, States.IN_EVERY_ACCOUNT),
    PARTICIPANT_IDENTITY("ParticipantIdentity", Service.CALENDAR_SERVICE, States.IN_EVERY_ACCOUNT),
    CALENDAR_EVENT("CalendarEvent", Service.EVENT_SERVICE, States.IN_EVERY_ACCOUNT),
    CALENDAR_EVENT_NOTIFICATION("CalendarEventNotification", Service.EVENT_SERVICE, States.IN_EVERY_ACCOUNT),
    CALENDAR_FEED("CalendarFeed", Service.EVENT_SERVICE, States.IN_EVERY_ACCOUNT),
    TASK_LIST("TaskList", Service.CALENDAR_SERVICE, States.IN_EVERY_ACCOUNT),
    ASSIGNEE_IDENTITY("AssigneeIdentity", Service.CALENDAR_SERVICE, States.IN_EVERY_ACCOUNT),
    TASK("Task", Service.EVENT_SERVICE, States.IN_EVERY_ACCOUNT),
    TASK_NOTIFICATION("TaskNotification", Service.EVENT_SERVICE, States.IN_EVERY_ACCOUNT),
    BLOB("Blob", Service.EVENT_SERVICE);

    private final String typeName;
    private final Service owner;
    private final States states;

    /** Where a user's /get of the type gives a state. Those states are pushed. */
    public enum States {
        NONE,
        IN_OWN_ACCOUNT,
        IN_EVERY_ACCOUNT
    }

    DataType(String typeName, Service owner) {
        this(typeName, owner, States.NONE);
    }

    DataType(String typeName, Service owner, States states) {
        this.states = states;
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

    public States states() {
        return states;
    }
}
