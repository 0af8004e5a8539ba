package org.kalends.icalendar;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.time.Zone;
import tools.jackson.databind.node.ObjectNode;

/**
 * Writes the entries of one uid as a CalDAV resource. Unlike a file from {@link ICalendarWriter} it has only what
 * iCalendar has a place for: the server keeps the rest, and clients drop what they do not know. For any number of threads.
 */
public final class ResourceWriter {
    private static final String PRODID = "-//Kalends//CalDAV//EN";
    private static final int MAX_DEFINITIONS = 500;
    private static final Map<String, Component> DEFINITIONS = new ConcurrentHashMap<>();

    /**
     * A VEVENT or VTODO.
     *
     * @param entry that it is a part of
     * @param object that it stands for: the entry, or one changed instance of it
     * @param recurrenceId of a changed instance
     */
    public record Part(
            Component component,
            ObjectNode entry,
            ObjectNode object,
            @Nullable LocalDateTime recurrenceId) {}

    /** The parts are new, and may be changed. The VTIMEZONEs are shared, and must not be. */
    public record Written(List<Component> zones, List<Part> parts) {
        public Component calendar(@Nullable String method) {
            return ResourceWriter.calendar(
                    method,
                    Stream.concat(zones.stream(), parts.stream().map(Part::component))
                            .toList());
        }
    }

    private ResourceWriter() {}

    public static Written write(List<ObjectNode> entries) {
        ZonesUsed zones = new ZonesUsed();
        entries.forEach(zones::add);
        List<Part> parts = new ArrayList<>();
        for (ObjectNode entry : entries) {
            for (SeriesWriter.Part part : SeriesWriter.write(
                    entry, zone -> zones.firstYears().containsKey(zone) ? zone.id() : "", Set.of())) {
                followStatus(part.component());
                parts.add(new Part(part.component(), entry, part.object(), part.id()));
            }
        }
        return new Written(
                zones.firstYears().entrySet().stream()
                        .map(use -> definition(use.getKey(), use.getValue()))
                        .toList(),
                parts);
    }

    /**
     * Clients tell a task that is done by its COMPLETED line, which JSCalendar lacks: it was kept as it came, or never
     * existed. The task's last change is the best that is known of when it was done.
     */
    private static void followStatus(Component task) {
        String status = Kind.TASK.is(task) ? task.text("STATUS").orElse("") : "";
        if (Set.of("NEEDS-ACTION", "IN-PROCESS").contains(status)) {
            task.properties().removeAll(task.all("COMPLETED"));
        } else if (status.equals("COMPLETED") && task.first("COMPLETED").isEmpty()) {
            task.text("DTSTAMP").ifPresent(time -> task.properties().add(Property.of("COMPLETED", time)));
        }
    }

    /** A VTIMEZONE that is right from this year on. It is shared, and must not be changed. */
    public static Component definition(Zone zone, int firstYear) {
        if (DEFINITIONS.size() > MAX_DEFINITIONS) {
            DEFINITIONS.clear();
        }
        return DEFINITIONS.computeIfAbsent(
                zone.id() + " " + firstYear, unused -> ZoneWriter.write(zone, zone.id(), firstYear));
    }

    public static Component calendar(@Nullable String method, List<Component> components) {
        Component calendar = new Component(Kind.GROUP.component(), 0);
        calendar.properties().add(Property.of("VERSION", "2.0"));
        calendar.properties().add(Property.of("PRODID", PRODID));
        if (method != null) {
            calendar.properties().add(Property.of("METHOD", method));
        }
        calendar.components().addAll(components);
        return calendar;
    }

    public static byte[] bytes(Component component) {
        return new ContentWriter().components(List.of(component)).bytes();
    }
}
