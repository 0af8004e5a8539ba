package org.kalends.event.store;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.kalends.contracts.directory.DirectoryEntity;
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
        Set<Id> audience = new HashSet<>(inCollections(accountId, calendarIds));
        audience.add(accountId);
        return audience;
    }

    /** The part of its audience that follows single collections. A secret event has its owner's own scope in each. */
    public Set<Id> inCollections(Id accountId, Set<Id> calendarIds) {
        return this == SECRET
                ? calendarIds.stream()
                        .map(id -> DirectoryEntity.Sharee.recordId(id, accountId))
                        .collect(Collectors.toSet())
                : calendarIds;
    }
}
