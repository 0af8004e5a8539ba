package org.kalends.icalendar;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.kalends.jscalendar.time.Zone;

/** What a VCALENDAR says about everything in it. */
final class CalendarContext {
    /** What the calendars of one file share, so that a definition which each of them repeats is worked out once. */
    static final class FileZones {
        /** A year takes a few milliseconds, and no real file comes near this many. */
        private static final int MAX_YEARS = 2000;

        private final Map<String, Optional<ZoneMatcher>> matchers = new HashMap<>();
        private int years;

        private void charge() {
            if (++years > MAX_YEARS) {
                throw new UnconvertibleException(
                        "The file needs more than " + MAX_YEARS + " years of custom time zones worked out; split it");
            }
        }
    }

    /** What every event repeats must be short, or the result would outgrow the file. */
    private static final int MAX_REPEATED_LENGTH = 500;

    private static final int MAX_NAMED_ZONES = 20;

    private final FileZones file;
    private final Set<Zone> named = new LinkedHashSet<>();
    private final Map<String, Component> definitions = new HashMap<>();
    private final Map<String, Optional<ZoneMatcher>> matchers = new HashMap<>();
    private final Optional<Zone> defaultZone;
    private final Optional<String> customDefaultZone;
    private final Optional<Property> method;
    private final Optional<String> prodId;

    CalendarContext(Component calendar, FileZones file) {
        this.file = file;
        for (Component inner : calendar.components()) {
            if (inner.name().equals("VTIMEZONE")) {
                inner.text("TZID").ifPresent(tzid -> definitions.putIfAbsent(key(tzid), inner));
                inner.text("TZID")
                        .filter(tzid -> definitions.size() <= MAX_NAMED_ZONES)
                        .flatMap(tzid -> ZoneNames.certain(tzid)
                                .or(() -> ZoneNames.likely(tzid).stream().findFirst()))
                        .ifPresent(named::add);
            }
        }
        Optional<String> zoneName = calendar.text("X-WR-TIMEZONE").filter(text -> text.length() <= MAX_REPEATED_LENGTH);
        defaultZone = zoneName.flatMap(ZoneNames::certain);
        customDefaultZone = defaultZone.isPresent() ? Optional.empty() : zoneName;
        method = calendar.first("METHOD").filter(found -> found.value().length() <= MAX_REPEATED_LENGTH);
        prodId = calendar.text("PRODID").filter(text -> text.length() <= MAX_REPEATED_LENGTH);
    }

    Optional<Zone> defaultZone() {
        return defaultZone;
    }

    /** The zone for a UTC time that stands for a date: one of the file's in which a day begins or ends then, if any. */
    Optional<Zone> zoneOfDay(LocalDateTime utc) {
        Instant edge = utc.plusSeconds(1).withSecond(0).toInstant(ZoneOffset.UTC);
        return Stream.concat(defaultZone.stream(), named.stream())
                .filter(zone -> zone.toLocal(edge).toLocalTime().equals(LocalTime.MIDNIGHT))
                .findFirst()
                .or(() -> defaultZone);
    }

    /** An X-WR-TIMEZONE that has to be worked out like a TZID. */
    Optional<String> customDefaultZone() {
        return customDefaultZone;
    }

    Optional<Property> method() {
        return method;
    }

    Optional<String> prodId() {
        return prodId;
    }

    /** Empty unless the calendar has a valid VTIMEZONE with this TZID. */
    Optional<ZoneMatcher> matcher(String tzid) {
        return matchers.computeIfAbsent(
                key(tzid),
                key -> Optional.ofNullable(definitions.get(key))
                        .flatMap(definition -> file.matchers.computeIfAbsent(
                                defaultZone.map(Zone::id).orElse("") + definition.content(),
                                unused -> newMatcher(tzid, definition))));
    }

    private Optional<ZoneMatcher> newMatcher(String tzid, Component vtimezone) {
        List<Zone> hints = new ArrayList<>();
        vtimezone.text("X-LIC-LOCATION").flatMap(ZoneNames::certain).ifPresent(hints::add);
        hints.addAll(ZoneNames.likely(tzid));
        defaultZone.ifPresent(hints::add);
        return ZoneDefinition.of(vtimezone, file::charge).map(definition -> new ZoneMatcher(definition, hints));
    }

    private static String key(String tzid) {
        return JCal.lower(tzid).replace("\"", "").strip();
    }
}
