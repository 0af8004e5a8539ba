package org.kalends.event.store;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.kalends.json.Id;

/** How much of an event those with whom its calendar is shared may see. */
public enum Privacy {
    PUBLIC,
    PRIVATE,
    SECRET;

    /** JSCalendar has an unknown value treated as private. */
    static Privacy of(String value) {
        return switch (value) {
            case "public" -> PUBLIC;
            case "secret" -> SECRET;
            default -> PRIVATE;
        };
    }

    String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The ids through which an event can be seen: its owner's and, unless it is secret, its calendars'. */
    public Set<Id> audience(Id accountId, Set<Id> calendarIds) {
        Set<Id> audience = new HashSet<>(this == SECRET ? Set.of() : calendarIds);
        audience.add(accountId);
        return audience;
    }
}
