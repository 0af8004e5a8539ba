package org.kalends.icalendar;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.kalends.json.Footprint;
import org.kalends.json.Usage;
import tools.jackson.databind.node.ObjectNode;

/**
 * Converts an iCalendar file to JSCalendar 2.0, by draft-ietf-calext-jscalendar-icalendar. The same file always gives the
 * same result. Any number of threads may read at once.
 */
public final class ICalendarReader {
    private static final Comparator<ParsedEvent> FILE_ORDER = Comparator.comparingInt(ParsedEvent::line);

    private ICalendarReader() {}

    /** Throws only if the file holds no calendar. An event that cannot be converted is one of the result's problems. */
    public static ParsedCalendar read(byte[] file) throws NotICalendarException {
        List<ParsedEvent> events = new ArrayList<>();
        return read(
                file,
                event -> {
                    Usage.current().hold(Footprint.of(event.event()));
                    events.add(event);
                },
                events);
    }

    /**
     * For a long file, whose events take ten times its size as JSON trees. Each is handed over once it is converted, not
     * always in the order of the file, and the result lists none.
     */
    public static ParsedCalendar read(byte[] file, Consumer<ParsedEvent> events) throws NotICalendarException {
        return read(file, events, List.of());
    }

    /** @param events those for the result, once the sink has been given all */
    private static ParsedCalendar read(byte[] file, Consumer<ParsedEvent> sink, List<ParsedEvent> events)
            throws NotICalendarException {
        Report report = new Report();
        return read(ComponentParser.parse(file, report), file.length, report, sink, events);
    }

    /** It empties the calendars. {@code octets} is the size of their file. */
    static ParsedCalendar read(
            List<Component> calendars,
            int octets,
            Report report,
            Consumer<ParsedEvent> sink,
            List<ParsedEvent> events) {
        Report others = new Report();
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
        Expander expander = new Expander(octets);
        List<GroupConverter.Member> members = new ArrayList<>();
        Consumer<ParsedEvent> join = entry -> members.add(GroupConverter.Member.of(entry.event()));
        List<ParsedEvent> tasks = new ArrayList<>();
        convert(vevents, expander, report, join.andThen(sink));
        convert(
                vtodos,
                expander,
                others,
                join.andThen(task -> Usage.current().hold(Footprint.of(task.event())))
                        .andThen(tasks::add));
        Usage.current().peak(own.footprintAsJson());
        ObjectNode group = GroupConverter.convert(own, members, new Report());
        Optional<String> name = calendars.stream()
                .flatMap(calendar -> calendar.text("NAME").or(() -> calendar.text("X-WR-CALNAME")).stream())
                .findFirst();
        return new ParsedCalendar(
                name,
                events.stream().sorted(FILE_ORDER).toList(),
                report.problems(),
                report.repairs(),
                Collections.unmodifiableMap(skipped),
                group,
                tasks.stream()
                        .sorted(FILE_ORDER)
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
    static void convert(List<Entry> entries, Expander expander, Report report, Consumer<ParsedEvent> sink) {
        Map<String, List<Entry>> byUid = Versions.byUid(entries, report);
        entries.clear();
        byUid.forEach((uid, series) -> {
            Usage.current()
                    .peak(series.stream()
                            .mapToLong(entry -> entry.component().footprintAsJson())
                            .sum());
            SeriesConverter.convert(uid, series, expander, report).forEach(sink);
            // Letting go of each series keeps a long file from being in memory in both formats at once.
            series.clear();
        });
    }
}
