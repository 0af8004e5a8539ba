package org.kalends.event.account;

import java.util.List;
import java.util.Map;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Id;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * An account as its directory entries stand in the current transaction.
 *
 * @param owner the principal that it belongs to
 * @param calendars those that can take events
 */
public record Account(User owner, Map<Id, DirectoryEntity.Calendar> calendars) {
    public Id id() {
        return owner.id();
    }

    /** At which it receives scheduling messages, the main one first. */
    public List<CalendarAddress> addresses() {
        return owner.addresses();
    }

    public boolean receives(String calendarAddress) {
        return CalendarAddress.parse(calendarAddress)
                .filter(addresses()::contains)
                .isPresent();
    }

    /** Draft-26 section 5, {@code isOrigin}. */
    public boolean isOriginOf(ObjectNode event) {
        JsonNode organizer = event.path("organizerCalendarAddress");
        return !organizer.isString() || receives(organizer.stringValue());
    }

    boolean isShared() {
        return calendars.values().stream()
                .anyMatch(calendar -> !calendar.shareWith().isEmpty());
    }
}
