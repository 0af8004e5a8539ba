package org.kalends.contracts.directory;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** What one principal may do in one calendar. In messages it is the list of the rights' names. */
public record Rights(@JsonValue Set<Right> granted) {
    public static final Rights NONE = new Rights(Set.of());
    public static final Rights ALL = new Rights(EnumSet.allOf(Right.class));

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Rights {
        Set<Right> ordered = EnumSet.noneOf(Right.class);
        ordered.addAll(granted);
        granted = Collections.unmodifiableSet(ordered);
    }

    /**
     * A user's rights in a calendar: all of them in their own account, and otherwise whatever is granted to them or to
     * any of their groups.
     *
     * @param selfAndGroups the user, and every enabled group that they are in, directly or through other enabled ones
     */
    public static Rights of(Id user, Set<Id> selfAndGroups, Id accountId, Map<Id, Rights> shareWith) {
        return user.equals(accountId)
                ? ALL
                : new Rights(selfAndGroups.stream()
                        .flatMap(id -> shareWith.getOrDefault(id, NONE).granted.stream())
                        .collect(Collectors.toSet()));
    }

    public boolean has(Right right) {
        return granted.contains(right);
    }

    /** Section 4.1: a calendar does not exist for one who may only read its free/busy. */
    public boolean revealCalendar() {
        return granted.stream().anyMatch(right -> right != Right.READ_FREE_BUSY);
    }

    /** The CalendarRights object. */
    public ObjectNode toJson() {
        ObjectNode json = Json.object();
        for (Right right : Right.values()) {
            json.put(right.propertyName(), has(right));
        }
        return json;
    }
}
