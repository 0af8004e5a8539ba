package org.kalends.benchmarks;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Draft-26. */
final class KalendsClient extends Client {
    private final Person person;
    private final String calendarId;

    KalendsClient(Person person) {
        this.person = person;
        this.calendarId = person.firstCalendarId();
    }

    String id() {
        return person.id();
    }

    @Override
    Http.Timed send(ArrayNode methodCalls) {
        return person.send(methodCalls);
    }

    @Override
    ObjectNode filed(ObjectNode event) {
        event.putObject("calendarIds").put(calendarId, true);
        return event;
    }

    @Override
    String startOf(LocalDate day) {
        return DateTimes.format(day.atStartOfDay());
    }

    @Override
    Reply busy(LocalDate from, LocalDate until) {
        Http.Timed answer =
                call(calls("Principal/getAvailability", period(from, until).put("id", id())));
        return new Reply(
                answer.nanos(),
                () -> merged(arguments(answer, 0)
                        .required("list")
                        .valueStream()
                        .map(period -> new Busy(
                                Instant.parse(period.required("utcStart").asString()),
                                Instant.parse(period.required("utcEnd").asString())))));
    }

    /** An hour for this person and as many of the others as can come. Its meaning is the slots' starts. */
    Reply findTimes(List<KalendsClient> others, LocalDate from, LocalDate until) {
        ObjectNode arguments = period(from, until).put("duration", "PT1H");
        arguments.putArray("requiredIds").add(id());
        others.forEach(other -> arguments.withArrayProperty("optionalIds").add(other.id()));
        Http.Timed answer = call(calls("Principal/findTimes", arguments));
        return new Reply(answer.nanos(), () -> arguments(answer, 0).findValuesAsString("utcStart"));
    }

    private ObjectNode period(LocalDate from, LocalDate until) {
        return Json.object().put("utcStart", startOf(from) + "Z").put("utcEnd", startOf(until) + "Z");
    }
}
