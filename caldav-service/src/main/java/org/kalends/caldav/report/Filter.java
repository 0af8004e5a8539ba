package org.kalends.caldav.report;

import static org.kalends.caldav.xml.Names.caldav;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.kalends.caldav.backend.Members;
import org.kalends.caldav.content.Shown;
import org.kalends.caldav.content.TimeRanges;
import org.kalends.caldav.http.DavError;
import org.kalends.caldav.xml.Element;
import org.kalends.contracts.caldav.TimeRange;
import org.kalends.icalendar.Component;
import org.kalends.icalendar.Property;
import org.kalends.icalendar.ResourceWriter;
import org.kalends.jscalendar.parts.Alerts;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.series.Occurrence;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.time.CalendarDuration;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Usage;
import tools.jackson.databind.JsonNode;

/** A CALDAV:filter (RFC 4791 section 9.7), which is matched against the very iCalendar that the user would be sent. */
final class Filter {
    private static final QName COMP_FILTER = caldav("comp-filter");
    private static final QName TIME_RANGE = caldav("time-range");
    private static final QName NOT_DEFINED = caldav("is-not-defined");
    private static final QName TEXT_MATCH = caldav("text-match");
    private static final int MAX_ELEMENTS = 200;
    private static final int MAX_TEXT = 1000;
    private static final Set<String> OF_CALENDAR = Set.of("VEVENT", "VTODO", "VJOURNAL", "VFREEBUSY", "VTIMEZONE");
    private static final Set<String> TIMED = Set.of("VEVENT", "VTODO", "VJOURNAL", "VFREEBUSY", "VALARM");
    private static final Set<String> TIMES =
            Set.of("COMPLETED", "CREATED", "DTEND", "DTSTAMP", "DTSTART", "DUE", "LAST-MODIFIED");

    private final Element root;
    private final Zone floating;
    private final WorkBudget budget;
    private final Predicate<Subject> test;

    /** A component, and the VEVENT or VTODO that it is or is in, given all of those. */
    private record Subject(
            Component component, ResourceWriter.@Nullable Part part, Map<Component, ResourceWriter.Part> parts) {
        Subject enter(Component inner) {
            return new Subject(inner, parts.getOrDefault(inner, part), parts);
        }
    }

    Filter(Element filter, Zone floating, WorkBudget budget) {
        if (filter.all(COMP_FILTER).size() != 1
                || !name(filter.all(COMP_FILTER).get(0)).equals("VCALENDAR")) {
            throw invalid("The filter must have one comp-filter, for VCALENDAR");
        }
        if (filter.size() > MAX_ELEMENTS) {
            throw DavError.forbidden(
                    caldav("supported-filter"), "The filter has more than " + MAX_ELEMENTS + " elements");
        }
        this.root = filter.all(COMP_FILTER).get(0);
        this.floating = floating;
        this.budget = budget;
        this.test = root.has(NOT_DEFINED) ? unused -> false : conditions(root);
    }

    /** One that every match is in. */
    @Nullable
    TimeRange range() {
        return root.all(COMP_FILTER).stream()
                .flatMap(each -> each.child(TIME_RANGE).stream())
                .findFirst()
                .map(this::range)
                .orElse(null);
    }

    /** Whether all that the members give for {@link #range} matches, as for the usual query. */
    boolean isMetBy(Members members) {
        return root.children().size() <= 1
                && root.children().stream()
                        .allMatch(each -> each.is(COMP_FILTER)
                                && members.filters(name(each))
                                && each.children().stream().allMatch(condition -> condition.is(TIME_RANGE)));
    }

    boolean matches(Shown shown) {
        Usage.current().pause();
        try {
            Map<Component, ResourceWriter.Part> parts = new HashMap<>();
            shown.written().parts().forEach(part -> parts.put(part.component(), part));
            return test.test(
                    new Subject(shown.written().calendar(shown.content().method()), null, parts));
        } catch (BudgetExceededException | DavError tooCostly) {
            // A client can do with one resource too many, and not with one too few.
            return true;
        }
    }

