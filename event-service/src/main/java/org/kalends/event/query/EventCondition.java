package org.kalends.event.query;

import java.time.LocalDateTime;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.kalends.event.search.TextField;
import org.kalends.event.search.TextQuery;
import org.kalends.event.view.EventView;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.call.Arguments;
import org.kalends.jmap.call.Call;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Id;

/** A FilterCondition for events. {@code after} and {@code before} are local times in the query's zone. */
record EventCondition(
        Optional<Id> inCalendar,
        Optional<LocalDateTime> after,
        Optional<LocalDateTime> before,
        Optional<String> uid,
        Map<TextField, TextQuery> texts) {

    static EventCondition read(Arguments properties, Call call) {
        Map<TextField, TextQuery> texts = new EnumMap<>(TextField.class);
        for (TextField field : TextField.values()) {
            properties.string(field.condition()).ifPresent(text -> texts.put(field, TextQuery.parse(text)));
        }
        return new EventCondition(
                properties
                        .reference("inCalendar")
                        .map(calendar -> call.resolve(calendar)
                                .orElseThrow(() -> MethodError.invalidArguments("Nothing was created as " + calendar))),
                properties.parsed("after", "a LocalDateTime, without an offset", DateTimes::parseLocal),
                properties.parsed("before", "a LocalDateTime, without an offset", DateTimes::parseLocal),
                properties.string("uid"),
                texts);
    }

    /** The conditions that are the same for all of an event's occurrences. */
    boolean admits(EventView event) {
        return inCalendar.map(event.calendarIds()::contains).orElse(true)
                && uid.map(event.document().path("uid").stringValue()::equals).orElse(true);
    }
}
