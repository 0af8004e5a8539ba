package org.kalends.icalendar;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kalends.jscalendar.time.Zone;

/** Finds the IANA zone that stands in best for a VTIMEZONE, as JSCalendar 2.0 has no zones of its own. */
final class ZoneMatcher {
    /** Many zones have the same offsets. Of those, people know these best. */
    private static final List<String> FAMILIAR = List.of(
            "Europe/Berlin",
            "Europe/London",
            "Europe/Helsinki",
            "Europe/Moscow",
            "America/New_York",
            "America/Chicago",
            "America/Denver",
            "America/Los_Angeles",
            "America/Anchorage",
            "America/Halifax",
            "America/St_Johns",
            "America/Sao_Paulo",
            "Australia/Sydney",
            "Australia/Adelaide",
            "Australia/Darwin",
            "Pacific/Auckland",
            "Asia/Kolkata");

    private static final List<Zone> CANDIDATES = Stream.concat(
                    FAMILIAR.stream().flatMap(name -> Zone.of(name).stream()),
                    Zone.all().stream().filter(zone -> zone.id().contains("/")))
            .distinct()
            .toList();

    /** @param exact whether the offsets agree in all the years that were asked for */
    record Match(Zone zone, boolean exact) {}

    private final ZoneDefinition definition;
    private final List<Zone> zones;
    private final int hinted;
    private final Map<Integer, Year> years = new HashMap<>();

    /** @param hints the zones that the file's names suggest */
    ZoneMatcher(ZoneDefinition definition, List<Zone> hints) {
        this.definition = definition;
        this.hinted = hints.size();
        this.zones = Stream.of(
                        hints.stream(),
                        definition.fixedOffset().flatMap(ZoneNames::ofOffset).stream(),
                        CANDIDATES.stream())
                .flatMap(Function.identity())
                .toList();
    }

    ZoneDefinition definition() {
        return definition;
    }

    /** Empty if no zone puts the start at the same point in time. */
    Optional<Match> match(LocalDateTime start, int lastYear) {
        Instant instant = definition.toInstant(start);
        Year first = year(start.getYear());
        List<Year> all = IntStream.rangeClosed(start.getYear(), Math.max(start.getYear(), lastYear))
                .mapToObj(this::year)
                .toList();
        Zone best = null;
        int fewest = Integer.MAX_VALUE;
        for (int i = 0; i < zones.size() && fewest > 0; i++) {
            int zone = i;
            if (zones.get(zone).toInstant(start).equals(instant)) {
                int differences =
                        all.stream().mapToInt(year -> year.differences(zone)).sum();
                // A file holds the rules of the day it was written. If the zone that it names had them then, it is
                // meant.
                if (zone < hinted && first.differences(zone) == 0) {
                    return Optional.of(new Match(zones.get(zone), differences == 0));
                }
                if (differences < fewest) {
                    best = zones.get(zone);
                    fewest = differences;
                }
            }
        }
        return best == null ? Optional.empty() : Optional.of(new Match(best, fewest == 0));
    }

    private Year year(int year) {
        return years.computeIfAbsent(year, Year::new);
    }

    /** One year of the definition, and how often each zone was found to differ from it. */
    private final class Year {
        private final long[] probes;
        private final int[] offsets;
        private final Map<Integer, Integer> differencesByZone = new HashMap<>();

        Year(int year) {
            probes = definition.probes(year);
            offsets = Arrays.stream(probes).mapToInt(definition::offsetAt).toArray();
        }

        int differences(int zone) {
            return differencesByZone.computeIfAbsent(zone, unused -> (int) IntStream.range(0, probes.length)
                    .filter(i -> zones.get(zone).offsetSeconds(Instant.ofEpochSecond(probes[i])) != offsets[i])
                    .count());
        }
    }
}
