package org.kalends.benchmarks;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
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
    Http.Timed report(String body) {
        return Http.report(
                person.gateway().resolve("/dav/calendars/" + id() + "/" + calendarId + "/"),
                Http.bearer(person.token()),
                body);
    }

    @Override
    Reply busy(LocalDate from, LocalDate until) {
        return busy(utc(from), utc(until));
    }

    Reply busy(Instant from, Instant until) {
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
        ObjectNode arguments = period(utc(from), utc(until)).put("duration", "PT1H");
        arguments.putArray("requiredIds").add(id());
        others.forEach(other -> arguments.withArrayProperty("optionalIds").add(other.id()));
        Http.Timed answer = call(calls("Principal/findTimes", arguments));
        return new Reply(answer.nanos(), () -> arguments(answer, 0).findValuesAsString("utcStart"));
    }

    /** The ids of those whom findTimes shows as busy in this one hour. */
    Set<String> busyAmong(List<KalendsClient> people, Instant from, Instant until) {
        ObjectNode arguments = period(from, until).put("duration", "PT1H");
        people.forEach(each -> arguments.withArrayProperty("optionalIds").add(each.id()));
        return arguments(call(calls("Principal/findTimes", arguments)), 0)
                .requiredAt("/list/0/busyIds")
                .valueStream()
                .map(JsonNode::asString)
                .collect(Collectors.toSet());
    }

    private static Instant utc(LocalDate day) {
        return day.atStartOfDay().toInstant(ZoneOffset.UTC);
    }

    private static ObjectNode period(Instant from, Instant until) {
        return Json.object().put("utcStart", from.toString()).put("utcEnd", until.toString());
    }
}
