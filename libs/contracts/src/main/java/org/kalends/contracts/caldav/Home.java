package org.kalends.contracts.caldav;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.DataType;
import org.kalends.contracts.directory.Rights;
import org.kalends.json.Id;

/**
 * A user, and the collections that exist for them: their own first, and then those that are shared with them.
 *
 * @param addresses the user's calendar addresses, the main one first
 */
public record Home(List<String> addresses, List<Collection> collections) {
    /** POST a {@link Query} to calendar-service. It answers 404 for a user who is gone or disabled. */
    public static final String PATH = "/internal/v1/homes";

    /** The argument of Calendar/set and TaskList/set that names the one collection which it creates. Clients cannot use it. */
    public static final String SEGMENT_ARGUMENT = "kalends:segment";

    /** With a segment, it asks for that collection alone. */
    public record Query(Id caller, @Nullable String segment) {}

    /**
     * A calendar or a task list, with the properties that the user has for it.
     *
     * @param segment its part of the path: the name that the user's own client chose for it, or else its id
     * @param type that of the collection itself
     */
    public record Collection(
            CollectionRef ref,
            String segment,
            DataType type,
            Rights rights,
            boolean isDefault,
            String name,
            @Nullable String description,
            @Nullable String color,
            int sortOrder,
            @Nullable String timeZone,
            boolean countsAsBusy) {
        public boolean holdsTasks() {
            return type == DataType.TASK_LIST;
        }
    }
}
