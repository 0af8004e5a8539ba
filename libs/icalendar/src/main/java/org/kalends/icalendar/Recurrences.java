package org.kalends.icalendar;

import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Pointer;
import tools.jackson.databind.node.ObjectNode;

/** RRULE, EXRULE, RDATE and EXDATE of a main component. */
final class Recurrences {
    static final String RULE = "recurrenceRule";
    static final String OVERRIDES = "recurrenceOverrides";

    private final Target target;
    private final Moment start;
    private final SeriesZones zones;
    private final Expander expander;
    private final Map<ObjectNode, Property> unlisted = new LinkedHashMap<>();

    private Recurrences(Target target, Moment start, SeriesZones zones, Expander expander) {
        this.target = target;
        this.start = start;
        this.zones = zones;
        this.expander = expander;
    }

    /**
     * The rules that one event has no place for.
     *
     * @param further the RRULEs whose dates are too many to list
     */
    record Unapplied(Map<ObjectNode, Property> further, Map<ObjectNode, Property> excluding) {}

    static Unapplied convert(Target target, Moment start, SeriesZones zones, Expander expander) {
        Recurrences recurrences = new Recurrences(target, start, zones, expander);
        recurrences.rules();
        RecurrenceIds ids = new RecurrenceIds(target.json(), start, zones, expander, target.report());
        target.all("RDATE")
                .forEach(property ->
                        recurrences.dates(property, (date, period) -> recurrences.add(property, ids, date, period)));
        ids.noteAddedDates();
        target.all("EXDATE")
                .forEach(property -> recurrences.dates(
                        property,
                        (date, period) -> ids.matching(date)
                                .forEach(id -> recurrences
                                        .overrides()
                                        .putObject(DateTimes.format(id))
                                        .put("excluded", true))));
        return new Unapplied(recurrences.unlisted, recurrences.valid("EXRULE", "its dates are not excluded"));
    }

    private ObjectNode overrides() {
        return target.json().withObjectProperty(OVERRIDES);
    }

    /** JSCalendar has one rule. One that never ends gets that place, as the others can be listed date by date. */
    private void rules() {
        FurtherRules.merged(valid("RRULE", "the event does not repeat by it"), target.report())
                .forEach((rule, property) -> {
                    if (target.json().has(RULE)) {
                        addDatesOf(property, rule);
                    } else {
                        target.set(property, rule, RULE);
                    }
                });
    }

    private Map<ObjectNode, Property> valid(String name, String otherwise) {
        Map<ObjectNode, Property> rules = new LinkedHashMap<>();
        for (Property property : target.all(name)) {
            Rules.convert(property, start, zones, target.report())
                    .flatMap(rule -> withOneEnd(property, rule))
                    .ifPresentOrElse(
                            rule -> rules.putIfAbsent(rule, property),
                            () -> target.report()
                                    .repair(property.line(), Target.invalidMessage(name) + ", so " + otherwise));
        }
        return rules;
    }

    /** Empty if the rule is invalid. */
    private Optional<ObjectNode> withOneEnd(Property property, ObjectNode rule) {
        if (!rule.has("count") || !rule.has("until")) {
            return Optional.of(rule).filter(Expander::isValid);
        }
        target.report()
                .repair(
                        property.line(),
                        "An " + property.name() + " with both COUNT and UNTIL was ended by the earlier one");
        ObjectNode counted = rule.deepCopy().without("until");
        ObjectNode dated = rule.deepCopy().without("count");
        if (!Expander.isValid(counted) || !Expander.isValid(dated)) {
            return Optional.empty();
        }
        LocalDateTime until = LocalDateTime.parse(rule.required("until").stringValue());
        return Optional.of(expander.goesOnAfter(counted, start.local(), until) ? dated : counted);
    }

    private void addDatesOf(Property property, ObjectNode rule) {
        expander.allFrom(rule, start.local(), start.local().plusSeconds(1))
                .ifPresentOrElse(
                        dates -> {
                            dates.forEach(date -> overrides().putObject(DateTimes.format(date)));
                            target.report()
                                    .repair(property.line(), "The dates of a second RRULE were added one by one");
                        },
                        () -> unlisted.put(rule, property));
    }

    /** Hands over each date of a list, with the end or length of its period. A list with an invalid one is kept too. */
    private void dates(Property property, BiConsumer<DateValue, String> action) {
        boolean valid = true;
        for (String item : DateValue.items(property)) {
            String[] period = item.split("/", 2);
            Optional<DateValue> date = DateValue.parse(period[0], property);
            date.ifPresent(found -> action.accept(found, period.length == 2 ? period[1] : ""));
            valid &= date.isPresent();
        }
        if (valid) {
            target.take(property, Pointer.of(OVERRIDES)).implies("TZID");
        } else {
            target.invalid(property);
        }
    }

    private void add(Property property, RecurrenceIds ids, DateValue date, String period) {
        String id = DateTimes.format(ids.added(date));
        ObjectNode patch = overrides().putObject(id);
        if (period.isEmpty()) {
            return;
        }
        Durations.length(period)
                .or(() -> DateValue.parse(period, property)
                        .flatMap(end -> Durations.between(zones.resolve(date), zones.resolve(end))))
                .ifPresentOrElse(
                        length -> patch.put("duration", length.toString()),
                        () -> target.report()
                                .repair(
                                        property.line(),
                                        "An RDATE period with an invalid end was given the event's length"));
        target.take(property, Pointer.of(OVERRIDES, id)).named("period");
    }
}
