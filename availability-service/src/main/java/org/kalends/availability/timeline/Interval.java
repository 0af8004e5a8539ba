package org.kalends.availability.timeline;

import java.time.Instant;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** From {@code start} until before {@code end}, in seconds since 1970. */
public record Interval(long start, long end) {
    public static Interval of(Instant start, Instant end) {
        return new Interval(start.getEpochSecond(), end.getEpochSecond());
    }

    public Instant utcStart() {
        return Instant.ofEpochSecond(start);
    }

    public Instant utcEnd() {
        return Instant.ofEpochSecond(end);
    }

    public ObjectNode toJson() {
        return Json.object().put("utcStart", DateTimes.format(utcStart())).put("utcEnd", DateTimes.format(utcEnd()));
    }
}
