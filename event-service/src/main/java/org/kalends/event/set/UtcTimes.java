package org.kalends.event.set;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.kalends.event.account.Terms;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.time.CalendarDuration;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** {@code utcStart}, {@code utcEnd} and {@code utcDue} as input: they become {@code start}, {@code duration} and {@code due}. */
final class UtcTimes {
    static final String START = "utcStart";
    private static final String END = "utcEnd";

    private final ObjectNode event;
    private final Predicate<String> wasGiven;
    private final List<Violation> violations = new ArrayList<>();

    private UtcTimes(ObjectNode event, Predicate<String> wasGiven) {
        this.event = event;
        this.wasGiven = wasGiven;
    }

    /** Changes the event in place. Where its own start or zone is invalid, validation will say so. */
    static List<Violation> translate(EntryKind kind, ObjectNode event, Predicate<String> wasGiven, Zone fallback) {
        UtcTimes times = new UtcTimes(event, wasGiven);
        Terms terms = Terms.of(kind);
        boolean cleared = false;
        if (kind == EntryKind.TASK) {
            cleared = times.clear(START, "start");
            cleared |= times.clear(terms.utcEnd(), terms.end());
        }
        times.take(START, "start").ifPresent(start -> times.setLocal(START, "start", start, fallback));
        times.take(terms.utcEnd(), terms.end()).ifPresent(end -> {
            if (kind == EntryKind.TASK) {
                times.setLocal(terms.utcEnd(), terms.end(), end, fallback);
            } else {
                times.setEnd(end);
            }
        });
        if (cleared && !event.has("start") && !event.has(terms.end())) {
            // They are valid only beside a time, and a client that works in UTC never set them.
            Stream.of("timeZone", "showWithoutTime").filter(wasGiven.negate()).forEach(event::remove);
        }
        return times.violations;
    }

    /** Null is how a task without that time reads, so writing null removes it. */
    private boolean clear(String name, String counterpart) {
        boolean isNull = wasGiven.test(name) && !event.has(name) && !wasGiven.test(counterpart);
        if (isNull) {
            event.remove(counterpart);
        }
        return isNull;
    }

    private Optional<Instant> take(String name, String counterpart) {
        JsonNode value = event.remove(name);
        if (value == null) {
            return Optional.empty();
        }
        Optional<Instant> time = value.stringValueOpt().flatMap(DateTimes::parseUtc);
        if (time.isEmpty()) {
            violations.add(Violation.of(name, "must be a UTCDateTime"));
        } else if (wasGiven.test(counterpart) && event.has(counterpart)) {
            violations.add(Violation.of(name, "must not be set together with " + counterpart));
            violations.add(Violation.of(counterpart, "must not be set together with " + name));
            return Optional.empty();
        }
        return time;
    }

    private void setLocal(String name, String counterpart, Instant time, Zone fallback) {
        if (!event.has("timeZone")) {
            event.put("timeZone", fallback.id());
        }
        LocalDateTime local = zone().toLocal(time);
        if (local.isBefore(DateTimes.MIN) || local.isAfter(DateTimes.MAX)) {
            violations.add(Violation.of(name, "falls outside the years 1 to 9999 in its time zone"));
        } else {
            event.put(counterpart, DateTimes.format(local));
        }
    }

    private void setEnd(Instant end) {
        event.path("start").stringValueOpt().flatMap(DateTimes::parseLocal).ifPresent(start -> {
            if (end.isBefore(zone().toInstant(start))) {
                violations.add(Violation.of(END, "must not be before the start"));
            } else {
                event.put(
                        "duration", CalendarDuration.between(start, zone(), end).toString());
            }
        });
    }

    /** Floating time is read as UTC, as /get reads it by default. */
    private Zone zone() {
        return event.path("timeZone").stringValueOpt().flatMap(Zone::of).orElse(Zone.UTC);
    }
}
