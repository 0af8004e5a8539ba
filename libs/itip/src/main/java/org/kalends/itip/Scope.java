package org.kalends.itip;

import static org.kalends.itip.Names.RECURRENCE_ID;
import static org.kalends.itip.Names.RECURRENCE_ZONE;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Optional;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import tools.jackson.databind.JsonNode;

/** What a message is about: a whole event, or one occurrence, named by its recurrence id in UTC. */
record Scope(String key) {
    static final Scope ALL = new Scope("all");

    static Scope of(LocalDateTime recurrenceId, Zone zone) {
        return new Scope(DateTimes.format(zone.toInstant(recurrenceId)));
    }

    static Scope of(JsonNode object) {
        return recurrenceId(object)
                .map(id -> of(id, zone(object.path(RECURRENCE_ZONE)).orElse(Zone.UTC)))
                .orElse(ALL);
    }

    static Optional<LocalDateTime> recurrenceId(JsonNode object) {
        return object.path(RECURRENCE_ID).stringValueOpt().flatMap(DateTimes::parseLocal);
    }

    static Optional<Zone> zone(JsonNode name) {
        return name.stringValueOpt().flatMap(Zone::of);
    }

    boolean isAll() {
        return equals(ALL);
    }

    /** Empty for the whole event. */
    Optional<Instant> instant() {
        return DateTimes.parseUtc(key);
    }

    /** The key of something that concerns one guest here. */
    String keyFor(CalendarAddress guest) {
        return key + " " + guest.normalized();
    }

    /** The scope of a key, with or without a guest. */
    static Scope ofKey(String key) {
        return new Scope(key.split(" ", 2)[0]);
    }
}
