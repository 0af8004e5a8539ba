package org.kalends.icalendar;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/**
 * Converts an iCalendar file to JSCalendar 2.0, by draft-ietf-calext-jscalendar-icalendar. The same file always gives the
 * same result. Any number of threads may read at once.
 */
public final class ICalendarReader {
    private ICalendarReader() {}

    /** Throws only if the file holds no calendar. An event that cannot be converted is one of the result's problems. */
    public static ParsedCalendar read(byte[] file) throws NotICalendarException {
        Report report = new Report();
        Report others = new Report();
        List<Component> calendars = ComponentParser.parse(file, report);
        CalendarContext.FileZones zones = new CalendarContext.FileZones();
        List<Entry> vevents = new ArrayList<>();
        List<Entry> vtodos = new ArrayList<>();
        Map<String, Integer> skipped = new TreeMap<>();
        Component own = new Component(Kind.GROUP.component(), calendars.get(0).line());
        own.properties().addAll(calendars.get(0).properties());
        for (Component calendar : calendars) {
            CalendarContext context = new CalendarContext(calendar, zones);
            for (Component component : calendar.components()) {
                if (Kind.EVENT.is(component)) {
                    add(Entry.of(component, context), vevents, report);
                } else if (!component.name().equals("VTIMEZONE")) {
                    skipped.merge(component.name(), 1, Integer::sum);
                    if (Kind.TASK.is(component)) {
                        add(Entry.of(component, context), vtodos, others);
                    } else {
                        own.components().add(component);
                    }
                }
            }
            calendar.components().clear();
        }
        Expander expander = new Expander();
        List<ParsedEvent> events = convert(vevents, expander, report);
        List<ParsedEvent> tasks = convert(vtodos, expander, others);
        ObjectNode group = GroupConverter.convert(
                own,
                Stream.concat(events.stream(), tasks.stream())
                        .map(ParsedEvent::event)
                        .toList(),
                others);
        Optional<String> name = calendars.stream()
                .flatMap(calendar -> calendar.text("NAME").or(() -> calendar.text("X-WR-CALNAME")).stream())
                .findFirst();
        return new ParsedCalendar(
                name,
                events,
                report.problems(),
                report.repairs(),
                Collections.unmodifiableMap(skipped),
                group,
                tasks.stream()
                        .map(task -> new ParsedTask(task.event(), task.line()))
                        .toList(),
                others.problems(),
                others.repairs());
    }

    private static void add(Entry entry, List<Entry> entries, Report report) {
        Component component = entry.component();
        component.defect().ifPresentOrElse(defect -> report.problem(component, defect), () -> entries.add(entry));
    }

    /** Converts entries of one kind, and empties their list. */
    static List<ParsedEvent> convert(List<Entry> entries, Expander expander, Report report) {
        Map<String, List<Entry>> byUid = Versions.byUid(entries, report);
        entries.clear();
        List<ParsedEvent> converted = new ArrayList<>();
        byUid.forEach((uid, series) -> {
            converted.addAll(SeriesConverter.convert(uid, series, expander, report));
            // Letting go of each series keeps a long file from being in memory in both formats at once.
            series.clear();
        });
        converted.sort(Comparator.comparingInt(ParsedEvent::line));
        return List.copyOf(converted);
    }
}
