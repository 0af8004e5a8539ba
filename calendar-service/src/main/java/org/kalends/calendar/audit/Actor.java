package org.kalends.calendar.audit;

import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;

/** Who makes a change. Only a user has a principal. */
public record Actor(Kind kind, @Nullable Id principalId) {
    public static final Actor ADMINISTRATOR = new Actor(Kind.ADMINISTRATOR, null);

    public enum Kind {
        ADMINISTRATOR,
        USER
    }

    public static Actor user(Id principalId) {
        return new Actor(Kind.USER, principalId);
    }
}
