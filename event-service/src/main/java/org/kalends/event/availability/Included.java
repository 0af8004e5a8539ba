package org.kalends.event.availability;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.kalends.contracts.directory.DirectoryEntity.IncludeInAvailability;
import org.kalends.event.account.Access;
import org.kalends.event.account.User;
import org.kalends.event.store.PeriodScan;
import org.kalends.event.store.StoredEvent;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Id;
import tools.jackson.databind.JsonNode;

/**
 * The calendars of one account that count towards a principal's availability, as far as the caller may know.
 *
 * @param access of the principal, not of the caller
 */
record Included(User principal, Access access, Map<Id, Access.Calendar> calendars) implements PeriodScan.Source {

    /** Empty if there is none. */
    static Optional<Included> of(User principal, Access access, Predicate<Id> mayReadFreeBusy) {
        Map<Id, Access.Calendar> calendars = new HashMap<>();
        for (Id id : access.visibleCalendars()) {
            access.calendar(id)
                    .filter(calendar -> counts(calendar.isSubscribed(), calendar.includeInAvailability())
                            && mayReadFreeBusy.test(id))
                    .ifPresent(calendar -> calendars.put(id, calendar));
        }
        return calendars.isEmpty() ? Optional.empty() : Optional.of(new Included(principal, access, calendars));
    }

    static boolean counts(boolean isSubscribed, IncludeInAvailability include) {
        return isSubscribed && include != IncludeInAvailability.NONE;
    }

    @Override
    public Set<Id> calendarIds() {
        return calendars.keySet();
    }

    /** An event is relevant if it is so in any of its calendars, so the one that includes the most decides. */
    Access.Calendar calendarOf(StoredEvent event) {
        if (calendars.size() == 1) {
            return calendars.values().iterator().next();
        }
        return event.calendarIds().stream()
                .sorted()
                .flatMap(id -> Stream.ofNullable(calendars.get(id)))
                .min(Comparator.comparing(calendar -> calendar.includeInAvailability() != IncludeInAvailability.ALL))
                .orElseThrow();
    }

    Zone floatingZone(Access.Calendar calendar) {
        return Optional.ofNullable(calendar.timeZone())
                .or(() -> zoneOf(access.account().owner()))
                .or(() -> zoneOf(principal))
                .orElse(Zone.UTC);
    }

    private static Optional<Zone> zoneOf(User user) {
        return Optional.ofNullable(user.principal().timeZone()).flatMap(Zone::of);
    }

    /** Not {@link Access#isSelf}: a delegate is not busy just because the one they act for attends. */
    boolean isPrincipal(JsonNode participant) {
        return Participants.address(participant)
                .filter(address -> principal.identities().contains(address)
                        || principal.addresses().contains(address))
                .isPresent();
    }
}
