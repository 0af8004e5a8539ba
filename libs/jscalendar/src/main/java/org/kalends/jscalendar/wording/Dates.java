package org.kalends.jscalendar.wording;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.time.CalendarDuration;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import tools.jackson.databind.JsonNode;

/** Dates and times in English, on the event's own wall clock. */
public final class Dates {
    private static final DateTimeFormatter LONG = DateTimeFormatter.ofPattern("EEEE d MMMM uuuu", Locale.ENGLISH);
    private static final DateTimeFormatter SHORT = DateTimeFormatter.ofPattern("EEE d MMM uuuu", Locale.ENGLISH);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);

    private Dates() {}

    public static Optional<LocalDateTime> local(JsonNode time) {
        return time.stringValueOpt().flatMap(DateTimes::parseLocal);
    }

    public static String day(LocalDateTime time) {
        return SHORT.format(time);
    }

    /** The day on which an event starts, or a task is due or else starts. Empty if it does not say. */
    public static String firstDay(JsonNode event) {
        return local(event.path(isTask(event) && event.has("due") ? "due" : "start"))
                .map(Dates::day)
                .orElse("");
    }

    /** From its start to its end, with the zone. */
    public static String period(JsonNode event) {
        if (isTask(event)) {
            return ofTask(event);
        }
        LocalDateTime start = local(event.path("start")).orElse(null);
        if (start == null) {
            return "";
        }
        CalendarDuration duration =
                CalendarDuration.parse(event.path("duration").stringValue("")).orElse(CalendarDuration.ZERO);
        if (event.path("showWithoutTime").booleanValue(false)) {
            LocalDateTime last = DateTimes.clamp(start.plusSeconds(Math.max(0, duration.nominalSeconds() - 1)));
            return LONG.format(start) + (isSameDay(start, last) ? "" : " – " + LONG.format(last)) + ", all day";
        }
        Zone zone = Zone.of(event.path("timeZone").stringValue("")).orElse(null);
        Zone endZone = Zone.of(event.path("endTimeZone").stringValue("")).orElse(zone);
        String from = LONG.format(start) + ", " + TIME.format(start);
        if (duration.nominalSeconds() == 0) {
            return from + name(zone);
        }
        LocalDateTime end = DateTimes.clamp(requireNonNullElse(endZone, Zone.UTC)
                .toLocal(duration.addTo(start, requireNonNullElse(zone, Zone.UTC))));
        boolean oneZone = Objects.equals(zone, endZone);
        return from
                + (oneZone ? "" : name(zone))
                + (oneZone && isSameDay(start, end) ? "–" : " – " + LONG.format(end) + ", ")
                + TIME.format(end)
                + name(endZone);
    }

    private static boolean isTask(JsonNode entry) {
        return EntryKind.of(entry) == EntryKind.TASK;
    }

    private static String ofTask(JsonNode task) {
        boolean withTime = !task.path("showWithoutTime").booleanValue(false);
        Function<LocalDateTime, String> words = time -> LONG.format(time) + (withTime ? ", " + TIME.format(time) : "");
        Optional<String> start = local(task.path("start")).map(words);
        Optional<String> due = local(task.path("due")).map(words);
        String times = start.map(
                        from -> "Starts " + from + due.map(to -> "; due " + to).orElse(""))
                .or(() -> due.map(to -> "Due " + to))
                .orElse("");
        return withTime && !times.isEmpty()
                ? times + name(Zone.of(task.path("timeZone").stringValue("")).orElse(null))
                : times;
    }

    private static boolean isSameDay(LocalDateTime one, LocalDateTime other) {
        return one.toLocalDate().equals(other.toLocalDate());
    }

    private static String name(@Nullable Zone zone) {
        return " ("
                + (zone == null
                        ? "local time"
                        : zone.id().replace("Etc/UTC", "UTC").replace('_', ' ')) + ")";
    }
}
