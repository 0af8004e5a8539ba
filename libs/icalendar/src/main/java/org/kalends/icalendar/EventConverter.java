package org.kalends.icalendar;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.validation.EventValidator;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.node.ObjectNode;

/** Converts one VEVENT to a valid Event. */
final class EventConverter {
    private static final int MAX_ATTEMPTS = 8;

    /** For an event with no timestamp. The time of reading would make two readings differ. */
    private static final String NEVER_UPDATED = "1970-01-01T00:00:00Z";

    private final String uid;
    private final @Nullable Property organizer;
    private final SeriesZones zones;
    private final Report report;

    /** An event, and its start as the file has it. */
    record Converted(ObjectNode event, Moment start) {}

    EventConverter(String uid, @Nullable Property organizer, SeriesZones zones, Report report) {
        this.uid = uid;
        this.organizer = organizer;
        this.zones = zones;
        this.report = report;
    }

    /**
     * @param unconverted properties to keep as they are
     * @param recurrence converts the properties that depend on the component's place in its series
     */
    Converted convert(Entry entry, List<Property> unconverted, BiConsumer<Target, Moment> recurrence) {
        Set<Attempt.Element> refused = new HashSet<>();
        unconverted.forEach(property -> refused.add(new Attempt.Element(property, null)));
        for (int attempts = 1; ; attempts++) {
            Attempt attempt = new Attempt(refused);
            Target target = new Target(entry.component(), Target.typed("Event"), Pointer.ROOT, attempt);
            Moment start = fill(target, entry);
            recurrence.accept(target, start);
            target.finish();
            List<Violation> violations = EventValidator.validate(target.json());
            if (violations.isEmpty()) {
                report.addAll(attempt.report());
                return new Converted(target.json(), start);
            }
            List<Attempt.Element> culprits = violations.stream()
                    .map(Violation::path)
                    .flatMap(path -> attempt.originOf(path).stream())
                    .toList();
            // An extension can also make a value invalid that it does not set itself.
            List<Attempt.Element> next = culprits.isEmpty() ? attempt.extensions() : culprits;
            if (attempts == MAX_ATTEMPTS || !refused.addAll(next)) {
                throw invalid(violations.get(0));
            }
            next.forEach(
                    element -> report.repair(element.property().line(), Target.invalidMessage(element.toString())));
        }
    }

    static UnconvertibleException invalid(Violation violation) {
        return new UnconvertibleException("It would not be a valid event: " + violation);
    }

    private Moment fill(Target target, Entry entry) {
        ObjectNode event = target.json().put("version", "2.0").put("uid", uid);
        target.first("UID")
                .filter(property -> property.text().strip().equals(uid))
                .ifPresent(property -> target.take(property, Pointer.of("uid")));
        target.convertTimestamp("DTSTAMP", "updated");
        if (!event.has("updated")) {
            event.put("updated", entry.updated().orElse(NEVER_UPDATED));
        }
        entry.calendar().prodId().ifPresent(prodId -> event.put("prodId", prodId));
        entry.calendar().method().filter(target::allows).ifPresent(method -> {
            event.put("method", JCal.lower(method.token()));
            target.blame(method, Pointer.of("method"));
        });
        Moment start = Times.convert(target, zones.in(entry.calendar()));
        target.convert(
                "STATUS", "status", status -> Descriptions.word(status.token().replace("CANCELED", "CANCELLED")));
        Descriptions.convert(target);
        Locations.convert(target);
        Links.convert(target);
        Participants.convert(target, organizer);
        Alerts.convert(target);
        return start;
    }
}
