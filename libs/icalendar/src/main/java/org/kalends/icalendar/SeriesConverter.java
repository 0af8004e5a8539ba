package org.kalends.icalendar;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Pointer;
import tools.jackson.databind.node.ObjectNode;

/** Converts the entries that share a UID: to one series if there is a main component, and else to one event each. */
final class SeriesConverter {
    private static final List<String> MOST_OPEN_FIRST = List.of("public", "private", "secret");

    private final List<Entry> instances;
    private final SeriesZones zones;
    private final EntryConverter converter;
    private final Expander expander;
    private final Report report;

    private SeriesConverter(String uid, List<Entry> entries, Expander expander, Report report) {
        List<Entry> mainFirst =
                entries.stream().sorted(Comparator.comparing(Entry::isInstance)).toList();
        Property organizer = mainFirst.stream()
                .flatMap(entry -> entry.component().first("ORGANIZER").stream())
                .filter(property -> Participants.address(property).isPresent())
                .findFirst()
                .orElse(null);
        this.instances = entries.stream().filter(Entry::isInstance).toList();
        this.zones = new SeriesZones(mainFirst.get(0).calendar(), report);
        this.converter = new EntryConverter(uid, organizer, zones, report);
        this.expander = expander;
        this.report = report;
    }

    static List<ParsedEvent> convert(String uid, List<Entry> entries, Expander expander, Report report) {
        SeriesConverter series = new SeriesConverter(uid, entries, expander, report);
        Entry main = entries.stream()
                .filter(entry -> !entry.isInstance())
                .findFirst()
                .orElse(null);
        // Thunderbird makes up an empty series for the instances that it was invited to.
        if (main == null
                || (!series.instances.isEmpty()
                        && main.component().first("X-MOZ-FAKED-MASTER").isPresent()
                        && main.component().first("RRULE").isEmpty()
                        && main.component().all("RDATE").size() <= series.instances.size())) {
            return series.standAlone();
        }
        try {
            List<Component> components = entries.stream().map(Entry::component).toList();
            return series.withMain(main).stream()
                    .map(event ->
                            new ParsedEvent(Remainder.apply(event, main.component(), components, report), main.line()))
                    .toList();
        } catch (UnconvertibleException e) {
            report.problem(main.component(), e.reason());
            // On their own they would keep the series out of the account, once it has been corrected.
            series.instances.forEach(entry -> report.problem(
                    entry.component(),
                    "It belongs to the series on line " + main.line() + ", which could not be converted"));
            return List.of();
        }
    }

    private List<ObjectNode> withMain(Entry main) {
        AtomicReference<Recurrences.Unapplied> ofLastAttempt = new AtomicReference<>();
        EntryConverter.Converted series = converter.convert(
                main,
                List.of(),
                (target, start) -> ofLastAttempt.set(Recurrences.convert(target, start, zones, expander)));
        Moment first = series.start();
        if (first == null) {
            instances.forEach(
                    entry -> report.problem(entry.component(), "It is an instance of a task that has no DTSTART"));
            return List.of(series.event());
        }
        Recurrences.Unapplied rules = requireNonNull(ofLastAttempt.get());
        Consumer<ObjectNode> exclusion = event -> rules.excluding()
                .forEach((rule, property) ->
                        report.repair(property.line(), ExcludingRule.apply(event, first.local(), rule, expander)));
        exclusion.accept(series.event());
        List<ObjectNode> events =
                new ArrayList<>(instances.isEmpty() ? List.of(series.event()) : merged(main, series.event(), first));
        List<ObjectNode> further = FurtherRules.split(series.event(), first.local(), rules.further(), expander, report);
        further.forEach(exclusion);
        events.addAll(further);
        return events;
    }

