package org.kalends.icalendar;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Patch;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Makes the way to iCalendar lossless. What has been written is read back, and whatever is then missing is added as
 * JSPROP, and whatever still differs as a {@link Remainder}. No list of what converts has to be kept in step.
 */
final class Extensions {
    /** What a reader makes of some components, and the components as it finds them. */
    private record Reading(Optional<ObjectNode> object, List<Component> components) {}

    private final Function<Set<String>, List<SeriesWriter.Part>> writing;
    private final Function<List<Component>, Reading> reading;

    private Extensions(
            Function<Set<String>, List<SeriesWriter.Part>> writing, Function<List<Component>, Reading> reading) {
        this.writing = writing;
        this.reading = reading;
    }

    /** @param calendar what the calendar says about all its entries */
    static List<Component> ofEntry(ObjectNode entry, Function<Zone, String> tzids, Component calendar) {
        return new Extensions(pinned -> SeriesWriter.write(entry, tzids, pinned), components -> {
                    Component parsed = parse(new ContentWriter()
                            .begin(calendar)
                            .components(components)
                            .end(calendar));
                    CalendarContext context = new CalendarContext(parsed, new CalendarContext.FileZones());
                    List<Entry> entries = new ArrayList<>();
                    parsed.components().forEach(component -> entries.add(Entry.of(component, context)));
                    List<ParsedEvent> converted = new ArrayList<>();
                    ICalendarReader.convert(entries, new Expander(0), new Report(), converted::add);
                    return new Reading(
                            converted.stream().map(ParsedEvent::event).findFirst(), parsed.components());
                })
                .complete(unused -> entry);
    }

    static Component ofGroup(ObjectNode group, String method) {
        return new Extensions(
                        pinned -> List.of(new SeriesWriter.Part(GroupWriter.write(group, method, pinned), group, null)),
                        components -> {
                            Component parsed = parse(new ContentWriter().components(components));
                            return new Reading(
                                    Optional.of(GroupConverter.convert(parsed, List.of(), new Report())),
                                    List.of(parsed));
                        })
                .complete(read -> {
                    // A group that is read always has these, so there is nothing to say of one that was given without.
                    ObjectNode expected = read.deepCopy().retain("@type", "version", "uid", "updated", "prodId");
                    return expected.setAll(group);
                })
                .get(0);
    }

    private static Component parse(ContentWriter written) {
        try {
            return ComponentParser.parse(written.bytes(), new Report()).get(0);
        } catch (NotICalendarException e) {
            throw new IllegalStateException("What was written is a calendar", e);
        }
    }

    private List<Component> complete(UnaryOperator<ObjectNode> expected) {
        List<SeriesWriter.Part> parts = writing.apply(Set.of());
        Reading read = reading.apply(components(parts));
        ObjectNode plain = read.object().orElse(null);
        if (plain == null) {
            return components(parts);
        }
        List<Map<Pointer, JsonNode>> missing =
                parts.stream().map(part -> missing(part, plain)).toList();
        Set<String> pinned = missing.stream()
                .flatMap(additions -> additions.keySet().stream())
                .flatMap(pointer -> pointer.tokens().stream())
                .collect(Collectors.toSet());
        if (!pinned.isEmpty()) {
            parts = writing.apply(pinned);
            for (int i = 0; i < parts.size(); i++) {
                List<Property> properties = parts.get(i).component().properties();
                missing.get(i)
                        .forEach((pointer, value) -> properties.add(new Line("JSPROP", Escapes.json(value))
                                .with("JSPTR", pointer.toString())
                                .property()));
            }
            read = reading.apply(components(parts));
        }
        List<Component> found = read.components();
        read.object()
                .flatMap(object -> Remainder.between(object, expected.apply(object), found))
                .ifPresent(parts.get(0).component().properties()::add);
        return components(parts);
    }

    private static List<Component> components(List<SeriesWriter.Part> parts) {
        return parts.stream().map(SeriesWriter.Part::component).toList();
    }

    private static Map<Pointer, JsonNode> missing(SeriesWriter.Part part, ObjectNode series) {
        LocalDateTime id = part.id();
        ObjectNode read = id == null ? series : Overrides.instance(series, id);
        Map<Pointer, JsonNode> missing =
                new LinkedHashMap<>(Patch.diff(read, part.object()).entries());
        missing.entrySet()
                .removeIf(entry -> entry.getKey().tokens().contains(Target.ICALENDAR)
                        || !JsProps.canAdd(read, entry.getKey(), entry.getValue())
                        || endsRule(entry.getKey()));
        return missing;
    }

    /** A count that was written as UNTIL cannot be added beside it. */
    private static boolean endsRule(Pointer pointer) {
        return pointer.equals(Pointer.of(Recurrences.RULE, "count"));
    }
}
