package org.kalends.icalendar;

import java.time.LocalDateTime;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** The instances of a series as iCalendar has them: each whole, where JSCalendar has a patch. */
public final class Instances {
    private Instances() {}

    /** At an excluded date, the instance that there would be. It may share nested values with the series. */
    public static ObjectNode at(ObjectNode series, LocalDateTime id) {
        if (!series.has("start")) {
            return Json.object().setAll(series).without(Recurrences.OVERRIDES);
        }
        boolean isExcluded =
                series.path(Recurrences.OVERRIDES).path(DateTimes.format(id)).has("excluded");
        return isExcluded ? Overrides.unpatched(series, id) : Overrides.instance(series, id);
    }

    /** What makes this instance of the one that a series with a start has at a date. */
    public static ObjectNode patch(ObjectNode series, LocalDateTime id, ObjectNode instance) {
        return Overrides.patch(series, id, instance);
    }
}