    private List<ObjectNode> merged(Entry main, ObjectNode series, Moment first) {
        Overrides overrides = new Overrides(series, first.local(), expander, report);
        RecurrenceIds ids = new RecurrenceIds(series, first, zones, expander, report);
        Set<String> relations = main.component().all("RELATED-TO").stream()
                .map(Property::toString)
                .collect(Collectors.toSet());
        List<ParsedEvent> parts = new ArrayList<>(List.of(new ParsedEvent(series, main.line())));
        Versions.newest(
                        instances,
                        entry -> ids.matching(Times.required(recurrenceId(entry)))
                                .get(0),
                        report)
                .forEach((id, entry) -> {
                    if (overrides.isExcluded(id)) {
                        // Apple excludes the date of every changed instance. Others leave the change behind when they
                        // exclude one.
                        boolean stale = entry.sequence() < main.sequence();
                        report.repair(
                                entry.line(),
                                stale
                                        ? "A changed instance that its series later excluded was left out"
                                        : "An instance that is both excluded and changed was kept");
                        if (stale) {
                            return;
                        }
                    }
                    // No patch may change the relations.
                    List<Property> unpatchable = entry.component().all("RELATED-TO").stream()
                            .filter(relation -> !relations.contains(relation.toString()))
                            .toList();
                    instance(
                                    entry,
                                    unpatchable,
                                    (target, start) -> target.take(recurrenceId(entry), Pointer.of("recurrenceId"))
                                            .implies("TZID"))
                            .ifPresent(instance -> {
                                inherit(series, entry, instance.event());
                                overrides.add(id, entry, instance.event());
                                parts.add(instance);
                            });
                });
        sharePrivacy(parts);
        return overrides.finish();
    }

    /** An instance stands for itself, but for what it leaves out because that did not change. */
    private void inherit(ObjectNode series, Entry entry, ObjectNode instance) {
        Component own = entry.component();
        if (Stream.of("DTSTART", "DTEND", "DURATION")
                        .allMatch(name -> own.first(name).isEmpty())
                && series.has("duration")) {
            instance.set("duration", series.get("duration"));
        }
        boolean fromOutlook =
                entry.calendar().prodId().filter(id -> id.contains("MIMEDIR")).isPresent();
        if (fromOutlook && own.all("SUMMARY").isEmpty() && series.has("title")) {
            instance.set("title", series.get("title"));
            report.repair(entry.line(), "A changed instance without a SUMMARY was given its series' title");
        }
    }

    private List<ParsedEvent> standAlone() {
        List<ParsedEvent> events = new ArrayList<>();
        Versions.newest(instances, entry -> standAloneId(entry).instant(null), report)
                .values()
                .forEach(entry -> {
                    if (Overrides.isRange(entry)) {
                        report.repair(entry.line(), Overrides.RANGE_NOT_APPLIED);
                    }
                    instance(entry, List.of(), (target, start) -> {
                                Moment id = standAloneId(entry);
                                Times.impliesZone(target.take(recurrenceId(entry), Pointer.of("recurrenceId")), id);
                                target.json().put("recurrenceId", DateTimes.format(id.local()));
                                Zone zone = id.zone();
                                if (zone != null) {
                                    target.json().put("recurrenceIdTimeZone", zone.id());
                                }
                            })
                            .map(parsed -> Remainder.apply(
                                    parsed.event(), entry.component(), List.of(entry.component()), report))
                            .ifPresent(event -> events.add(new ParsedEvent(event, entry.line())));
                });
        sharePrivacy(events);
        return events;
    }

    private Optional<ParsedEvent> instance(
            Entry entry, List<Property> unconverted, BiConsumer<Target, Moment> recurrence) {
        try {
            ObjectNode event = converter.convert(entry, unconverted, recurrence).event();
            Stream.of("RRULE", "RDATE")
                    .flatMap(name -> entry.component().first(name).stream())
                    .forEach(property -> report.repair(
                            property.line(),
                            "An " + property.name()
                                    + " of a single instance was kept unconverted, so it adds no dates"));
            return Optional.of(new ParsedEvent(event, entry.line()));
        } catch (UnconvertibleException e) {
            report.problem(entry.component(), e.reason());
            return Optional.empty();
        }
    }

    private Moment standAloneId(Entry entry) {
        return zones.in(entry.calendar()).resolve(Times.required(recurrenceId(entry)));
    }

    static Property recurrenceId(Entry entry) {
        return entry.component().first("RECURRENCE-ID").orElseThrow();
    }

    /** A series has one privacy. The strictest is taken, so that a private instance is never shown. */
    private void sharePrivacy(List<ParsedEvent> parts) {
        int strictest =
                parts.stream().mapToInt(SeriesConverter::strictness).max().orElse(0);
        for (ParsedEvent part : parts) {
            if (strictness(part) < strictest) {
                part.event().put("privacy", MOST_OPEN_FIRST.get(strictest));
                report.repair(part.line(), "A series was made as private as its most private instance");
            }
        }
    }

    private static int strictness(ParsedEvent part) {
        int rank = MOST_OPEN_FIRST.indexOf(part.event().path("privacy").asString("public"));
        return rank < 0 ? 1 : rank;
    }
}
