package org.kalends.icalendar;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Finds the IANA zone for a time zone that another program named or defined in its own way. */
public final class ForeignZones {
    /** Real zones have a few hundred changes in all their history. */
    private static final int MAX_PARTS = 2000;

    private static final int YEARS_COMPARED = 10;

    private ForeignZones() {}

    /**
     * An IANA name, with or without a vendor's prefix, or a Windows name decides alone. Else a valid definition does,
     * and the result is empty if no zone gives the start the same instant. Else a display name such as Outlook's does.
     *
     * @param definition a TimeZone object of RFC 8984 section 4.7.2, which may be of any shape
     */
    public static Optional<Zone> resolve(String name, @Nullable ObjectNode definition, LocalDateTime start) {
        Optional<Zone> certain = ZoneNames.certain(name);
        if (certain.isPresent()) {
            return certain;
        }
        List<Zone> hints = new ArrayList<>(ZoneNames.likely(name));
        if (definition == null) {
            return hints.stream().findFirst();
        }
        String tzid = text(definition.path("tzId"));
        ZoneNames.certain(tzid).ifPresent(zone -> hints.add(0, zone));
        hints.addAll(ZoneNames.likely(tzid));
        Optional<ZoneDefinition> offsets = vtimezone(definition).flatMap(zone -> ZoneDefinition.of(zone, () -> {}));
        if (offsets.isEmpty()) {
            return hints.stream().findFirst();
        }
        try {
            LocalDateTime local = DateTimes.clamp(start);
            return new ZoneMatcher(offsets.get(), hints)
                    .match(local, local.getYear() + YEARS_COMPARED)
                    .map(ZoneMatcher.Match::zone);
        } catch (UnconvertibleException e) {
            return Optional.empty();
        }
    }

    private static Optional<Component> vtimezone(ObjectNode definition) {
        Component zone = new Component("VTIMEZONE", 0);
        int parts = 0;
        for (String kind : List.of("standard", "daylight")) {
            for (JsonNode rule : definition.path(kind).values()) {
                parts += 1
                        + rule.path("recurrenceRules").size()
                        + rule.path("recurrenceOverrides").size();
                if (parts > MAX_PARTS) {
                    return Optional.empty();
                }
                zone.components().add(observance(kind, rule));
            }
        }
        return Optional.of(zone);
    }

    private static Component observance(String kind, JsonNode rule) {
        Component observance = new Component(JCal.upper(kind), 0);
        BiConsumer<String, String> add =
                (name, value) -> observance.properties().add(new Property(name, Map.of(), value, 0));
        add.accept("DTSTART", text(rule.path("start")));
        add.accept("TZOFFSETFROM", text(rule.path("offsetFrom")));
        add.accept("TZOFFSETTO", text(rule.path("offsetTo")));
        rule.path("recurrenceOverrides").propertyNames().forEach(date -> add.accept("RDATE", date));
        rule.path("recurrenceRules").forEach(recurrence -> add.accept("RRULE", recur(recurrence)));
        return observance;
    }

    private static String recur(JsonNode rule) {
        StringBuilder recur = new StringBuilder();
        Map.of("frequency", "FREQ", "interval", "INTERVAL", "count", "COUNT", "until", "UNTIL")
                .forEach((member, part) -> recur.append(part + '=' + text(rule.path(member)) + ';'));
        Map.of(
                        "byMonth", "BYMONTH",
                        "byMonthDay", "BYMONTHDAY",
                        "byYearDay", "BYYEARDAY",
                        "byDay", "BYDAY",
                        "bySetPosition", "BYSETPOS")
                .forEach((member, part) -> {
                    if (!rule.path(member).isEmpty()) {
                        recur.append(rule.path(member)
                                .valueStream()
                                .map(item -> text(item) + text(item.path("nthOfPeriod")) + text(item.path("day")))
                                .collect(Collectors.joining(",", part + '=', ";")));
                    }
                });
        return recur.toString();
    }

    private static String text(JsonNode value) {
        return value.isString() || value.isIntegralNumber() ? value.asString() : "";
    }
}
