package org.kalends.icalendar;

import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Collects the time zones of events and tasks, and since when each is needed, so that a file can define them first. */
public final class ZonesUsed {
    private final Map<Zone, Integer> firstYears = new TreeMap<>(Comparator.comparing(Zone::id));

    /** Takes in a valid Event or Task. */
    public void add(ObjectNode eventOrTask) {
        JsonNode overrides = eventOrTask.path(Recurrences.OVERRIDES);
        List<JsonNode> parts =
                Stream.concat(Stream.of(eventOrTask), overrides.valueStream()).toList();
        int year = Stream.concat(overrides.propertyNames().stream(), texts(parts, "start", "due", "recurrenceId"))
                .flatMap(time -> DateTimes.parseLocal(time).stream())
                .mapToInt(LocalDateTime::getYear)
                .min()
                .orElse(DateTimes.MAX.getYear());
        // The conversion draft has UTC written with a TZID where an event ends in a zone of its own.
        boolean namesUtc = texts(parts, "endTimeZone").anyMatch(name -> !name.isEmpty());
        texts(parts, "timeZone", "endTimeZone", "recurrenceIdTimeZone")
                .flatMap(name -> Zone.of(name).stream())
                .filter(zone -> namesUtc || !zone.equals(Zone.UTC))
                .forEach(zone -> firstYears.merge(zone, year, Math::min));
    }

    private static Stream<String> texts(List<JsonNode> objects, String... members) {
        return objects.stream().flatMap(object -> Stream.of(members).map(member -> Source.text(object.path(member))));
    }

    Map<Zone, Integer> firstYears() {
        return firstYears;
    }
}
