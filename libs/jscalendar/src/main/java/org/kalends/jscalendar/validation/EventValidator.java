package org.kalends.jscalendar.validation;

import java.util.ArrayList;
import java.util.List;
import org.kalends.jscalendar.time.CalendarDuration;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Lists everything that is wrong with a JSCalendar 2.0 Event. One with no violations is safe to expand. */
public final class EventValidator {
    private static final String OVERRIDES = "recurrenceOverrides";
    private static final String LOCALIZATIONS = "localizations";
    private static final ObjectNode EXCLUDED = Json.object().put("excluded", true);

    private EventValidator() {}

    /** The event has none of JMAP's own properties, such as id, and need not have {@code updated}. */
    public static List<Violation> validate(ObjectNode event) {
        return validate(EventSchema.EVENT, event);
    }

    /** Checks an event or a task, with its patches. */
    static List<Violation> validate(ObjectType type, ObjectNode event) {
        List<Violation> found = new ArrayList<>();
        type.check(event, Pointer.ROOT, found);
        PatchCheck patches = new PatchCheck(type, event, found);
        Participants.checkOrganizer(event, found);
        Patched base = Patched.of(event);
        CalendarDuration duration = durationOf(base);
        checkEnd(base.text("start"), duration, Pointer.ROOT, found);
        event.path(OVERRIDES).forEachEntry((recurrenceId, value) -> {
            if (value instanceof ObjectNode patch && !patch.equals(EXCLUDED)) {
                Pointer at = Pointer.of(OVERRIDES, recurrenceId);
                patches.check(patch, at, found);
                if (patch.path("excluded").isNull()) {
                    found.add(new Violation(at.child("excluded"), "must be true, or be left out"));
                }
                Patched own = Patched.of(patch);
                checkEnd(
                        own.has("start") ? own.text("start") : recurrenceId,
                        own.has("duration") ? durationOf(own) : duration,
                        at,
                        found);
            }
        });
        event.path(LOCALIZATIONS).forEachEntry((language, value) -> {
            if (value instanceof ObjectNode patch) {
                patches.check(patch, Pointer.of(LOCALIZATIONS, language), found);
            }
        });
        return found;
    }

    /** Checks one Alert that stands at this path. */
    public static List<Violation> alert(JsonNode alert, Pointer at) {
        List<Violation> found = new ArrayList<>();
        CommonSchema.ALERT.check(alert, at, found);
        return found;
    }

    private static CalendarDuration durationOf(Patched object) {
        return CalendarDuration.parse(object.text("duration")).orElse(CalendarDuration.ZERO);
    }

    private static void checkEnd(String start, CalendarDuration duration, Pointer at, List<Violation> found) {
        DateTimes.parseLocal(start)
                .filter(time -> time.plusSeconds(duration.nominalSeconds()).isAfter(DateTimes.MAX))
                .ifPresent(time -> found.add(new Violation(at.child("duration"), "must end within the year 9999")));
    }
}
