package org.kalends.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import org.kalends.jmap.Capability;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import org.springframework.http.HttpHeaders;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The earlier draft that Cyrus 3.6 speaks, and CalDAV for free/busy, which its JMAP lacks. */
final class CyrusClient extends Client {
    private final URI server;
    private final String user;
    private final String authorization;

    CyrusClient(URI server, String user) {
        this.server = server;
        this.user = user;
        this.authorization = "Basic " + HttpHeaders.encodeBasicAuth(user, "secret", UTF_8);
    }

    @Override
    Http.Timed send(ArrayNode methodCalls) {
        methodCalls.forEach(call -> ((ObjectNode) call.required(1)).put("accountId", user));
        ObjectNode request = Json.object().set("methodCalls", methodCalls);
        request.putArray("using").add(Capability.CORE.uri()).add("https://cyrusimap.org/ns/jmap/calendars");
        return Http.send(Http.json(server.resolve("/jmap/"), authorization, request));
    }

    @Override
    ObjectNode filed(ObjectNode event) {
        return event.put("calendarId", "Default");
    }

    @Override
    String startOf(LocalDate day) {
        return DateTimes.format(day.atStartOfDay()) + "Z";
    }

    @Override
    Http.Timed report(String body) {
        return Http.report(server.resolve("/dav/calendars/user/" + user + "/Default/"), authorization, body);
    }

    @Override
    Reply busy(LocalDate from, LocalDate until) {
        Http.Timed answer = report("""
                <free-busy-query xmlns="urn:ietf:params:xml:ns:caldav">%s</free-busy-query>""".formatted(timeRange(from, until)));
        return new Reply(
                answer.nanos(),
                () -> merged(answer.body()
                        .lines()
                        .filter(line -> line.startsWith("FREEBUSY"))
                        .map(line -> line.split("[:/]", -1))
                        .map(parts -> new Busy(instant(parts[1]), instant(parts[2])))));
    }

    private static Instant instant(String text) {
        return ICALENDAR_UTC.parse(text, Instant::from);
    }
}
