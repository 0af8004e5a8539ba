package org.kalends.icalendar;

import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.time.CalendarDuration;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Pointer;
import tools.jackson.databind.node.ObjectNode;

/** DTSTART, DTEND and DURATION. */
final class Times {
    static final String OUTLOOK_ALL_DAY = "X-MICROSOFT-CDO-ALLDAYEVENT";

    /** How far ahead a custom zone is compared for a series that names no last date. */
    private static final int OPEN_YEARS = 10;

    private static final int MAX_YEARS = 50;
    private static final String DURATION = "duration";

    private Times() {}

    /** Converts the times, and gives the start. */
    static Moment convert(Target target, SeriesZones zones) {
        // An instance that was not moved need not repeat its start.
        Property property = target.component()
                .first("DTSTART")
                .or(() -> target.component().first("RECURRENCE-ID"))
                .orElseThrow(() -> new UnconvertibleException("It has no DTSTART"));
        Moment start = anchor(target, property, "start", zones);
        Optional<Moment> end = target.first("DTEND").flatMap(found -> end(target, found, start, zones));
        if (end.isEmpty()) {
            target.convert(
                    "DURATION",
                    DURATION,
                    found -> Durations.length(found.value()).map(Object::toString));
        }
        showWithoutTime(target, start, end.orElse(null));
        return start;
    }

    /** Converts the property that gives the object its zone. */
    static Moment anchor(Target target, Property property, String member, SeriesZones zones) {
        DateValue written = required(property);
        noteTwoZones(property, written, target.report());
        Moment start = zones.resolve(
                written, lastYear(target.component(), written.local().getYear()));
        target.json().put(member, DateTimes.format(start.local()));
        Zone zone = start.zone();
        if (zone != null) {
            target.json().put("timeZone", zone.id());
        }
        impliesZone(target.take(property, Pointer.of(member)), start);
        return start;
    }

    private static void noteTwoZones(Property property, DateValue written, Report report) {
        if (written.form() == DateValue.Form.UTC
                && property.parameter("TZID")
                        .filter(tzid -> !tzid.matches("(?i)(.*/)?(UTC|GMT|Z)"))
                        .isPresent()) {
            report.repair(property.line(), "A time with both a TZID and a Z was taken as UTC");
        }
    }

    static DateValue required(Property property) {
        return DateValue.of(property)
                .orElseThrow(() -> new UnconvertibleException("Its " + property.name() + " on line " + property.line()
                        + " is not a date or time: " + Report.quote(property.value())));
    }

    /** Any TZID but the zone's own name is kept. */
    static Target.Taken impliesZone(Target.Taken taken, Moment moment) {
        Zone zone = moment.zone();
        return zone != null && zone.id().equals(moment.written().tzid()) ? taken.implies("TZID") : taken;
    }

    private static int lastYear(Component component, int firstYear) {
        int last = component
                .first("DTEND")
                .flatMap(DateValue::of)
                .map(end -> end.local().getYear())
                .orElse(firstYear);
        for (Property rule : component.all("RRULE")) {
            Optional<DateValue> until = DateValue.parse(Rules.parts(rule).getOrDefault("UNTIL", ""), rule);
            last = Math.max(last, until.map(date -> date.local().getYear()).orElse(firstYear + OPEN_YEARS));
        }
        return Math.min(last, firstYear + MAX_YEARS);
    }

    private static Optional<Moment> end(Target target, Property property, Moment start, SeriesZones zones) {
        Moment end = DateValue.of(property).map(zones::resolve).orElse(null);
        if (end == null) {
            target.invalid(property);
            return Optional.empty();
        }
        noteTwoZones(property, end.written(), target.report());
        Optional<CalendarDuration> length = Durations.between(start, end);
        if (length.isEmpty()) {
            target.report().repair(property.line(), "An end before the start was kept unconverted");
            return Optional.empty();
        }
        Target.Taken taken = impliesZone(target.set(property, length.get().toString(), DURATION), end);
        Zone endZone = end.zone();
        if (start.zone() != null && endZone != null && !endZone.equals(start.zone())) {
            target.json().put("endTimeZone", endZone.id());
        } else {
            taken.named();
        }
        return Optional.of(end);
    }

    private static void showWithoutTime(Target target, Moment start, @Nullable Moment end) {
        ObjectNode json = target.json();
        if (start.isDate()) {
            json.put("showWithoutTime", true);
            CalendarDuration length =
                    Durations.length(json.path(DURATION).asString("P1D")).orElseThrow();
            long days = Math.max(1, (length.nominalSeconds() + Durations.DAY - 1) / Durations.DAY);
            if (days * Durations.DAY != length.nominalSeconds()) {
                target.report()
                        .repair(
                                target.component().line(),
                                "An all-day event was made to last whole days, at least one");
            }
            json.put(DURATION, new CalendarDuration(days, 0).toString());
        } else if (isTrue(target, OUTLOOK_ALL_DAY) && end != null && isMidnight(start) && isMidnight(end)) {
            json.put("showWithoutTime", true);
            json.put(
                    DURATION,
                    new CalendarDuration(Math.max(1, ChronoUnit.DAYS.between(start.local(), end.local())), 0)
                            .toString());
        } else {
            showWithoutTime(target);
        }
    }

    static void showWithoutTime(Target target) {
        if (isTrue(target, "SHOW-WITHOUT-TIME")) {
            target.convert("SHOW-WITHOUT-TIME", "showWithoutTime", property -> Optional.of(true));
        }
    }

    private static boolean isTrue(Target target, String name) {
        return target.first(name)
                .flatMap(property -> Values.bool(property.value()))
                .orElse(false);
    }

    static boolean isMidnight(Moment moment) {
        return moment.local().toLocalTime().equals(LocalTime.MIDNIGHT);
    }
}
