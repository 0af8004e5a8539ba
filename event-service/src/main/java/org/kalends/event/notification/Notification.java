package org.kalends.event.notification;

import java.time.Instant;
import java.util.Collections;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.kalends.event.account.Access;
import org.kalends.json.Id;

/**
 * What a CalendarEventNotification is found and sorted by.
 *
 * @param calendarsBefore empty for a creation
 * @param calendarsAfter empty for a destroy
 */
record Notification(Id id, Id eventId, Instant created, Set<Id> calendarsBefore, Set<Id> calendarsAfter) {
    enum Type {
        CREATED,
        UPDATED,
        DESTROYED;

        String wireName() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** An event that enters or leaves a user's sight is created or destroyed for them. Empty if they can see neither side. */
    Optional<Type> typeFor(Access user) {
        boolean before = sees(user, calendarsBefore);
        if (sees(user, calendarsAfter)) {
            return Optional.of(before ? Type.UPDATED : Type.CREATED);
        }
        return before ? Optional.of(Type.DESTROYED) : Optional.empty();
    }

    private static boolean sees(Access user, Set<Id> calendarIds) {
        return user.ownsAccount()
                ? !calendarIds.isEmpty()
                : !Collections.disjoint(calendarIds, user.readableCalendars());
    }
}