    private Predicate<Subject> conditions(Element filter) {
        List<Predicate<Subject>> all = new ArrayList<>();
        String name = name(filter);
        for (Element each : filter.all(caldav("prop-filter"))) {
            Predicate<Component> has = property(each);
            all.add(subject -> has.test(subject.component()));
        }
        for (Element each : filter.all(COMP_FILTER)) {
            String inner = name(each);
            if (inner.equals("VCALENDAR")
                    || (OF_CALENDAR.contains(inner) && !name.equals("VCALENDAR"))
                    || (inner.equals("VALARM") && name.equals("VCALENDAR"))) {
                throw invalid("A " + name + " has no " + inner);
            }
            Predicate<Subject> meets = conditions(each);
            boolean isAbsent = each.has(NOT_DEFINED);
            all.add(subject -> isAbsent
                    != subject.component().components().stream()
                            .anyMatch(component -> component.name().equals(inner)
                                    && (isAbsent || meets.test(subject.enter(component)))));
        }
        filter.child(TIME_RANGE).map(this::range).ifPresent(range -> {
            if (!TIMED.contains(name)) {
                throw invalid("A " + name + " has no time");
            }
            all.add(subject -> subject.part() != null
                    && (name.equals("VALARM")
                            ? rings(subject.component(), subject.part(), range)
                            : occurs(subject.part(), range, each -> true)));
        });
        return subject -> all.stream().allMatch(each -> each.test(subject));
    }

    private boolean occurs(ResourceWriter.Part part, TimeRange range, Predicate<Occurrence> wanted) {
        if (part.recurrenceId() != null) {
            return range.holds(part.object(), Series.of(part.object()), wanted, budget);
        }
        return range.holds(part.entry(), Series.of(part.entry()), wanted.and(each -> !each.isOverridden()), budget);
    }

    private boolean rings(Component alarm, ResourceWriter.Part part, TimeRange range) {
        JsonNode trigger = part.object()
                .path(Alerts.NAME)
                .path(alarm.text("JSID").orElse(""))
                .path("trigger");
        Optional<CalendarDuration> offset =
                CalendarDuration.parseSigned(trigger.path("offset").asString(""));
        if (offset.isEmpty()) {
            return DateTimes.parseUtc(trigger.path("when").asString(""))
                    .filter(range::contains)
                    .isPresent();
        }
        Duration shift = Duration.ofSeconds(offset.get().nominalSeconds());
        Duration slack = Duration.ofDays(1);
        TimeRange near = new TimeRange(
                range.start() == null ? null : range.start().minus(shift).minus(slack),
                range.end() == null ? null : range.end().minus(shift).plus(slack),
                range.zone());
        boolean fromEnd = trigger.path("relativeTo").asString("").equals("end");
        return Series.of(part.object()).base().isDated()
                && occurs(part, near, each -> {
                    Zone zone = each.zone(floating);
                    return range.contains(offset.get()
                            .addTo(zone.toLocal(fromEnd ? each.utcEnd(floating) : each.utcStart(floating)), zone));
                });
    }

    private Predicate<Component> property(Element filter) {
        String name = name(filter);
        if (filter.has(NOT_DEFINED)) {
            return component -> component.all(name).isEmpty();
        }
        List<Predicate<Property>> all = new ArrayList<>();
        text(filter).ifPresent(match -> all.add(line -> match.test(line.text())));
        filter.child(TIME_RANGE).map(this::range).ifPresent(range -> {
            if (!TIMES.contains(name) && !name.startsWith("X-")) {
                throw invalid(name + " is no time");
            }
            all.add(line -> line.instant(floating).filter(range::contains).isPresent());
        });
        for (Element each : filter.all(caldav("param-filter"))) {
            String parameter = name(each);
            Predicate<String> match = text(each).orElse(any -> true);
            all.add(line -> each.has(NOT_DEFINED)
                    ? line.parameter(parameter).isEmpty()
                    : line.parameter(parameter).filter(match).isPresent());
        }
        return component ->
                component.all(name).stream().anyMatch(line -> all.stream().allMatch(each -> each.test(line)));
    }

    private static Optional<Predicate<String>> text(Element filter) {
        if (filter.child(TEXT_MATCH)
                .filter(match -> match.text().length() > MAX_TEXT)
                .isPresent()) {
            throw DavError.forbidden(
                    caldav("supported-filter"), "A text-match has more than " + MAX_TEXT + " characters");
        }
        return filter.child(TEXT_MATCH).map(TextMatch::parse);
    }

    private TimeRange range(Element element) {
        return TimeRanges.parse(element, floating, false, Filter::invalid);
    }

    private static String name(Element filter) {
        return filter.attribute("name")
                .orElseThrow(() -> invalid("A " + filter.name().getLocalPart() + " has no name"))
                .toUpperCase(Locale.ROOT);
    }

    static DavError invalid(String cause) {
        return DavError.forbidden(caldav("valid-filter"), cause);
    }
}
