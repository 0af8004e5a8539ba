package org.kalends.event.view;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.series.Occurrence;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.jscalendar.validation.EventProperties;
import org.kalends.jscalendar.validation.Schemas;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/**
 * The {@code properties} argument of CalendarEvent/get and /parse (draft-26 section 5.7).
 *
 * @param properties null for the default set
 * @param floating the zone in which floating times become {@code utcStart} and {@code utcEnd}
 */
public record Projection(@Nullable Set<String> properties, Zone floating) {
    private static final String UTC_START = "utcStart";
    private static final String UTC_END = "utcEnd";
    private static final String UTC_DUE = "utcDue";
    private static final List<String> UTC_TIMES = List.of(UTC_START, UTC_END, UTC_DUE);
    private static final Set<String> OF_SERIES_ONLY = Set.of("recurrenceRule", "recurrenceOverrides");

    /** An event may have any property, so any name will do that it could have. */
    public static boolean isProperty(String name) {
        return EventProperties.isWellFormedName(name) || Schemas.isOfJmap(name);
    }

    /** The record is fresh at its top level, and is used up. {@code when} is its own start and end. */
    public ObjectNode apply(ObjectNode record, Supplier<Occurrence> when) {
        if (properties == null) {
            ICalendarProperty.hide(record);
            return record;
        }
        if (properties.contains("recurrenceOverrides")
                && !properties.contains(ICalendarProperty.NAME)
                && !properties.contains(ICalendarProperty.DRAFT_26_NAME)) {
            ICalendarProperty.hide(record);
        }
        ObjectNode chosen = Json.object();
        for (String name : properties) {
            switch (name) {
                case UTC_START, UTC_DUE -> chosen.put(name, utc(name, when.get()));
                case UTC_END ->
                    chosen.put(name, EntryKind.of(record) == EntryKind.EVENT ? utc(name, when.get()) : null);
                case ICalendarProperty.DRAFT_26_NAME -> chosen.set(name, record.get(ICalendarProperty.NAME));
                default -> chosen.set(name, record.has(name) ? record.get(name) : absent(record, name));
            }
        }
        return chosen;
    }

    /** Gives a record from {@link #apply} the computed times of another occurrence of the same series. */
    public void retime(ObjectNode chosen, Occurrence when) {
        for (String name : UTC_TIMES) {
            if (properties != null && chosen.hasNonNull(name)) {
                chosen.put(name, utc(name, when));
            }
        }
    }

    private @Nullable String utc(String name, Occurrence when) {
        return switch (name) {
            case UTC_START -> when.hasStart() ? format(when.utcStart(floating)) : null;
            case UTC_END -> format(when.utcEnd(floating));
            default -> when.utcDue(floating).map(Projection::format).orElse(null);
        };
    }

    private static @Nullable JsonNode absent(ObjectNode record, String name) {
        EntryKind kind = EntryKind.of(record);
        if (kind == EntryKind.TASK && name.equals(Progress.NAME) && !record.has(Progress.WORKFLOW_STATUS)) {
            return StringNode.valueOf(Progress.of(record));
        }
        return record.has("recurrenceId") && OF_SERIES_ONLY.contains(name)
                ? null
                : Schemas.defaultOf(kind, name).orElse(null);
    }

    /** At the very ends of the calendar a zone's offset can leave the years that a UTCDateTime can spell. */
    private static String format(Instant time) {
        Instant min = DateTimes.MIN.toInstant(ZoneOffset.UTC);
        Instant max = DateTimes.MAX.toInstant(ZoneOffset.UTC);
        return DateTimes.format(time.isBefore(min) ? min : time.isAfter(max) ? max : time);
    }
}
