package org.kalends.jscalendar;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** The two types of object that a calendar or a Group holds. */
public enum EntryKind {
    EVENT("Event", "status"),
    TASK("Task", "progress");

    private final String typeName;
    private final String statusProperty;

    EntryKind(String typeName, String statusProperty) {
        this.typeName = typeName;
        this.statusProperty = statusProperty;
    }

    /** Whatever does not say that it is a task, such as a part of an event, counts as an event. */
    public static EntryKind of(JsonNode object) {
        return object.path("@type").stringValue("").equals(TASK.typeName) ? TASK : EVENT;
    }

    public static Optional<EntryKind> named(String typeName) {
        return Arrays.stream(values())
                .filter(kind -> kind.typeName.equals(typeName))
                .findFirst();
    }

    /** Its {@code @type}. */
    @JsonValue
    public String typeName() {
        return typeName;
    }

    /** The property that is "cancelled" on one that is called off, and that iCalendar has as STATUS. */
    public String statusProperty() {
        return statusProperty;
    }

    /** An override's patch counts only if it says so itself. */
    public boolean isCancelled(JsonNode objectOrPatch) {
        return objectOrPatch.path(statusProperty).stringValue("").equals("cancelled");
    }

    /** JMAP for Tasks makes the chair an owner. */
    public boolean isOwnerRole(String role) {
        return role.equals("owner") || (this == TASK && role.equals("chair"));
    }

    public boolean isOwner(JsonNode participant) {
        return participant.path("roles").propertyNames().stream().anyMatch(this::isOwnerRole);
    }
}
