package org.kalends.caldav.content;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.function.Function;
import org.kalends.caldav.http.DavError;
import org.kalends.caldav.xml.Element;
import org.kalends.contracts.caldav.TimeRange;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;

/** Reads the elements that have a start and an end. */
public final class TimeRanges {
    private TimeRanges() {}

    /** One end may be open, unless {@code closed}. */
    public static TimeRange parse(Element element, Zone floating, boolean closed, Function<String, DavError> refusal) {
        Function<String, Optional<Instant>> time = name -> element.attribute(name)
                .map(text -> Optional.of(text)
                        .filter(utc -> utc.endsWith("Z"))
                        .flatMap(utc -> DateTimes.parseBasic(utc.substring(0, utc.length() - 1)))
                        .orElseThrow(() -> refusal.apply(name + " must be a time in UTC, such as 20270301T090000Z"))
                        .toInstant(ZoneOffset.UTC));
        Optional<Instant> start = time.apply("start");
        Optional<Instant> end = time.apply("end");
        String name = element.name().getLocalPart();
        if (closed ? start.isEmpty() || end.isEmpty() : start.isEmpty() && end.isEmpty()) {
            throw refusal.apply(name + " must have a start " + (closed ? "and" : "or") + " an end");
        }
        if (start.isPresent() && end.isPresent() && !start.get().isBefore(end.get())) {
            throw refusal.apply("The start of " + name + " must be before its end");
        }
        return new TimeRange(start.orElse(null), end.orElse(null), floating.id());
    }

    public static String format(Instant time) {
        return DateTimes.formatBasic(Zone.UTC.toLocal(time)) + "Z";
    }
}
