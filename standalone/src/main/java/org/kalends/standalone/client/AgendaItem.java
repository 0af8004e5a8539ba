package org.kalends.standalone.client;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.time.Zone;
import tools.jackson.databind.JsonNode;

/**
 * One instance of an event or a task, by the reader's clock. An all-day one keeps its own dates, wherever the reader is.
 *
 * @param verb what a task does at this time; null for an event
 */
record AgendaItem(
        LocalDateTime start,
        LocalDateTime end,
        Instant instant,
        boolean allDay,
        JsonNode event,
        @Nullable String verb) {
    private static final List<String> PROPERTIES =
            List.of("utcStart", "timeZone", "showWithoutTime", "title", "locations", "mainLocationId");
    private static final List<String> OF_EVENT = List.of("utcEnd", "status", "calendarIds");
    private static final List<String> OF_TASK =
            List.of("utcDue", Progress.NAME, Progress.WORKFLOW_STATUS, "taskListId");
    static final List<String> HEADINGS = List.of("DATE", "TIME", "TITLE", "LOCATION", "CALENDAR");
    static final Comparator<AgendaItem> ORDER = Comparator.comparing(
                    (AgendaItem item) -> item.start().toLocalDate())
            .thenComparing(item -> !item.allDay())
            .thenComparing(AgendaItem::instant)
            .thenComparing(AgendaItem::title);

    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("EEE uuuu-MM-dd", Locale.ENGLISH);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);

    static Stream<String> properties(EntryKind kind) {
        return Stream.concat(PROPERTIES.stream(), (kind == EntryKind.TASK ? OF_TASK : OF_EVENT).stream());
    }

    /** The places that it can have in an agenda, the best first: a task stands where it is due, or else where it starts. */
    static Stream<AgendaItem> of(EntryKind kind, JsonNode entry, Zone reader) {
        if (kind == EntryKind.EVENT) {
            return Stream.of(of(entry, "utcStart", "utcEnd", null, reader));
        }
        return Stream.of(Map.entry("utcDue", "due"), Map.entry("utcStart", "starts"))
                .filter(time -> entry.hasNonNull(time.getKey()))
                .map(time -> of(entry, time.getKey(), time.getKey(), time.getValue(), reader));
    }

    private static AgendaItem of(JsonNode event, String from, String to, @Nullable String verb, Zone reader) {
        boolean allDay = event.path("showWithoutTime").asBoolean(false);
        Zone zone = event.path("timeZone")
                .stringValueOpt()
                .filter(name -> allDay)
                .flatMap(Zone::of)
                .orElse(reader);
        Instant start = Instant.parse(event.path(from).asString(""));
        Instant end = Instant.parse(event.path(to).asString(""));
        // Where a change of offset skips midnight, the day begins at 01:00.
        LocalDateTime midnight = zone.toLocal(end).truncatedTo(ChronoUnit.DAYS);
        return new AgendaItem(
                zone.toLocal(start),
                zone.toInstant(midnight).equals(end) ? midnight : zone.toLocal(end),
                start,
                allDay,
                event,
                verb);
    }

    boolean overlaps(LocalDate from, LocalDate to) {
        return !start.toLocalDate().isAfter(to) && !lastDay().isBefore(from);
    }

    List<String> row(Map<String, String> calendarNames) {
        String calendars = Stream.concat(
                        event.path("calendarIds").propertyNames().stream(),
                        event.path("taskListId").stringValueOpt().stream())
                .map(id -> calendarNames.getOrDefault(id, id))
                .sorted()
                .collect(Collectors.joining(", "));
        return List.of(DATE.format(start), time(), title(), location(), calendars);
    }

    private LocalDate lastDay() {
        return end.isAfter(start) ? end.minusSeconds(1).toLocalDate() : start.toLocalDate();
    }

    private String time() {
        if (verb != null) {
            return allDay ? verb : verb + ' ' + TIME.format(start);
        }
        boolean oneDay = lastDay().equals(start.toLocalDate());
        if (allDay) {
            return oneDay ? "all day" : "all day to " + lastDay();
        }
        if (!oneDay) {
            return TIME.format(start) + " to " + end.toLocalDate() + ' ' + TIME.format(end);
        }
        if (end.equals(start)) {
            return TIME.format(start);
        }
        return TIME.format(start) + '-' + (end.toLocalTime().equals(LocalTime.MIDNIGHT) ? "24:00" : TIME.format(end));
    }

    private String title() {
        String title = event.path("title").stringValue("").strip();
        return mark() + (title.isEmpty() ? "(no title)" : title);
    }

    private String mark() {
        if (verb == null) {
            return EntryKind.EVENT.isCancelled(event) ? "[cancelled] " : "";
        }
        String progress = event.path(Progress.WORKFLOW_STATUS).stringValueOpt().orElseGet(() -> Progress.of(event));
        return switch (progress) {
            case Progress.NEEDS_ACTION -> "[to do] ";
            case Progress.COMPLETED -> "[done] ";
            case Progress.IN_PROCESS -> "[in process] ";
            default -> "[" + progress + "] ";
        };
    }

    private String location() {
        JsonNode locations = event.path("locations");
        return locations
                .path(event.path("mainLocationId").stringValue(""))
                .path("name")
                .stringValueOpt()
                .orElseGet(() -> locations
                        .valueStream()
                        .flatMap(location -> location.path("name").stringValueOpt().stream())
                        .collect(Collectors.joining("; ")));
    }
}
