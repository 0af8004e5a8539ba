package org.kalends.contracts.alerts;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;

/** The JSCalendar type of an entry, which is an object in a collection. */
public enum EntryKind {
    EVENT("Event");

    private final String typeName;

    EntryKind(String typeName) {
        this.typeName = typeName;
    }

    public static EntryKind named(String typeName) {
        return Arrays.stream(values())
                .filter(kind -> kind.typeName.equals(typeName))
                .findFirst()
                .orElseThrow();
    }

    @JsonValue
    public String typeName() {
        return typeName;
    }
}
