package org.kalends.event.scheduling;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.caldav.ScheduleAgents;
import org.kalends.event.store.StoredEvent;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A change at an origin as the server is to schedule it (RFC 6638 section 3.2.1.2). One whom the client takes over is
 * cancelled, and one whom it hands over is invited, so each is left out on the side on which they are the client's.
 *
 * @param guests those who may be sent something
 */
record AgentChange(@Nullable ObjectNode before, @Nullable ObjectNode after, Set<CalendarAddress> guests) {
    /** Each event comes as it is stored, and as it is sent or null. */
    static AgentChange of(
            @Nullable StoredEvent old,
            @Nullable ObjectNode before,
            @Nullable StoredEvent now,
            @Nullable ObjectNode after) {
        Set<CalendarAddress> were = scheduled(old, before);
        Set<CalendarAddress> are = scheduled(now, after);
        Set<CalendarAddress> guests = new HashSet<>(were);
        guests.addAll(are);
        return new AgentChange(
                without(before, guest -> are.contains(guest) && !were.contains(guest)),
                without(after, guest -> were.contains(guest) && !are.contains(guest)),
                guests);
    }

    /** A change to what iCalendar alone has raises the sequence, and is no news to a guest. */
    boolean isIdle() {
        return before != null && after != null && Json.same(news(before), news(after));
    }

    private static ObjectNode news(ObjectNode event) {
        return new Overrides(event).retain(name -> !name.equals("sequence") && !name.equals("updated"));
    }

    private static Set<CalendarAddress> scheduled(@Nullable StoredEvent stored, @Nullable ObjectNode sent) {
        Set<CalendarAddress> guests = new HashSet<>();
        if (stored != null && sent != null) {
            Participants.everywhere(sent)
                    .values()
                    .forEach(each -> Participants.address(each).ifPresent(guests::add));
            guests.removeAll(ScheduleAgents.leftToClient(stored.document()));
        }
        return guests;
    }

    private static @Nullable ObjectNode without(@Nullable ObjectNode event, Predicate<CalendarAddress> leftOut) {
        Predicate<JsonNode> stays =
                participant -> Participants.address(participant).filter(leftOut).isEmpty();
        if (event == null || Participants.everywhere(event).values().stream().allMatch(stays)) {
            return event;
        }
        ObjectNode copy = Json.object().setAll(event);
        Participants.reduce(copy, stays);
        return copy;
    }
}
