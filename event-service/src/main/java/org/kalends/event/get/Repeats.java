package org.kalends.event.get;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kalends.event.view.EventView;
import org.kalends.event.view.Projection;
import org.kalends.jscalendar.series.Occurrence;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/**
 * Shows the occurrences of one series. Those without an override differ only in their ids and times, so the first is
 * built in full, and the others are copied from it.
 */
final class Repeats {
    private final EventView view;
    private final Projection projection;
    private final Function<Occurrence, ObjectNode> inFull;
    private @Nullable ObjectNode first;

    Repeats(EventView view, Projection projection, Function<Occurrence, ObjectNode> inFull) {
        this.view = view;
        this.projection = projection;
        this.inFull = inFull;
    }

    /** Fresh at its top level. {@code id} is the occurrence's. */
    ObjectNode show(Id id, Occurrence occurrence) {
        if (occurrence.isOverridden() || !view.series().isRecurring()) {
            return inFull.apply(occurrence);
        }
        if (first == null) {
            first = inFull.apply(occurrence);
            return Json.object().setAll(first);
        }
        ObjectNode record = Json.object().setAll(first);
        String time = DateTimes.format(occurrence.recurrenceId());
        replace(record, "id", id.value());
        replace(record, "recurrenceId", time);
        replace(record, "start", time);
        occurrence.due().ifPresent(due -> replace(record, "due", DateTimes.format(due)));
        projection.retime(record, occurrence);
        return record;
    }

    private static void replace(ObjectNode record, String name, String value) {
        if (record.has(name)) {
            record.put(name, value);
        }
    }
}
