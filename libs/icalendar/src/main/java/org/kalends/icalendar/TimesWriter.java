package org.kalends.icalendar;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.kalends.jscalendar.time.CalendarDuration;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import tools.jackson.databind.JsonNode;

/** The way back for {@link Times} and {@link Tasks}. */
final class TimesWriter {
    private static final String DURATION = "duration";

    private TimesWriter() {}

    /** Gives the form that the object's other dates must have too. */
    static TimeForm write(Source source, Kind kind, Function<Zone, String> tzids) {
        TimeForm form = isAllDay(source, kind) ? TimeForm.DATE : TimeForm.in(source.string("timeZone"), tzids);
        Optional<LocalDateTime> start = DateTimes.parseLocal(source.string("start"));
        start.ifPresent(time -> form.add(source, "DTSTART", time, "start"));
        if (kind == Kind.EVENT) {
            end(source, start.orElseThrow(), form, tzids);
        } else {
            DateTimes.parseLocal(source.string("due")).ifPresent(due -> form.add(source, "DUE", due, "due"));
            CalendarDuration.parse(source.string("estimatedDuration"))
                    .ifPresent(length -> source.add("ESTIMATED-DURATION", length.toString(), "estimatedDuration"));
        }
        if (!form.date() && source.get("showWithoutTime").booleanValue(false)) {
            source.add("SHOW-WITHOUT-TIME", "TRUE", "showWithoutTime").with("VALUE", "BOOLEAN");
        }
        DateTimes.parseLocal(source.string("recurrenceId")).ifPresent(id -> {
            String zone = source.string("recurrenceIdTimeZone");
            boolean date = zone.isEmpty() && form.date() && isMidnight(source.string("recurrenceId"));
            (date ? TimeForm.DATE : TimeForm.in(zone, tzids)).add(source, "RECURRENCE-ID", id, "recurrenceId");
        });
        return form;
    }

    /** The time of a rule's until does not count, as it cannot change which days a series has. */
    private static boolean isAllDay(Source source, Kind kind) {
        if (!source.get("showWithoutTime").booleanValue(false)
                || !source.string("timeZone").isEmpty()) {
            return false;
        }
        boolean task = kind == Kind.TASK;
        JsonNode rule = source.get(Recurrences.RULE);
        return isMidnight(source.string("start"))
                && (!task || isMidnight(source.string("due")))
                && (task || length(source).seconds() % Durations.DAY == 0)
                && !Rules.isWithinDay(rule)
                && Rules.TIMES.values().stream()
                        .flatMap(part -> rule.path(part).valueStream())
                        .allMatch(value -> value.asInt() == 0)
                && source.get(Recurrences.OVERRIDES)
                        .propertyStream()
                        .allMatch(override -> isMidnight(override.getKey())
                                || override.getValue().has("excluded"));
    }

    private static boolean isMidnight(String time) {
        return time.isEmpty() || time.endsWith("T00:00:00");
    }

    private static CalendarDuration length(Source source) {
        return CalendarDuration.parse(source.string(DURATION)).orElse(CalendarDuration.ZERO);
    }

    private static void end(Source source, LocalDateTime start, TimeForm form, Function<Zone, String> tzids) {
        CalendarDuration length = length(source);
        if (form.date()) {
            length = new CalendarDuration(length.nominalSeconds() / Durations.DAY, 0);
        }
        if (length.equals(CalendarDuration.ZERO)
                && (form.date() || source.string(DURATION).isEmpty())) {
            return;
        }
        String endZone = source.string("endTimeZone");
        if (!endZone.isEmpty() || source.cameFrom("DTEND", DURATION)) {
            TimeForm endForm = endZone.isEmpty() ? form : TimeForm.in(endZone, tzids);
            Zone zone = Objects.requireNonNullElse(endForm.zone(), Zone.UTC);
            Instant end = length.addTo(start, Objects.requireNonNullElse(form.zone(), Zone.UTC));
            LocalDateTime local = DateTimes.clamp(zone.toLocal(end));
            // DTEND cannot name the second of a repeated hour, and gives every instance the first one's exact length.
            boolean daysVary = form.zone() != null
                    && length.days() > 0
                    && !(source.get(Recurrences.RULE).isEmpty()
                            && source.get(Recurrences.OVERRIDES).isEmpty());
            if (zone.toInstant(local).equals(end) && !daysVary) {
                endForm.add(source, "DTEND", local, DURATION);
                return;
            }
        }
        source.add("DURATION", length.toString(), DURATION);
    }
}
