package org.kalends.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.io.support.ClassicRequestBuilder;
import org.kalends.jmap.Capability;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import org.springframework.http.HttpHeaders;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The earlier draft that Cyrus 3.6 speaks, and CalDAV for free/busy, which its JMAP lacks. */
final class CyrusClient extends Client {
    private static final DateTimeFormatter ICALENDAR_UTC =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmssX", Locale.ROOT);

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
    Reply busy(LocalDate from, LocalDate until) {
        String query = """
                <free-busy-query xmlns="urn:ietf:params:xml:ns:caldav"><time-range start="%s" end="%s"/></free-busy-query>""".formatted(text(from), text(until));
        Http.Timed answer = Http.send(ClassicRequestBuilder.create("REPORT")
                .setUri(server.resolve("/dav/calendars/user/" + user + "/Default/"))
                .addHeader("Authorization", authorization)
                .addHeader("Depth", "1")
                .setEntity(query, ContentType.create("application/xml"))
                .build());
        return new Reply(
                answer.nanos(),
                () -> merged(answer.body()
                        .lines()
                        .filter(line -> line.startsWith("FREEBUSY"))
                        .map(line -> line.split("[:/]", -1))
                        .map(parts -> new Busy(instant(parts[1]), instant(parts[2])))));
    }

    private static String text(LocalDate day) {
        return ICALENDAR_UTC.format(day.atStartOfDay(ZoneOffset.UTC));
    }

    private static Instant instant(String text) {
        return ICALENDAR_UTC.parse(text, Instant::from);
    }
}
