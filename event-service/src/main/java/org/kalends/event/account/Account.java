package org.kalends.event.account;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Id;
import org.kalends.kit.store.Viewer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * An account as its directory entries stand in the current transaction.
 *
 * @param addresses at which the account receives scheduling messages, the main one first
 * @param identities the calendar addresses of the owner's participant identities
 * @param calendars those that can take events
 */
public record Account(
        Id id, List<CalendarAddress> addresses, Set<CalendarAddress> identities, Map<Id, Calendar> calendars) {

    public record Calendar(
            @Nullable String name,
            @Nullable String description,
            @Nullable String color,
            @Nullable Zone timeZone) {}

    public boolean receives(String calendarAddress) {
        return CalendarAddress.parse(calendarAddress)
                .filter(addresses::contains)
                .isPresent();
    }

    public boolean hasIdentity(String calendarAddress) {
        return CalendarAddress.parse(calendarAddress)
                .filter(identities::contains)
                .isPresent();
    }

    /** Draft-26 section 5, {@code isOrigin}. */
    public boolean isOriginOf(ObjectNode event) {
        JsonNode organizer = event.path("organizerCalendarAddress");
        return !organizer.isString() || receives(organizer.stringValue());
    }

    /** Addresses decide {@code isOrigin} and identities which participants show, so both are part of the view. */
    public Viewer owner() {
        return Viewer.owner(
                id,
                Stream.concat(
                                addresses.stream().map(address -> "address " + address.normalized()),
                                identities.stream().map(address -> "identity " + address.normalized()))
                        .collect(Collectors.toSet()));
    }
}
