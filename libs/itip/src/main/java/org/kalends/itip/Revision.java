package org.kalends.itip;

import static org.kalends.itip.Names.SCHEDULE_SEQUENCE;
import static org.kalends.itip.Names.SCHEDULE_UPDATED;
import static org.kalends.itip.Names.SEQUENCE;
import static org.kalends.itip.Names.UPDATED;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What orders two messages about the same thing (RFC 5546 section 2.1.5). */
record Revision(long sequence, Instant stamp) {
    /** A series is as new as the newest of its components. */
    static Revision of(JsonNode object) {
        Instant stamp = Stream.concat(
                        Stream.of(object), object.path(Overrides.NAME).valueStream())
                .map(each -> instant(each.path(UPDATED)))
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return new Revision(sequence(object), stamp);
    }

    /** That of the last reply that was applied to the participant, if there was one. */
    static Optional<Revision> ofLastReply(JsonNode participant) {
        return participant.has(SCHEDULE_SEQUENCE) || participant.has(SCHEDULE_UPDATED)
                ? Optional.of(new Revision(
                        Json.safeInteger(participant.path(SCHEDULE_SEQUENCE)).orElse(0),
                        instant(participant.path(SCHEDULE_UPDATED))))
                : Optional.empty();
    }

    static long sequence(JsonNode object) {
        return Json.safeInteger(object.path(SEQUENCE)).orElse(0);
    }

    /** Stamps have whole seconds, and two messages in one second must still have an order. */
    static Instant nextStamp(@Nullable Instant last, Instant now) {
        Instant stamp = now.truncatedTo(ChronoUnit.SECONDS);
        return last == null || stamp.isAfter(last) ? stamp : last.plusSeconds(1);
    }

    private static Instant instant(JsonNode time) {
        return time.stringValueOpt().flatMap(DateTimes::parseUtc).orElse(Instant.EPOCH);
    }

    boolean isAfter(@Nullable Revision other) {
        return other == null || sequence > other.sequence || (sequence == other.sequence && stamp.isAfter(other.stamp));
    }

    ObjectNode stampOn(ObjectNode object) {
        return object.put(SEQUENCE, sequence).put(UPDATED, DateTimes.format(stamp));
    }
}
