package org.kalends.contracts.directory;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Optional;

/** A member of CalendarRights (draft-26 section 4). */
public enum Right {
    READ_FREE_BUSY("mayReadFreeBusy"),
    READ_ITEMS("mayReadItems"),
    WRITE_ALL("mayWriteAll"),
    WRITE_OWN("mayWriteOwn"),
    UPDATE_PRIVATE("mayUpdatePrivate"),
    RSVP("mayRSVP"),
    SHARE("mayShare"),
    DELETE("mayDelete");

    private final String propertyName;

    Right(String propertyName) {
        this.propertyName = propertyName;
    }

    public static Optional<Right> named(String propertyName) {
        return Arrays.stream(values())
                .filter(right -> right.propertyName.equals(propertyName))
                .findFirst();
    }

    @JsonValue
    public String propertyName() {
        return propertyName;
    }
}
