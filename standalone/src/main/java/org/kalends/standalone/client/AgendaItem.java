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
import org.kalends.jscalendar.time.Zone;
import tools.jackson.databind.JsonNode;

/** One instance of an event, by the reader's clock. An all-day one keeps its own dates, wherever the reader is. */
record AgendaItem(LocalDateTime start, LocalDateTime end, Instant instant, boolean allDay, JsonNode event) {
    static final List<String> PROPERTIES = List.of(
            "utcStart",
            "utcEnd",
            "timeZone",
            "showWithoutTime",
            "title",
            "status",
            "locations",
            "mainLocationId",
            "calendarIds");
    static final List<String> HEADINGS = List.of("DATE", "TIME", "TITLE", "LOCATION", "CALENDAR");
    static final Comparator<AgendaItem> ORDER = Comparator.comparing(
                    (AgendaItem item) -> item.start().toLocalDate())
            .thenComparing(item -> !item.allDay())
            .thenComparing(AgendaItem::instant)
            .thenComparing(AgendaItem::title);

    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("EEE uuuu-MM-dd", Locale.ENGLISH);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);

    static AgendaItem of(JsonNode event, Zone reader) {
        boolean allDay = event.path("showWithoutTime").asBoolean(false);
        Zone zone = event.path("timeZone")
                .stringValueOpt()
                .filter(name -> allDay)
                .flatMap(Zone::of)
                .orElse(reader);
        Instant start = Instant.parse(event.path("utcStart").asString(""));
        Instant end = Instant.parse(event.path("utcEnd").asString(""));
        // Where a change of offset skips midnight, the day begins at 01:00.
        LocalDateTime midnight = zone.toLocal(end).truncatedTo(ChronoUnit.DAYS);
        return new AgendaItem(
                zone.toLocal(start),
                zone.toInstant(midnight).equals(end) ? midnight : zone.toLocal(end),
                start,
                allDay,
                event);
    }

    boolean overlaps(LocalDate from, LocalDate to) {
        return !start.toLocalDate().isAfter(to) && !lastDay().isBefore(from);
    }

    List<String> row(Map<String, String> calendarNames) {
        String calendars = event.path("calendarIds").propertyNames().stream()
                .map(id -> calendarNames.getOrDefault(id, id))
                .sorted()
                .collect(Collectors.joining(", "));
        return List.of(DATE.format(start), time(), title(), location(), calendars);
    }

    private LocalDate lastDay() {
        return end.isAfter(start) ? end.minusSeconds(1).toLocalDate() : start.toLocalDate();
    }

    private String time() {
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
        return (event.path("status").stringValue("").equals("cancelled") ? "[cancelled] " : "")
                + (title.isEmpty() ? "(no title)" : title);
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
