package org.kalends.contracts.directory;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/** The content of a {@link DirectoryRecord}. Time zones are IANA names. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "@type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = DirectoryEntity.Principal.class, name = "Principal"),
    @JsonSubTypes.Type(value = DirectoryEntity.Identity.class, name = "Identity"),
    @JsonSubTypes.Type(value = DirectoryEntity.Calendar.class, name = "Calendar")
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

    /** {@code aliases} are further email addresses; {@code members} and {@code delegates} are principal ids. */
    record Principal(
            PrincipalType type,
            String name,
            @Nullable String email,
            List<String> aliases,
            @Nullable String timeZone,
            List<Id> members,
            List<Id> delegates,
            boolean disabled)
            implements DirectoryEntity {}

    /** A ParticipantIdentity of the principal that owns the account. */
    record Identity(String name, String calendarAddress, boolean isDefault) implements DirectoryEntity {}

    /**
     * @param shareWith the rights granted to each principal, by their names in the draft
     * @param users the per-user properties of each principal who has any, the owner among them
     */
    record Calendar(
            boolean isDefault,
            @Nullable String description,
            Map<Id, Set<String>> shareWith,
            Map<Id, UserSettings> users)
            implements DirectoryEntity {}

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
