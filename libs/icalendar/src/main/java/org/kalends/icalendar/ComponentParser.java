package org.kalends.icalendar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Usage;

/** Builds a file's calendars from its content lines. A fault spoils at most the component that it is in. */
final class ComponentParser {
    /** Far beyond any standard's nesting, and within the JSON depth that a server accepts. */
    private static final int MAX_DEPTH = 10;

    private static final int MAX_RECENT = 20_000;
    private static final int OCTETS_A_REPEATED_LINE = 60;

    private static final String CALENDAR = "VCALENDAR";
    static final Set<String> TOP_LEVEL =
            Set.of("VEVENT", "VTODO", "VJOURNAL", "VFREEBUSY", "VTIMEZONE", "VAVAILABILITY");

    private final Report report;
    private final List<Component> calendars = new ArrayList<>();
    private final List<Component> open = new ArrayList<>();
    private final Map<String, Property> recent = new HashMap<>();

    private ComponentParser(Report report) {
        this.report = report;
    }

    static List<Component> parse(byte[] file, Report report) throws NotICalendarException {
        ComponentParser parser = new ComponentParser(report);
        ContentLines lines = new ContentLines(file, report);
        String first = lines.next();
        for (String text = first; text != null; text = lines.next()) {
            Usage.current().pause();
            parser.accept(text, lines.line());
        }
        if (parser.calendars.isEmpty()) {
            throw new NotICalendarException(whatItIs(first));
        }
        if (parser.open.size() > 1) {
            parser.open.get(1).markDefect("The file ends in the middle of it");
        }
        if (!parser.open.isEmpty()) {
            report.repair(lines.line(), "A missing END:VCALENDAR was supplied; the file may have been cut short");
        }
        return parser.calendars;
    }

    private static String whatItIs(@Nullable String firstLine) {
        if (firstLine == null) {
            return "The file is empty";
        }
        String kind = "";
        if (firstLine.startsWith("PK\u0003\u0004")) {
            kind = "; it looks like a zip archive, which must be unpacked first";
        } else if (firstLine.startsWith("<")) {
            kind = "; it looks like HTML or XML";
        } else if (firstLine.startsWith("{") || firstLine.startsWith("[")) {
            kind = "; it looks like JSON";
        } else if (firstLine.equalsIgnoreCase("BEGIN:VCARD")) {
            kind = "; it looks like a vCard";
        }
        return "The file has no BEGIN:VCALENDAR line" + kind;
    }

    private void accept(String text, int line) {
        Property property = property(text, line);
        if (property == null) {
            keepUnreadable(text, line);
        } else if (property.name().equals("BEGIN")) {
            begin(property.token(), line);
        } else if (property.name().equals("END")) {
            end(property.token(), line);
        } else if (!open.isEmpty()) {
            innermost().properties().add(property);
        }
    }

    /** Much of a long file is the same few lines, such as its people and alarms. Those share their memory. */
    private @Nullable Property property(String text, int line) {
        Property earlier = recent.get(text);
        Usage.current().hold(earlier == null ? Component.footprint(text) : OCTETS_A_REPEATED_LINE);
        if (earlier != null) {
            return new Property(earlier.name(), earlier.parameters(), earlier.value(), line);
        }
        Property property = PropertyParser.parse(text, line, report).orElse(null);
        // A value that had to be decoded may need a note on each of its lines.
        if (property != null && text.endsWith(property.value())) {
            if (recent.size() == MAX_RECENT) {
                recent.clear();
            }
            recent.put(text, property);
        }
        return property;
    }

    private void keepUnreadable(String text, int line) {
        if (open.size() > 1) {
            report.repair(line, "A line that is not a property was kept unconverted");
            innermost().properties().add(new Property("X-KALENDS-UNREADABLE", Map.of(), text, line));
        } else if (!open.isEmpty()) {
            report.repair(line, "A line that is not a property, outside any event, was left out");
        }
    }

    private void begin(String name, int line) {
        if (name.equals(CALENDAR)) {
            if (open.size() > 1) {
                open.get(1).markDefect("Another calendar begins in the middle of it");
            }
            closeDownTo(0, line);
            beginCalendar(line);
            return;
        }
        if (TOP_LEVEL.contains(name)) {
            closeDownTo(1, line);
            if (open.isEmpty()) {
                report.repair(line, "A missing BEGIN:VCALENDAR was supplied");
                beginCalendar(line);
            }
        } else if (name.equals("VALARM")
                && !open.isEmpty()
                && innermost().name().equals(name)) {
            closeDownTo(open.size() - 1, line);
        }
        if (open.size() == MAX_DEPTH) {
            open.get(1).markDefect("Its components are nested more than " + MAX_DEPTH + " deep");
        } else if (!open.isEmpty()) {
            Usage.current().hold(Component.OCTETS);
            Component component = new Component(name, line);
            innermost().components().add(component);
            open.add(component);
        }
    }

    private void beginCalendar(int line) {
        Usage.current().hold(Component.OCTETS);
        Component calendar = new Component(CALENDAR, line);
        calendars.add(calendar);
        open.add(calendar);
    }

    private void end(String name, int line) {
        // Files that were joined without a line end between them.
        if (name.startsWith(CALENDAR) && name.endsWith("BEGIN:" + CALENDAR)) {
            end(CALENDAR, line);
            begin(CALENDAR, line);
            return;
        }
        for (int depth = open.size() - 1; depth >= 0; depth--) {
            if (open.get(depth).name().equals(name)) {
                closeDownTo(depth + 1, line);
                open.remove(depth);
                return;
            }
        }
        if (name.equals("VEVENT") && open.size() == 1) {
            report.problem(new Component(name, line), "The event that ends here has no BEGIN:VEVENT line");
        }
    }

    private void closeDownTo(int depth, int line) {
        while (open.size() > depth) {
            open.remove(open.size() - 1);
            report.repair(line, "A missing END line was supplied");
        }
    }

    private Component innermost() {
        return open.get(open.size() - 1);
    }
}
