package org.kalends.icalendar;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Writes an event or task with what iCalendar has a place for: its main component, and one for each changed instance. */
final class SeriesWriter {
    /**
     * A component, and the object that it stands for.
     *
     * @param id its recurrence id, unless it is the main one
     */
    record Part(
            Component component,
            ObjectNode object,
            @Nullable LocalDateTime id) {}

    private final ObjectNode series;
    private final Kind kind;
    private final Function<Zone, String> tzids;
    private final Set<String> pinned;
    private final List<Part> instances = new ArrayList<>();

    private SeriesWriter(ObjectNode series, Function<Zone, String> tzids, Set<String> pinned) {
        this.series = series;
        this.kind = Kind.of(series);
        this.tzids = tzids;
        this.pinned = pinned;
    }

    /** The main component comes first. */
    static List<Part> write(ObjectNode series, Function<Zone, String> tzids, Set<String> pinned) {
        SeriesWriter writer = new SeriesWriter(series, tzids, pinned);
        List<Part> parts = new ArrayList<>();
        parts.add(new Part(writer.component(series, writer::recurrence), series, null));
        parts.addAll(writer.instances);
        return parts;
    }

    private Component component(ObjectNode object, BiConsumer<Source, TimeForm> recurrence) {
        Source source = new Source(object, kind.component(), pinned);
        source.add("UID", Escapes.text(Escapes.uid(source.string("uid"))), "uid");
        String updated = object.path("updated").asString(object.path("created").asString(EntryConverter.NEVER_UPDATED));
        source.add("DTSTAMP", Escapes.time(updated), "updated");
        recurrence.accept(source, TimesWriter.write(source, kind, tzids));
        DescriptionsWriter.write(source);
        String status = kind == Kind.TASK ? "progress" : "status";
        // Other programs know nothing of workflows, and must still see that a task is done.
        JsonNode word = kind == Kind.TASK && Progress.ofWorkflow(object).isPresent()
                ? source.get(Progress.WORKFLOW_STATUS)
                : source.get(status);
        source.add("STATUS", Source.word(word), status);
        if (kind == Kind.TASK) {
            source.addInteger("PERCENT-COMPLETE", "percentComplete");
        }
        LocationsWriter.write(source);
        LinksWriter.write(source);
        ParticipantsWriter.write(source);
        AlertsWriter.write(source);
        Component component = source.finish();
        Outdated.remove(component, source);
        return component;
    }

    private void recurrence(Source source, TimeForm form) {
        LocalDateTime start = DateTimes.parseLocal(source.string("start")).orElse(null);
        if (start == null) {
            return;
        }
        RuleWriter rule = new RuleWriter(source.get(Recurrences.RULE), start, form);
        source.add("RRULE", rule.write(), Recurrences.RULE);
        JsonNode overrides = source.get(Recurrences.OVERRIDES);
        if (rule.missesStart() && !overrides.has(source.string("start"))) {
            form.add(source, "RDATE", start, Recurrences.OVERRIDES);
        }
        overrides.forEachEntry((key, patch) -> {
            LocalDateTime id = DateTimes.parseLocal(key).orElseThrow();
            Optional<Boolean> given = rule.gives(id);
            if (patch.has("excluded")) {
                // Readers match an EXDATE loosely, so one that excludes nothing could remove another date.
                if (id.equals(start) || given.orElse(true)) {
                    form.add(source, "EXDATE", id, Recurrences.OVERRIDES);
                }
                return;
            }
            if (!given.orElse(false)) {
                form.add(source, "RDATE", id, Recurrences.OVERRIDES);
            }
            if (!patch.isEmpty()) {
                ObjectNode instance = Overrides.instance(series, id);
                instances.add(new Part(
                        component(instance, (own, unused) -> form.add(own, "RECURRENCE-ID", id, "recurrenceId")),
                        instance,
                        id));
            }
        });
    }
}
