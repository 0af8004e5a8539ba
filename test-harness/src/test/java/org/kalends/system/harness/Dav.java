package org.kalends.system.harness;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A CalDAV client for one user. Bodies may use the prefixes D, C, CS and A without declaring them. */
public record Dav(User user) {
    private static final String PREFIXES = " xmlns:D='DAV:' xmlns:C='urn:ietf:params:xml:ns:caldav'"
            + " xmlns:CS='http://calendarserver.org/ns/' xmlns:A='http://apple.com/ns/ical/'";

    public String home() {
        return "/dav/calendars/" + user.id() + "/";
    }

    /** One that JMAP made, or that is shared with the user. */
    public String collection(String id) {
        return home() + id + "/";
    }

    public String calendar() {
        return collection(user.defaultCalendarId());
    }

    public Http xml(String path, String body) {
        return user.http(path).body("application/xml", body.replaceFirst("<[\\w:-]+", "$0" + PREFIXES));
    }

    public Xml propfind(String path, int depth, String properties) {
        return Xml.of(xml(path, "<D:propfind><D:prop>" + properties + "</D:prop></D:propfind>")
                .header("Depth", Integer.toString(depth))
                .send("PROPFIND")
                .expect(207));
    }

    public Http.Reply tryReport(String path, String body) {
        return xml(path, body)
                .header("Depth", body.contains("sync-collection") ? "0" : "1")
                .send("REPORT");
    }

    public Xml report(String path, String body) {
        return Xml.of(tryReport(path, body).expect(207));
    }

    /** {@code filter} is what the comp-filter of the VCALENDAR holds. */
    public Xml query(String path, String properties, String filter) {
        return report(
                path,
                "<C:calendar-query><D:prop>" + properties + "</D:prop><C:filter><C:comp-filter name='VCALENDAR'>"
                        + filter + "</C:comp-filter></C:filter></C:calendar-query>");
    }

    public Http.Reply trySync(String path, String token, String more) {
        return tryReport(
                path,
                "<D:sync-collection><D:sync-token>" + token + "</D:sync-token><D:sync-level>1</D:sync-level>" + more
                        + "<D:prop><D:getetag/></D:prop></D:sync-collection>");
    }

    public Xml sync(String path, String token) {
        return Xml.of(trySync(path, token, "").expect(207));
    }

    /** The paths of the resources in a collection. */
    public List<String> list(String path) {
        return propfind(path, 1, "<D:getetag/>").found().stream()
                .filter(href -> !href.equals(path))
                .toList();
    }

    /** Returns its path. */
    public String make(String name, String component) {
        String path = home() + name + "/";
        xml(
                        path,
                        "<C:mkcalendar><D:set><D:prop><C:supported-calendar-component-set><C:comp name='" + component
                                + "'/></C:supported-calendar-component-set></D:prop></D:set></C:mkcalendar>")
                .send("MKCALENDAR")
                .expect(201);
        return path;
    }

    public Http calendarBody(String path, String text) {
        return user.http(path)
                .body("text/calendar; charset=utf-8", text.replace("\r\n", "\n").replace("\n", "\r\n"));
    }

    public Http.Reply put(String path, String text) {
        return calendarBody(path, text).send("PUT");
    }

    /** Unfolded, with plain line feeds. */
    public String get(String path) {
        return unfold(user.http(path).get().expect(200).text());
    }

    public String etag(String path) {
        return user.http(path).get().expect(200).header("ETag");
    }

    /** Fetches a resource, and writes back what the edit makes of it. */
    public void edit(String path, UnaryOperator<String> edit) {
        put(path, edit.apply(get(path))).expect(204);
    }

    public Http move(String from, String to) {
        return user.http(from).header("Destination", to);
    }

    public static String unfold(String text) {
        return text.replace("\r\n", "\n").replaceAll("\n[ \t]", "");
    }

    public static String wrap(String components) {
        return "BEGIN:VCALENDAR\nVERSION:2.0\nPRODID:-//Kalends//Tests//EN\n" + components + "END:VCALENDAR\n";
    }

    public static String component(String name, String uid, String... lines) {
        return Stream.concat(Stream.of("BEGIN:" + name, "UID:" + uid, "DTSTAMP:20270101T000000Z"), Stream.of(lines))
                .collect(Collectors.joining("\n", "", "\nEND:" + name + "\n"));
    }

    /** An hour from nine on Monday 1 March 2027, in UTC. */
    public static String event(String uid, String... lines) {
        return wrap(component(
                "VEVENT",
                uid,
                Stream.concat(Stream.of("DTSTART:20270301T090000Z", "DTEND:20270301T100000Z"), Stream.of(lines))
                        .toArray(String[]::new)));
    }
}
