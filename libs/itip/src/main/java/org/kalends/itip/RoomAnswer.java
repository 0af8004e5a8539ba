package org.kalends.itip;

import static org.kalends.itip.Names.ACCEPTED;
import static org.kalends.itip.Names.DECLINED;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** How a room or a resource answers a booking. */
public final class RoomAnswer {
    private static final String FREE_BUSY = "freeBusyStatus";

    private RoomAnswer() {}

    /** The booking as it would be if the room took every date. */
    public static ObjectNode acceptingAll(ObjectNode booking, Set<CalendarAddress> room, WorkBudget budget) {
        return answer(booking, room, ACCEPTED, Set.of(), budget);
    }

    /**
     * It accepts if every date is free, and declines otherwise. Only where single dates of a series that it has accepted
     * move onto other bookings does it decline just those.
     *
     * @param stored the room's copy so far, if it has one
     * @param clashes the recurrence ids that are not free
     */
    public static ObjectNode of(
            @Nullable ObjectNode stored,
            ObjectNode booking,
            Set<CalendarAddress> room,
            Set<String> clashes,
            WorkBudget budget) {
        boolean holdsSeries = stored != null
                && ValidFrom.isSameTime(stored, booking)
                && room.stream()
                        .anyMatch(self ->
                                new Timeline(stored, budget).answer(self, null).equals(Optional.of(ACCEPTED)));
        return clashes.isEmpty()
                        || (holdsSeries
                                && booking.path(Overrides.NAME).propertyNames().containsAll(clashes))
                ? answer(booking, room, ACCEPTED, clashes, budget)
                : decliningAll(booking, room, budget);
    }

    public static ObjectNode decliningAll(ObjectNode booking, Set<CalendarAddress> room, WorkBudget budget) {
        return answer(booking, room, DECLINED, Set.of(), budget);
    }

    /** The room's per-user properties. What it has declined must not make it look busy. */
    public static ObjectNode freeWhereDeclined(ObjectNode booking, Set<CalendarAddress> room, WorkBudget budget) {
        Timeline answered = new Timeline(booking, budget);
        ObjectNode own = Json.object();
        boolean declinesSeries = declines(answered, room, null);
        if (declinesSeries) {
            own.put(FREE_BUSY, "free");
        }
        answered.overriddenDates().stream()
                .filter(date -> answered.occurs(date) && declines(answered, room, date) != declinesSeries)
                .forEach(date -> own.withObjectProperty(Overrides.NAME)
                        .putObject(date)
                        .put(FREE_BUSY, declinesSeries ? "busy" : "free"));
        return own;
    }

    private static boolean declines(Timeline booking, Set<CalendarAddress> room, @Nullable String date) {
        return room.stream().anyMatch(self -> booking.answer(self, date).equals(Optional.of(DECLINED)));
    }

    private static ObjectNode answer(
            ObjectNode booking,
            Set<CalendarAddress> room,
            String status,
            Set<String> declinedDates,
            WorkBudget budget) {
        ObjectNode answered = booking.deepCopy();
        Timeline asked = new Timeline(booking, budget);
        room.forEach(self -> asked.guest(self, null).ifPresent(guest -> Edits.answer(answered, null, guest, status)));
        Timeline inherited = new Timeline(answered.deepCopy(), budget);
        for (String date : inherited.overriddenDates()) {
            String wanted = declinedDates.contains(date) ? DECLINED : status;
            room.forEach(self -> inherited
                    .guest(self, date)
                    .filter(guest -> !guest.answer().equals(wanted))
                    .ifPresent(guest -> Edits.answer(answered, date, guest, wanted)));
        }
        return answered;
    }
}
