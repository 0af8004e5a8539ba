package org.kalends.caldav.content;

import static org.kalends.caldav.xml.Names.caldav;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.xml.namespace.QName;
import org.kalends.caldav.http.DavError;
import org.kalends.caldav.xml.Element;
import org.kalends.contracts.caldav.TimeRange;
import org.kalends.icalendar.Component;
import org.kalends.icalendar.Instances;
import org.kalends.icalendar.Property;
import org.kalends.icalendar.ResourceWriter;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.series.Occurrence;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.time.CalendarDuration;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Json;
import org.kalends.json.Usage;
import tools.jackson.databind.node.ObjectNode;

/** A CALDAV:calendar-data element of a request (RFC 4791 section 9.6): which instances and which lines it wants. */
public final class CalendarData {
    private static final QName COMP = caldav("comp");

    /** Of an instance's components and text, to its JSON. */
    private static final int GROWTH = 10;

    private final Optional<Element> selection;
    private final Optional<TimeRange> expand;
    private final Optional<TimeRange> limit;
    private final Allowance allowance;

    public CalendarData(Element element, Zone floating, Allowance allowance) {
        if (!element.attribute("content-type").orElse("text/calendar").equalsIgnoreCase("text/calendar")
                || !element.attribute("version").orElse("2.0").equals("2.0")) {
            throw DavError.forbidden(caldav("supported-calendar-data"), "Calendar data is text/calendar, version 2.0");
        }
        this.allowance = allowance;
        selection = element.child(COMP);
        expand = element.child(caldav("expand"))
                .map(each -> TimeRanges.parse(each, floating, true, DavError::badRequest));
        limit = element.child(caldav("limit-recurrence-set"))
                .map(each -> TimeRanges.parse(each, floating, true, DavError::badRequest));
    }

    public boolean expands() {
        return expand.isPresent();
    }

    /** Empty if it is to be expanded, and has no instance in the range. */
    public Optional<String> of(Shown shown) {
        if (selection.isEmpty() && expand.isEmpty() && limit.isEmpty()) {
            return Optional.of(shown.text());
        }
        long held = Usage.current().held();
        ResourceWriter.Written written = expand.isPresent() ? expanded(shown, expand.get()) : shown.written();
        if (expand.isEmpty() && limit.isPresent()) {
            written = new ResourceWriter.Written(
                    written.zones(),
                    written.parts().stream()
                            .filter(part -> touches(part, limit.get()))
                            .toList());
        }
        Component calendar = written.calendar(shown.content().method());
        String text =
                Renderer.text(selection.map(wanted -> select(calendar, wanted)).orElse(calendar));
        Usage.current().releaseTo(held);
        return written.parts().isEmpty() ? Optional.empty() : Optional.of(text);
    }

    private ResourceWriter.Written expanded(Shown shown, TimeRange range) {
        List<ObjectNode> instances = new ArrayList<>();
        for (ObjectNode entry : shown.content().entries()) {
            Series series = Series.of(entry);
            if (!series.base().isDated()) {
                instances.add(entry);
                continue;
            }
            List<Occurrence> occurrences = allowance.occurrences(entry, series, range);
            long octets = (long) occurrences.size() * Json.bytes(Overrides.without(entry)).length;
            allowance.requireRoom(octets);
            Usage.current().hold(GROWTH * octets);
            occurrences.forEach(occurrence -> instances.add(inUtc(series.instance(occurrence), occurrence)));
        }
        return shown.write(instances);
    }

    /** Section 9.6.5. Dates and floating times stay as they are. */
    private static ObjectNode inUtc(ObjectNode instance, Occurrence occurrence) {
        toUtc(instance, "recurrenceIdTimeZone", "recurrenceId");
        if (instance.has("timeZone") && instance.has("duration")) {
            long seconds = Duration.between(occurrence.utcStart(Zone.UTC), occurrence.utcEnd(Zone.UTC))
                    .toSeconds();
            instance.put("duration", new CalendarDuration(0, Math.max(0, seconds)).toString());
        }
        toUtc(instance, "timeZone", "start", "due");
        return instance.without("endTimeZone");
    }

    private static void toUtc(ObjectNode instance, String zoneName, String... times) {
        instance.path(zoneName).stringValueOpt().flatMap(Zone::of).ifPresent(zone -> {
            for (String name : times) {
                instance.path(name)
                        .stringValueOpt()
                        .flatMap(DateTimes::parseLocal)
                        .ifPresent(time -> instance.put(
                                name, DateTimes.format(DateTimes.clamp(Zone.UTC.toLocal(zone.toInstant(time))))));
            }
            instance.put(zoneName, Zone.UTC.id());
        });
    }

    /** Section 9.6.6: the main component, and each instance that is in the range or was moved out of it. */
    private boolean touches(ResourceWriter.Part part, TimeRange range) {
        LocalDateTime id = part.recurrenceId();
        if (id == null) {
            return true;
        }
        ObjectNode unchanged = Instances.at(Overrides.without(part.entry()), id);
        return range.mayHold(part.object(), allowance.budget()) || range.mayHold(unchanged, allowance.budget());
    }

    /** An empty element stands for the whole component, as in the RFC's examples. */
    private static Component select(Component component, Element wanted) {
        if (wanted.children().isEmpty()) {
            return component;
        }
        Component selected = new Component(component.name(), 0);
        for (Property line : component.properties()) {
            Optional<Element> asked = named(wanted, caldav("prop"), line.name());
            if (asked.isPresent() || wanted.has(caldav("allprop"))) {
                selected.properties()
                        .add(
                                asked.flatMap(each -> each.attribute("novalue")).equals(Optional.of("yes"))
                                        ? line.withValue("")
                                        : line);
            }
        }
        for (Component inner : component.components()) {
            if (wanted.has(caldav("allcomp"))) {
                selected.components().add(inner);
            } else {
                named(wanted, COMP, inner.name())
                        .ifPresent(each -> selected.components().add(select(inner, each)));
            }
        }
        return selected;
    }

    private static Optional<Element> named(Element parent, QName kind, String name) {
        return parent.all(kind).stream()
                .filter(each -> each.attribute("name").orElse("").equalsIgnoreCase(name))
                .findFirst();
    }
}
