package org.kalends.caldav.report;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.kalends.caldav.content.TimeRanges;
import org.kalends.icalendar.Component;
import org.kalends.icalendar.Property;
import org.kalends.icalendar.ResourceWriter;

/** Busy periods, as the VFREEBUSY for one range. */
final class BusyTime {
    private final Instant start;
    private final Instant end;

    /** By FBTYPE, and then by start, the latest end. */
    private final Map<String, NavigableMap<Instant, Instant>> periods = new TreeMap<>();

    BusyTime(Instant start, Instant end) {
        this.start = start;
        this.end = end;
    }

    void add(String type, Instant from, Instant to) {
        Instant first = Collections.max(List.of(from, start));
        Instant last = Collections.min(List.of(to, end));
        if (first.isBefore(last)) {
            periods.computeIfAbsent(type, unused -> new TreeMap<>())
                    .merge(first, last, BinaryOperator.maxBy(Comparator.naturalOrder()));
        }
    }

    /** Periods of one type that touch are joined. */
    byte[] toCalendar(@Nullable String method, Instant now, List<Property> identity) {
        Component busy = new Component("VFREEBUSY", 0);
        busy.properties().addAll(identity);
        busy.properties().add(Property.of("DTSTAMP", TimeRanges.format(now)));
        busy.properties().add(Property.of("DTSTART", TimeRanges.format(start)));
        busy.properties().add(Property.of("DTEND", TimeRanges.format(end)));
        periods.forEach((type, all) -> {
            NavigableMap<Instant, Instant> joined = new TreeMap<>();
            all.forEach((from, to) -> joined.merge(
                    joined.isEmpty() || joined.lastEntry().getValue().isBefore(from) ? from : joined.lastKey(),
                    to,
                    BinaryOperator.maxBy(Comparator.naturalOrder())));
            joined.forEach((from, to) -> busy.properties()
                    .add(Property.of("FREEBUSY", TimeRanges.format(from) + "/" + TimeRanges.format(to))
                            .with("FBTYPE", type)));
        });
        return ResourceWriter.bytes(ResourceWriter.calendar(method, List.of(busy)));
    }
}
