package org.kalends.contracts.directory;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/** The content of a {@link DirectoryRecord}. Time zones are IANA names. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "@type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = DirectoryEntity.Principal.class, name = "Principal"),
    @JsonSubTypes.Type(value = DirectoryEntity.Identity.class, name = "Identity"),
    @JsonSubTypes.Type(value = DirectoryEntity.Calendar.class, name = "Calendar"),
    @JsonSubTypes.Type(value = DirectoryEntity.TaskList.class, name = "TaskList"),
    @JsonSubTypes.Type(value = DirectoryEntity.Sharee.class, name = "Sharee")
})
public sealed interface DirectoryEntity {
    /** The values of RFC 9670 section 2. */
    enum PrincipalType {
        @JsonProperty("individual")
        INDIVIDUAL,
        @JsonProperty("group")
        GROUP,
        @JsonProperty("resource")
        RESOURCE,
        @JsonProperty("location")
        LOCATION,
        @JsonProperty("other")
        OTHER
    }

    /**
     * @param aliases further email addresses
     * @param members of a group. A disabled group passes no rights on to them.
     * @param delegates who act in this principal's account with its identities; a group stands for its members
     * @param workingHours null if the principal has none, and so is never unavailable for that reason
     */
    record Principal(
            PrincipalType type,
            String name,
            @Nullable String description,
            @Nullable String email,
            List<String> aliases,
            @Nullable String timeZone,
            @Nullable List<WorkingPeriod> workingHours,
            List<Id> members,
            List<Id> delegates,
            boolean disabled)
            implements DirectoryEntity {}

    /** A ParticipantIdentity of the principal that owns the account. */
    record Identity(String name, String calendarAddress, boolean isDefault) implements DirectoryEntity {}

    /** A calendar or a task list. */
    sealed interface Collection extends DirectoryEntity {
        /** Whether invitations or assignments arrive in it. */
        boolean isDefault();

        @Nullable
        String description();

        /** A task list's mayAdmin is {@link Right#SHARE}. */
        Map<Id, Rights> shareWith();

        /** The per-user properties of the principal that owns the account. */
        UserSettings owner();
    }

    record Calendar(boolean isDefault, @Nullable String description, Map<Id, Rights> shareWith, UserSettings owner)
            implements Collection {}

    enum TaskListRole {
        @JsonProperty("inbox")
        INBOX,
        @JsonProperty("trash")
        TRASH
    }

    record TaskList(
            @Nullable TaskListRole role,
            @Nullable String description,
            Map<Id, Rights> shareWith,
            UserSettings owner,
            List<String> workflowStatuses)
            implements Collection {
        @Override
        @JsonIgnore
        public boolean isDefault() {
            return role == TaskListRole.INBOX;
        }
    }

    /**
     * Another user's own properties of a collection, with what they inherit left null. It is a record of its own, in
     * the calendar's account, so that a calendar does not grow with its subscribers. It grants nothing, and may
     * outlast the user's rights.
     */
    record Sharee(Id calendarId, Id principalId, UserSettings settings) implements DirectoryEntity {
        public static Id recordId(Id calendarId, Id principalId) {
            return new Id(calendarId + "_" + principalId);
        }
    }

    enum IncludeInAvailability {
        @JsonProperty("all")
        ALL,
        @JsonProperty("attending")
        ATTENDING,
        @JsonProperty("none")
        NONE
    }

    /** The per-user properties of a calendar that the server acts on or exports. The alerts are maps of Alert objects. */
    record UserSettings(
            @Nullable String name,
            @Nullable String color,
            boolean isSubscribed,
            @Nullable String timeZone,
            IncludeInAvailability includeInAvailability,
            Map<Id, ObjectNode> defaultAlertsWithTime,
            Map<Id, ObjectNode> defaultAlertsWithoutTime) {}
}
