package org.kalends.icalendar;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.TreeSet;
import org.kalends.jscalendar.time.Zone;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Turns RECURRENCE-ID, EXDATE and RDATE values, in whatever zone and form, into the series' own local times. */
final class RecurrenceIds {
    private final ObjectNode event;
    private final Moment start;
    private final SeriesZones zones;
    private final Expander expander;
    private final Report report;
    private final TreeSet<LocalDateTime> listed = new TreeSet<>();

    RecurrenceIds(ObjectNode event, Moment start, SeriesZones zones, Expander expander, Report report) {
        this.event = event;
        this.start = start;
        this.zones = zones;
        this.expander = expander;
        this.report = report;
        listed.add(start.local());
        noteAddedDates();
    }

    /** Takes in the dates that the event has beside those of its rule. */
    void noteAddedDates() {
        event.path(Recurrences.OVERRIDES).propertyNames().forEach(id -> listed.add(LocalDateTime.parse(id)));
    }

    static LocalDateTime nearestMidnight(LocalDateTime time) {
        return time.plusHours(12).minusSeconds(1).truncatedTo(ChronoUnit.DAYS);
    }

    /** The id of an instance that the value adds. */
    LocalDateTime added(DateValue value) {
        if (value.isDate()) {
            return value.local().with(start.local().toLocalTime());
        }
        if (start.isDate()) {
            return day(value);
        }
        Zone zone = start.zone();
        if (zone == null || (value.form() == DateValue.Form.LOCAL && value.tzid() == null)) {
            return value.local();
        }
        Moment moment = zones.resolve(value);
        LocalDateTime local = moment.in(zone);
        // An instance in the hour that a change of offset skips keeps its usual time as its id.
        LocalDateTime usual = local.with(start.local().toLocalTime());
        return zone.toInstant(usual).equals(moment.instant(zone)) ? usual : local;
    }

    /** The instances that the value means, of which there is at least one. A date means all those of that day. */
    List<LocalDateTime> matching(DateValue value) {
        LocalDateTime id = added(value);
        boolean midnight = value.local().toLocalTime().equals(LocalTime.MIDNIGHT);
        boolean vague = start.isDate()
                ? value.form() == DateValue.Form.UTC
                : value.isDate()
                        || (midnight && !id.toLocalTime().equals(start.local().toLocalTime()))
                        || (start.zone() == null && value.form() == DateValue.Form.UTC);
        if (!vague || (!value.isDate() && on(id.toLocalDate()).contains(id))) {
            return exactly(id, value);
        }
        List<LocalDateTime> sameDay = on(value.local().toLocalDate());
        if (sameDay.isEmpty() || (!value.isDate() && sameDay.size() > 1)) {
            return exactly(id, value);
        }
        report.repair(value.line(), "An exception that lacks its instance's exact time was matched by its day");
        return sameDay;
    }

    /** Programs leave exceptions behind when a series gets another time, and that date then shows twice, or again. */
    private List<LocalDateTime> exactly(LocalDateTime id, DateValue value) {
        JsonNode rule = event.path(Recurrences.RULE);
        if (!id.toLocalTime().equals(start.local().toLocalTime())
                && !listed.contains(id)
                && !Rules.isWithinDay(rule)
                && Rules.TIMES.values().stream().noneMatch(rule::has)) {
            report.repair(
                    value.line(), "An exception has another time of day than its series, so it matches no instance");
        }
        return List.of(id);
    }

    /** An instance of an all-day series that is given in UTC is its midnight, in a zone that the value does not name. */
    private LocalDateTime day(DateValue value) {
        LocalDateTime local = value.local();
        if (value.form() != DateValue.Form.UTC || local.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            return local.truncatedTo(ChronoUnit.DAYS);
        }
        return zones.zoneOfDay(local)
                .map(zone -> zone.toLocal(local.toInstant(ZoneOffset.UTC)).truncatedTo(ChronoUnit.DAYS))
                .orElseGet(() -> nearestMidnight(local));
    }

    private List<LocalDateTime> on(LocalDate day) {
        LocalDateTime from = day.atStartOfDay();
        TreeSet<LocalDateTime> ids = new TreeSet<>(listed.subSet(from, from.plusDays(1)));
        expander.charge(ids.size());
        if (event.get(Recurrences.RULE) instanceof ObjectNode rule) {
            ids.addAll(expander.on(rule, start.local(), day));
        }
        return List.copyOf(ids);
    }
}
