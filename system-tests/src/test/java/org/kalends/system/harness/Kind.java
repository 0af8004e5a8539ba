package org.kalends.system.harness;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.kalends.contracts.directory.Right;
import org.kalends.contracts.directory.Rights;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** Events in calendars or tasks in task lists, for the tests that must hold for both. */
public enum Kind {
    EVENTS("CalendarEvent", "Calendar", "mayShare", "utcEnd"),
    TASKS("Task", "TaskList", "mayAdmin", "utcDue");

    private final String item;
    private final String collection;
    private final String mayShare;
    private final String utcEnd;

    Kind(String item, String collection, String mayShare, String utcEnd) {
        this.item = item;
        this.collection = collection;
        this.mayShare = mayShare;
        this.utcEnd = utcEnd;
    }

    /** The name of the data type. */
    public String item() {
        return item;
    }

    public String collection() {
        return collection;
    }

    public String utcEnd() {
        return utcEnd;
    }

    /** Whether an item can be in several collections. */
    public boolean filesInMany() {
        return this == EVENTS;
    }

    /** The member that puts an item in the collections. */
    public String filedIn(List<String> ids) {
        ObjectNode all = Json.object();
        ids.forEach(id -> all.put(id, true));
        return filesInMany() ? "'calendarIds': " + all : "'taskListId': '" + String.join(",", ids) + "'";
    }

    /** The members for an item that starts then and lasts so long. */
    public String lasting(LocalDateTime start, Duration length) {
        return "'start': '%s:00', ".formatted(start)
                + (this == EVENTS
                        ? "'duration': '%s'".formatted(length.toDays() > 0 ? "P" + length.toDays() + "D" : length)
                        : "'due': '%s:00'".formatted(start.plus(length)));
    }

    /** The default calendar, or the inbox. */
    public String firstCollection(User user) {
        return this == EVENTS
                ? user.defaultCalendarId()
                : user.call("TaskList/get", "{}").requiredAt("/list/0/id").asString();
    }

    /** The arguments of a /set that updates a collection with the members, and makes it the one where invitations arrive. */
    public String promoting(User user, String id, String members) {
        if (this == EVENTS) {
            return "'update': {'%s': {%s}}, 'onSuccessSetIsDefault': '%s'".formatted(id, members, id);
        }
        String demotions = user.call("TaskList/get", "{}")
                .path("list")
                .valueStream()
                .filter(list ->
                        list.hasNonNull("role") && !list.path("id").asString().equals(id))
                .map(list -> ", " + list.path("id") + ": {'role': null}")
                .collect(Collectors.joining());
        return "'update': {'%s': {%s, 'role': 'inbox'}%s}".formatted(id, members, demotions);
    }

    /** An entry of {@code shareWith}, without any right that this kind does not have. */
    public ObjectNode rights(Set<Right> rights) {
        ObjectNode json = new Rights(rights).toJson();
        json.set(mayShare, json.remove(Right.SHARE.propertyName()));
        return this == EVENTS ? json : json.without(Right.READ_FREE_BUSY.propertyName());
    }
}
