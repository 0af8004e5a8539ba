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
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Id;

/**
 * A FilterCondition for events. {@code after} and {@code before} are local times in the query's zone.
 *
 * <p>{@code inCalendars} and {@code participationStatus} are from earlier drafts. They are here and not in the adapter
 * because no single condition of draft-26 says the same, and an expanded query may have only one.
 */
record EventCondition(
        Optional<Id> inCalendar,
        Optional<Set<Id>> inCalendars,
        Optional<LocalDateTime> after,
        Optional<LocalDateTime> before,
        Optional<String> uid,
        List<ContentCondition> contents) {

    static EventCondition read(Arguments properties, Call call) {
        return new EventCondition(
                properties
                        .reference("inCalendar")
                        .map(calendar -> call.resolve(calendar)
                                .orElseThrow(() -> MethodError.invalidArguments("Nothing was created as " + calendar))),
                properties.ids("inCalendars").map(Set::copyOf),
                properties.parsed("after", "a LocalDateTime, without an offset", DateTimes::parseLocal),
                properties.parsed("before", "a LocalDateTime, without an offset", DateTimes::parseLocal),
                properties.string("uid"),
                ContentCondition.read(properties));
    }

    /** The conditions that are the same for all of an event's occurrences. */
    boolean admits(EventView event) {
        return inCalendar.map(event.calendarIds()::contains).orElse(true)
                && inCalendars
                        .map(any -> !Collections.disjoint(any, event.calendarIds()))
                        .orElse(true)
                && uid.map(event.document().path("uid").stringValue()::equals).orElse(true);
    }
}
