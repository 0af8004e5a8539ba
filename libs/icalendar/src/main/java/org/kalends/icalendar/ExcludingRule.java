package org.kalends.icalendar;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kalends.jscalendar.recurrence.RecurrenceRule;
import org.kalends.jscalendar.time.DateTimes;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/**
 * Applies an EXRULE (RFC 2445 section 4.8.5.2), for which JSCalendar 2.0 has no place. Its dates are excluded one by
 * one, or its weekdays or months are taken out of the series' own rule.
 */
final class ExcludingRule {
    private final ObjectNode series;
    private final LocalDateTime start;
    private final ObjectNode excluding;
    private final boolean matchesStart;
    private final Expander expander;

    private ExcludingRule(ObjectNode series, LocalDateTime start, ObjectNode excluding, Expander expander) {
        this.series = series;
        this.start = start;
        this.matchesStart = expander.matchesStart(excluding, start);
        // JSCalendar counts the start even if the rule does not give it.
        this.excluding = matchesStart || !excluding.has("count")
                ? excluding
                : excluding.deepCopy().put("count", excluding.path("count").asLong() + 1);
        this.expander = expander;
    }

    /** Changes the series, and gives the note that says how. */
    static String apply(ObjectNode series, LocalDateTime start, ObjectNode excluding, Expander expander) {
        return new ExcludingRule(series, start, excluding, expander).apply();
    }

    private String apply() {
        List<LocalDateTime> listed = new ArrayList<>(List.of(start));
        series.path(Recurrences.OVERRIDES).propertyNames().forEach(id -> listed.add(LocalDateTime.parse(id)));
        expander.charge(listed.size());
        listed.stream().filter(this::excludes).forEach(this::exclude);
        Optional<String> end =
                series.get(Recurrences.RULE) instanceof ObjectNode rule ? applyTo(rule) : Optional.empty();
        return end.map(day -> "An EXRULE has too many dates to list, so it excludes none after " + day)
                .orElse("An EXRULE was turned into exceptions to its series");
    }

    private boolean excludes(LocalDateTime date) {
        return date.equals(start) ? matchesStart : expander.gives(excluding, start, date);
    }

    private void exclude(LocalDateTime date) {
        series.withObjectProperty(Recurrences.OVERRIDES)
                .putObject(DateTimes.format(date))
                .put("excluded", true);
    }

    /** Empty if all of the rule's dates were dealt with, and else the last day that was. */
    private Optional<String> applyTo(ObjectNode rule) {
        Expander.Sample own = expander.sample(rule, start, Expander.horizon(start));
        Expander.Sample other = expander.sample(excluding, start, own.end());
        Set<LocalDateTime> excluded = new HashSet<>(other.dates());
        List<LocalDateTime> compared =
                own.dates().stream().filter(date -> !date.isAfter(other.end())).toList();
        List<LocalDateTime> common =
                compared.stream().filter(excluded::contains).toList();
        boolean whole =
                !expander.goesOnAfter(rule, start, other.end()) || !expander.goesOnAfter(excluding, start, other.end());
        if (!whole || common.size() > Expander.MAX_DATES) {
            Optional<ObjectNode> narrowed = narrowed(
                    rule,
                    compared.stream().filter(date -> !excluded.contains(date)).toList(),
                    other.end());
            if (narrowed.isPresent()) {
                series.set(Recurrences.RULE, narrowed.get());
                return Optional.empty();
            }
        }
        int count = Math.min(common.size(), Expander.MAX_DATES);
        if (!expander.mayCopy(count, 0)) {
            return Optional.of(start.toLocalDate().toString());
        }
        common.subList(0, count).forEach(this::exclude);
        if (count == common.size() && whole) {
            return Optional.empty();
        }
        return Optional.of((count < common.size() ? common.get(count - 1) : other.end())
                .toLocalDate()
                .toString());
    }

    /** The rule without the excluded weekdays or months, if that leaves just these dates over a year or more. */
    private Optional<ObjectNode> narrowed(ObjectNode rule, List<LocalDateTime> wanted, LocalDateTime end) {
        if (!FurtherRules.isEndless(excluding) || end.isBefore(start.plusYears(1))) {
            return Optional.empty();
        }
        return expander.withoutCount(rule, start).stream()
                .flatMap(dated -> Stream.of(
                        without(
                                dated,
                                "byDay",
                                RecurrenceRule.WEEKDAYS.stream()
                                        .map(day -> Target.typed("NDay").put("day", day))),
                        without(
                                dated,
                                "byMonth",
                                IntStream.rangeClosed(1, 12)
                                        .mapToObj(month -> StringNode.valueOf(Integer.toString(month))))))
                .filter(Expander::isValid)
                .filter(candidate -> expander.sample(candidate, start, end).equals(new Expander.Sample(wanted, end)))
                .findFirst();
    }

    private ObjectNode without(ObjectNode rule, String list, Stream<JsonNode> all) {
        Set<JsonNode> excluded = excluding.path(list).valueStream().collect(Collectors.toSet());
        ObjectNode narrowed = rule.deepCopy();
        (rule.has(list) ? rule.path(list).valueStream() : all)
                .filter(item -> !excluded.contains(item))
                .forEach(narrowed.putArray(list)::add);
        return narrowed;
    }
}
