package org.kalends.icalendar;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** JSCalendar has one rule for an event, where iCalendar once allowed several. */
final class FurtherRules {
    private static final List<String> DENSEST_FIRST =
            List.of("secondly", "minutely", "hourly", "daily", "weekly", "monthly", "yearly");
    private static final List<String> LISTS =
            List.of("byDay", "byMonthDay", "byMonth", "byYearDay", "byWeekNo", "byHour", "byMinute", "bySecond");

    /** Each rule is compared with every other. */
    private static final int MAX_RULES = 20;

    private FurtherRules() {}

    /** Joins the rules that differ in one list only. The one that is best for the event's own comes first. */
    static Map<ObjectNode, Property> merged(Map<ObjectNode, Property> rules, Report report) {
        List<Map.Entry<ObjectNode, Property>> kept = new ArrayList<>();
        rules.forEach((rule, property) -> {
            if (kept.stream().limit(MAX_RULES).anyMatch(earlier -> absorb(earlier.getKey(), rule))) {
                report.repair(property.line(), "A second RRULE was merged with the first");
            } else {
                kept.add(Map.entry(rule.deepCopy(), property));
            }
        });
        kept.sort(Map.Entry.comparingByKey(Comparator.comparingInt(rule ->
                isEndless(rule) ? DENSEST_FIRST.indexOf(rule.path("frequency").asString()) : DENSEST_FIRST.size())));
        Map<ObjectNode, Property> merged = new LinkedHashMap<>();
        kept.forEach(rule -> merged.putIfAbsent(rule.getKey(), rule.getValue()));
        return merged;
    }

    static boolean isEndless(JsonNode rule) {
        return !rule.has("count") && !rule.has("until");
    }

    private static boolean absorb(ObjectNode rule, ObjectNode other) {
        Set<Pointer> differences = Patch.diff(rule, other).entries().keySet();
        if (differences.size() != 1 || rule.has("count") || rule.has("bySetPosition")) {
            return false;
        }
        String list = differences.iterator().next().first();
        if (!LISTS.contains(list)
                || rule.path(list).isEmpty()
                || other.path(list).isEmpty()) {
            return false;
        }
        List<JsonNode> union = Stream.of(rule, other)
                .flatMap(one -> one.path(list).valueStream())
                .distinct()
                .toList();
        rule.putArray(list).addAll(union);
        return true;
    }

    /** An event for each further rule, related to the series, and without the dates that the series has. */
    static List<ObjectNode> split(
            ObjectNode series,
            LocalDateTime start,
            Map<ObjectNode, Property> further,
            Expander expander,
            Report report) {
        if (further.isEmpty()) {
            return List.of();
        }
        LocalDateTime end = Expander.horizon(start);
        Function<ObjectNode, Optional<List<LocalDateTime>>> expansion =
                rule -> Optional.of(expander.sample(rule, start, end))
                        .filter(sample -> sample.end().equals(end))
                        .map(sample -> Stream.concat(Stream.of(start), sample.dates().stream())
                                .toList());
        Optional<List<LocalDateTime>> own = expansion.apply((ObjectNode) series.required(Recurrences.RULE));
        Set<LocalDateTime> taken = new HashSet<>(own.orElse(List.of()));
        series.path(Recurrences.OVERRIDES).propertyNames().forEach(id -> taken.add(LocalDateTime.parse(id)));
        ObjectNode base = Overrides.unpatched(series, start);
        int bytes = Json.bytes(base).length;
        List<ObjectNode> events = new ArrayList<>();
        further.forEach((rule, property) -> {
            List<LocalDateTime> dates = own.filter(unused -> events.size() < MAX_RULES)
                    .flatMap(unused -> expansion.apply(rule))
                    .orElse(List.of());
            List<LocalDateTime> common = dates.stream().filter(taken::contains).toList();
            if (!dates.isEmpty() && common.size() == dates.size()) {
                report.repair(property.line(), "A second RRULE that adds no dates was kept unconverted");
            } else if (dates.isEmpty() || !expander.mayCopy(1, bytes) || !expander.mayCopy(common.size(), 0)) {
                report.repair(
                        property.line(),
                        "A second RRULE with too many dates to list was kept unconverted, so the event does not repeat by it");
            } else {
                ObjectNode event =
                        related(base.deepCopy(), rule.toString(), "parent").set(Recurrences.RULE, rule);
                common.forEach(date -> event.withObjectProperty(Recurrences.OVERRIDES)
                        .putObject(DateTimes.format(date))
                        .put("excluded", true));
                events.add(Kind.of(event).require(event));
                taken.addAll(dates);
                report.repair(property.line(), "A second RRULE became a related event of its own");
            }
        });
        return events;
    }

    /** Gives a part of a series a uid of its own, the same at every reading, and a relation to the series. */
    static ObjectNode related(ObjectNode part, String distinction, String relation) {
        String series = part.required("uid").stringValue();
        relate(part, series, relation);
        return part.put("uid", Keys.derive(series + '\n' + distinction));
    }

    static void relate(ObjectNode event, String uid, String relation) {
        event.withObjectProperty("relatedTo")
                .set(uid, Target.typed("Relation").set("relation", Json.object().put(relation, true)));
    }
}
