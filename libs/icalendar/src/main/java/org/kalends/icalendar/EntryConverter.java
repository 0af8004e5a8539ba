package org.kalends.icalendar;

import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Pointer;
import tools.jackson.databind.node.ObjectNode;

/** Converts one VEVENT to a valid Event, or one VTODO to a valid Task. */
final class EntryConverter {

    /** For an event with no timestamp. The time of reading would make two readings differ. */
    static final String NEVER_UPDATED = "1970-01-01T00:00:00Z";

    private final String uid;
    private final @Nullable Property organizer;
    private final SeriesZones zones;
    private final Report report;

    /** An event or task, and its start as the file has it. A task need not have one. */
    record Converted(ObjectNode event, @Nullable Moment start) {}

    EntryConverter(String uid, @Nullable Property organizer, SeriesZones zones, Report report) {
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
        return Attempt.untilValid(entry.component(), entry.kind(), unconverted, report, target -> {
            Moment start = fill(target, entry);
            if (start != null) {
                recurrence.accept(target, start);
            }
            return new Converted(target.json(), start);
        });
    }

    private @Nullable Moment fill(Target target, Entry entry) {
        Oversights.note(entry.component(), target.report());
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
        boolean task = entry.kind() == Kind.TASK;
        SeriesZones own = zones.in(entry.calendar());
        Moment start = task ? Tasks.convert(target, own) : Times.convert(target, own);
        target.convert(
                "STATUS",
                task ? "progress" : "status",
                status -> Descriptions.word(status.token().replace("CANCELED", "CANCELLED")));
        Descriptions.convert(target);
        Locations.convert(target);
        Links.convert(target);
        Participants.convert(target, organizer);
        Alerts.convert(target);
        return start;
    }
}
