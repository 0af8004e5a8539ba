package org.kalends.event.account;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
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

    /** Whether it is a room's or a resource's, which answers by itself and is never booked twice. */
    public boolean isBookable() {
        DirectoryEntity.PrincipalType type = owner.principal().type();
        return type == DirectoryEntity.PrincipalType.LOCATION || type == DirectoryEntity.PrincipalType.RESOURCE;
    }

    /** The calendars that can take events, the default one first. */
    public Stream<Id> calendarsByPreference() {
        return calendars.entrySet().stream()
                .sorted(Comparator.comparing((Map.Entry<Id, DirectoryEntity.Calendar> each) ->
                                !each.getValue().isDefault())
                        .thenComparing(Map.Entry::getKey))
                .map(Map.Entry::getKey);
    }

    public Optional<Id> defaultCalendar() {
        return calendarsByPreference().findFirst();
    }

    boolean isShared() {
        return calendars.values().stream()
                .anyMatch(calendar -> !calendar.shareWith().isEmpty());
    }
}
