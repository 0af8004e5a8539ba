package org.kalends.event.query;

import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.kalends.event.view.EventView;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.call.Arguments;
import org.kalends.jmap.call.Call;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Id;

/**
 * A FilterCondition for events or tasks. {@code after} and {@code before} are local times in the query's zone.
 *
 * <p>{@code inCalendars} and {@code participationStatus} are from earlier drafts. They are here and not in the adapter
 * because no single condition of draft-26 says the same, and an expanded query may have only one.
 */
record EventCondition(
        Optional<Id> inCalendar,
        Optional<Set<Id>> inCalendars,
        Optional<LocalDateTime> after,
        Optional<LocalDateTime> before,
        DueRange due,
        Optional<String> uid,
        List<ContentCondition> contents) {

    static EventCondition read(EntryKind kind, Arguments properties, Call call) {
        boolean isTask = kind == EntryKind.TASK;
        return new EventCondition(
                properties
                        .reference(isTask ? "inTaskList" : "inCalendar")
                        .map(calendar -> call.resolve(calendar)
                                .orElseThrow(() -> MethodError.invalidArguments("Nothing was created as " + calendar))),
                isTask ? Optional.empty() : properties.ids("inCalendars").map(Set::copyOf),
                local(properties, "after"),
                local(properties, "before"),
                isTask ? new DueRange(local(properties, "dueAfter"), local(properties, "dueBefore")) : DueRange.ANY,
                properties.string("uid"),
                ContentCondition.read(kind, properties));
    }

    private static Optional<LocalDateTime> local(Arguments properties, String name) {
        return properties.parsed(name, "a LocalDateTime, without an offset", DateTimes::parseLocal);
    }

    /** With {@link #until}, a period that every match touches. */
    Optional<LocalDateTime> from() {
        return after.or(due::after);
    }

    Optional<LocalDateTime> until() {
        return before.or(due::before);
    }

    /** The conditions that are the same for all of an event's occurrences. */
    boolean admits(EventView event) {
        return inCalendar.map(event.calendarIds()::contains).orElse(true)
                && inCalendars
                        .map(any -> !Collections.disjoint(any, event.calendarIds()))
                        .orElse(true)
                // The default says nothing of a private task, which may well be done.
                && !(event.withholds(Progress.NAME)
                        && contents.stream().anyMatch(ContentCondition.HasProgress.class::isInstance))
                && uid.map(event.document().path("uid").stringValue()::equals).orElse(true);
    }
}
