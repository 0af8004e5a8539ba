package org.kalends.icalendar;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/**
 * Writes JSCalendar events and tasks as one iCalendar file in UTF-8, by draft-ietf-calext-jscalendar-icalendar, so that
 * {@link ICalendarReader} gives the same objects again. It holds one event at a time, and is for one thread.
 *
 * <p>The VTIMEZONEs of the zones that were declared come before the events. Any others come after them.
 *
 * <p>A calendar has one METHOD, which is the {@code method} of the first event or task.
 */
public final class ICalendarWriter implements Closeable {
    /** For a second definition of a zone that was declared only from a later year. */
    private static final String EARLIER = "/kalends/";

    private final OutputStream out;
    private final ObjectNode group;
    private final Map<Zone, Integer> declared;
    private final ZonesUsed undeclared = new ZonesUsed();
    /** What the calendar says about every entry, once it has begun. */
    private @Nullable Component calendar;

    private boolean closed;

    /**
     * Puts the VTIMEZONEs last, which RFC 5545 allows but some programs, such as Outlook, do not expect.
     *
     * @param group the calendar's own properties as those of a Group, such as title, description and color; all optional
     */
    public ICalendarWriter(OutputStream out, ObjectNode group) {
        this(out, group, new ZonesUsed());
    }

    /** Puts the VTIMEZONEs of these zones first. An event that they do not cover is still written correctly. */
    public ICalendarWriter(OutputStream out, ObjectNode group, ZonesUsed zones) {
        this.out = out;
        this.group = present(group).without("entries");
        this.declared = new LinkedHashMap<>(zones.firstYears());
    }

    /** A whole file, with its VTIMEZONEs first. */
    public static byte[] toBytes(ObjectNode group, List<ObjectNode> eventsAndTasks) {
        ZonesUsed zones = new ZonesUsed();
        eventsAndTasks.forEach(zones::add);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (ICalendarWriter writer = new ICalendarWriter(file, group, zones)) {
            for (ObjectNode entry : eventsAndTasks) {
                writer.write(entry);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }

    /** @param eventOrTask valid, and without JMAP's own properties; it need not have {@code version} */
    public void write(ObjectNode eventOrTask) throws IOException {
        if (closed) {
            throw new IllegalStateException("The calendar has been ended");
        }
        ObjectNode entry = present(eventOrTask).put("version", "2.0");
        if (Kind.of(entry) == Kind.GROUP) {
            throw new IllegalArgumentException("A group cannot be an entry of another");
        }
        ZonesUsed zones = new ZonesUsed();
        zones.add(entry);
        Map<Zone, String> tzids = new HashMap<>();
        zones.firstYears().forEach((zone, year) -> {
            boolean covered = declared.getOrDefault(zone, Integer.MAX_VALUE) <= year;
            tzids.put(zone, covered ? zone.id() : lateTzid(zone));
            if (!covered) {
                undeclared.firstYears().merge(zone, year, Math::min);
            }
        });
        Component begun = begin(Source.text(entry.path("method")));
        List<Component> components = Extensions.ofEntry(entry, zone -> tzids.getOrDefault(zone, ""), begun);
        out.write(new ContentWriter().components(components).bytes());
    }

    /** Ends the calendar and flushes the stream, which stays open. */
    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            Component begun = begin("");
            out.write(definitions(undeclared.firstYears(), this::lateTzid)
                    .end(begun)
                    .bytes());
            out.flush();
        }
    }

    private String lateTzid(Zone zone) {
        return declared.containsKey(zone) ? EARLIER + zone.id() : zone.id();
    }

    private Component begin(String method) throws IOException {
        if (calendar == null) {
            Component own = Extensions.ofGroup(group, method);
            out.write(new ContentWriter().begin(own).bytes());
            out.write(
                    definitions(declared, Zone::id).components(own.components()).bytes());
            calendar = new Component(own.name(), 0);
            calendar.properties().addAll(own.all("PRODID"));
            calendar.properties().addAll(own.all("METHOD"));
        }
        return calendar;
    }

    private static ContentWriter definitions(Map<Zone, Integer> firstYears, Function<Zone, String> tzids) {
        return new ContentWriter()
                .components(firstYears.entrySet().stream()
                        .map(use -> ZoneWriter.write(use.getKey(), tzids.apply(use.getKey()), use.getValue()))
                        .toList());
    }

    /** A copy of the top level, without the nulls by which JMAP says that a property is absent. */
    private static ObjectNode present(ObjectNode object) {
        return Json.object().setAll(object).removeNulls();
    }
}
