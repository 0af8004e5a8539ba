package org.kalends.icalendar;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.kalends.jscalendar.recurrence.RecurrenceRule;
import org.kalends.jscalendar.time.DateTimes;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Applies RANGE=THISANDFUTURE to a series that is too long to patch date by date. The series ends there, and a related
 * event goes on in its place, as JSCalendar suggests for such a change.
 */
final class RangeSplit {
    private final ObjectNode series;
    private final LocalDateTime start;
    private final Set<LocalDateTime> changed;
    private final Expander expander;
    private final NavigableMap<LocalDateTime, JsonNode> overrides = new TreeMap<>();

    /** @param changed the dates that have a component of their own, which no range changes */
    RangeSplit(ObjectNode series, LocalDateTime start, Set<LocalDateTime> changed, Expander expander) {
        this.series = series;
        this.start = start;
        this.changed = changed;
        this.expander = expander;
        series.path(Recurrences.OVERRIDES).forEachEntry((id, patch) -> overrides.put(LocalDateTime.parse(id), patch));
    }

    /** The valid parts, in order. The first has the series' uid. */
    List<ObjectNode> at(Map<LocalDateTime, Entry> ranges, Report report) {
        ObjectNode rule = series.get(Recurrences.RULE) instanceof ObjectNode own
                ? expander.withoutCount(own, start).orElse(null)
                : null;
        NavigableMap<LocalDateTime, ObjectNode> parts = new TreeMap<>();
        ranges.forEach((id, entry) -> {
            Optional<ObjectNode> part = rule == null ? Optional.empty() : from(id, rule);
            part.ifPresent(found -> parts.put(id, found));
            report.repair(
                    entry.line(),
                    part.isPresent()
                            ? "A series was split where its later instances change (RANGE)"
                            : Overrides.RANGE_NOT_APPLIED);
        });
        if (rule == null || parts.isEmpty()) {
            return List.of(series);
        }
        parts.putIfAbsent(start, Overrides.unpatched(series, start).deepCopy().set(Recurrences.RULE, rule.deepCopy()));
        parts.forEach((id, part) -> {
            LocalDateTime next = parts.higherKey(id);
            Duration shift = Duration.between(id, startOf(part));
            if (next != null) {
                part.withObjectProperty(Recurrences.RULE)
                        .put("until", DateTimes.format(next.minusSeconds(1).plus(shift)));
            }
            overrides
                    .subMap(id.equals(start) ? LocalDateTime.MIN : id, next == null ? LocalDateTime.MAX : next)
                    .forEach((date, patch) -> move(date, patch, part, shift));
        });
        parts.tailMap(start, false).forEach((id, part) -> {
            FurtherRules.related(part, DateTimes.format(id), "first");
            FurtherRules.relate(
                    parts.lowerEntry(id).getValue(), part.required("uid").stringValue(), "next");
        });
        return parts.values().stream().map(Kind.of(series)::require).toList();
    }

    /** The series from this instance on. Empty unless a rule gives all its dates, each moved as far as that instance. */
    private Optional<ObjectNode> from(LocalDateTime id, ObjectNode rule) {
        ObjectNode part = Overrides.instance(series, id);
        LocalDateTime moved = startOf(part);
        Duration shift = Duration.between(id, moved);
        ObjectNode shifted = shifted(rule, shift, ChronoUnit.DAYS.between(id.toLocalDate(), moved.toLocalDate()));
        // A rule's dates repeat long before so many.
        Optional<List<LocalDateTime>> wanted = expander.expand(rule, start, id, DateTimes.MAX, Expander.MAX_DATES)
                .filter(dates -> dates.contains(id))
                .map(dates -> dates.stream()
                        .map(date -> date.plus(shift))
                        .filter(date -> !date.isAfter(DateTimes.MAX))
                        .toList());
        boolean same = wanted.isPresent()
                && wanted.equals(expander.expand(
                        shifted, moved, moved, DateTimes.MAX, wanted.get().size()));
        return same ? Optional.of(part.set(Recurrences.RULE, shifted)) : Optional.empty();
    }

    private static ObjectNode shifted(ObjectNode rule, Duration shift, long days) {
        ObjectNode shifted = rule.deepCopy();
        DateTimes.parseLocal(rule.path("until").asString(""))
                .ifPresent(until -> shifted.put("until", DateTimes.format(until.plus(shift))));
        if (days != 0 && rule.has("byDay")) {
            shifted.path("byDay")
                    .forEach(day ->
                            ((ObjectNode) day).put("day", later(day.path("day").asString(), days)));
            if (rule.path("interval").asLong(1) > 1) {
                shifted.put("firstDayOfWeek", later(rule.path("firstDayOfWeek").asString("mo"), days));
            }
        }
        if (days != 0 && rule.path("byMonthDay").size() == 1) {
            long day = rule.path("byMonthDay").path(0).asLong() + days;
            shifted.putArray("byMonthDay").add(day);
        }
        return Expander.isValid(shifted) ? shifted : rule.deepCopy();
    }

    private static String later(String weekday, long days) {
        return RecurrenceRule.WEEKDAYS.get(Math.floorMod(RecurrenceRule.WEEKDAYS.indexOf(weekday) + days, 7));
    }

    private void move(LocalDateTime date, JsonNode patch, ObjectNode part, Duration shift) {
        LocalDateTime id = date.plus(shift);
        boolean plain = patch.has("excluded") || (patch.isEmpty() && !changed.contains(date));
        JsonNode moved = plain ? patch : Overrides.patch(part, id, Overrides.instance(series, date));
        if (!moved.isEmpty() || !id.equals(startOf(part))) {
            part.withObjectProperty(Recurrences.OVERRIDES).set(DateTimes.format(id), moved);
        }
    }

    private static LocalDateTime startOf(ObjectNode part) {
        return LocalDateTime.parse(part.required("start").stringValue());
    }
}
