package org.kalends.icalendar;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Converts the events of an iCalendar file to JSCalendar 2.0, by draft-ietf-calext-jscalendar-icalendar. The same file
 * always gives the same result. Any number of threads may read at once.
 */
public final class ICalendarReader {
    private ICalendarReader() {}

    /** Throws only if the file holds no calendar. An event that cannot be converted is one of the result's problems. */
    public static ParsedCalendar read(byte[] file) throws NotICalendarException {
        Report report = new Report();
        List<Component> calendars = ComponentParser.parse(file, report);
        CalendarContext.FileZones zones = new CalendarContext.FileZones();
        List<Entry> entries = new ArrayList<>();
        Map<String, Integer> skipped = new TreeMap<>();
        for (Component calendar : calendars) {
            CalendarContext context = new CalendarContext(calendar, zones);
            for (Component component : calendar.components()) {
                if (component.name().equals("VEVENT")) {
                    component
                            .defect()
                            .ifPresentOrElse(
                                    defect -> report.problem(component, defect),
                                    () -> entries.add(Entry.of(component, context)));
                } else if (!component.name().equals("VTIMEZONE")) {
                    skipped.merge(component.name(), 1, Integer::sum);
                }
            }
            calendar.components().clear();
        }
        Map<String, List<Entry>> byUid = Versions.byUid(entries, report);
        entries.clear();
        Expander expander = new Expander();
        List<ParsedEvent> events = new ArrayList<>();
        byUid.forEach((uid, series) -> {
            events.addAll(SeriesConverter.convert(uid, series, expander, report));
            // Letting go of each series keeps a long file from being in memory in both formats at once.
            series.clear();
        });
        events.sort(Comparator.comparingInt(ParsedEvent::line));
        Optional<String> name = calendars.stream()
                .flatMap(calendar -> calendar.text("NAME").or(() -> calendar.text("X-WR-CALNAME")).stream())
                .findFirst();
        return new ParsedCalendar(
                name, List.copyOf(events), report.problems(), report.repairs(), Collections.unmodifiableMap(skipped));
    }
}
