package org.kalends.icalendar;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;

/** What a VTODO has that a VEVENT has not, and its times, none of which is required. */
final class Tasks {
    private static final String DUE = "due";

    private Tasks() {}

    /** Gives the start, if the task has one. */
    static @Nullable Moment convert(Target target, SeriesZones zones) {
        target.convert("PERCENT-COMPLETE", "percentComplete", property -> Values.integer(property.value()));
        target.convert(
                "ESTIMATED-DURATION",
                "estimatedDuration",
                property -> Durations.length(property.value()).map(Object::toString));
        Component todo = target.component();
        Optional<Property> due = todo.first("DUE");
        Optional<Property> start = todo.first("DTSTART");
        Moment anchor;
        if (start.isPresent() || due.isEmpty()) {
            anchor = start.or(() -> todo.first("RECURRENCE-ID"))
                    .map(property -> Times.anchor(target, property, "start", zones))
                    .orElse(null);
            if (anchor == null) {
                return null;
            }
            due(target, anchor, zones);
        } else {
            anchor = Times.anchor(target, due.get(), DUE, zones);
            if (Stream.of("RRULE", "RDATE", "RECURRENCE-ID")
                    .anyMatch(name -> todo.first(name).isPresent())) {
                target.json().put("start", DateTimes.format(anchor.local()));
                target.report()
                        .repair(todo.line(), "A repeating task without a start was made to start when it is due");
            }
        }
        if (anchor.isDate()) {
            target.json().put("showWithoutTime", true);
        } else {
            Times.showWithoutTime(target);
        }
        return target.json().has("start") ? anchor : null;
    }

    private static void due(Target target, Moment start, SeriesZones zones) {
        Property due = target.component().first("DUE").orElse(null);
        if (due != null) {
            Moment moment = zones.resolve(Times.required(due));
            Times.impliesZone(target.set(due, DateTimes.format(moment.in(start.zone())), DUE), moment);
            return;
        }
        // A Task has no duration, and in a VTODO it is only another way to say when the task is due.
        Zone zone = Objects.requireNonNullElse(start.zone(), Zone.UTC);
        target.convert(
                        "DURATION",
                        DUE,
                        property -> Durations.length(property.value())
                                .map(length -> DateTimes.format(zone.toLocal(length.addTo(start.local(), zone)))))
                .ifPresent(Target.Taken::named);
    }
}
