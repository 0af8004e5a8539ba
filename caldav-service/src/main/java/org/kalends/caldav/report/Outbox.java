package org.kalends.caldav.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.kalends.caldav.xml.Names.caldav;
import static org.kalends.caldav.xml.Names.dav;

import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.caldav.backend.People;
import org.kalends.caldav.http.DavError;
import org.kalends.caldav.node.Site;
import org.kalends.caldav.xml.Element;
import org.kalends.contracts.MethodRoutes;
import org.kalends.contracts.Service;
import org.kalends.icalendar.Component;
import org.kalends.icalendar.InvalidResourceException;
import org.kalends.icalendar.Property;
import org.kalends.icalendar.ResourceReader;
import org.kalends.jmap.MethodResponse;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Json;
import org.kalends.json.Usage;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A free/busy request to the scheduling outbox (RFC 6638 section 5), which Principal/getAvailability answers. */
public record Outbox(Site site) {
    public void post() throws IOException {
        Component request = request();
        Property organizer = one(request, "ORGANIZER");
        if (CalendarAddress.parse(organizer.value().strip())
                .filter(site.services()::isOwn)
                .isEmpty()) {
            throw DavError.forbidden(caldav("valid-organizer"), "The ORGANIZER is not one of your addresses");
        }
        Instant start = time(request, "DTSTART");
        Instant end = time(request, "DTEND");
        List<Property> attendees = request.all("ATTENDEE");
        if (!start.isBefore(end) || attendees.isEmpty()) {
            throw invalid("The VFREEBUSY must have an ATTENDEE, and end after it starts");
        }
        int max = site.limits().maxPrincipalsInFindTimes();
        if (attendees.size() > max) {
            throw DavError.forbidden(
                    caldav("max-attendees-per-instance"),
                    "It has more attendees than maxPrincipalsInFindTimes, which is " + max);
        }
        List<Property> identity = Stream.concat(request.first("UID").stream(), Stream.of(organizer))
                .toList();
        Map<String, MethodResponse> answers = availability(
                attendees.stream().map(line -> line.value().strip()).distinct().toList(), start, end);
        List<Element> responses = attendees.stream()
                .map(line -> response(line, answers.get(line.value().strip()), identity, start, end))
                .toList();
        site.exchange().answer(HttpStatus.OK, Element.of(caldav("schedule-response"), responses));
    }

    private Component request() throws IOException {
        site.exchange().requireCalendarType();
        byte[] body = site.exchange()
                .body(site.limits().maxSizeEvent())
                .orElseThrow(() ->
                        DavError.forbidden(caldav("max-resource-size"), "The request is larger than maxSizeEvent"));
        Component calendar;
        try {
            calendar = ResourceReader.parse(body);
        } catch (InvalidResourceException e) {
            throw DavError.forbidden(caldav("valid-calendar-data"), String.valueOf(e.getMessage()));
        }
        List<Component> parts = calendar.components().stream()
                .filter(each -> !each.name().equals("VTIMEZONE"))
                .toList();
        if (parts.size() != 1
                || !parts.get(0).name().equals("VFREEBUSY")
                || !one(calendar, "METHOD").token().equals("REQUEST")) {
            throw invalid("The outbox takes only a REQUEST with one VFREEBUSY; a PUT sends invitations");
        }
        return parts.get(0);
    }

    /** By address, for those of principals. The calls are one batch, and so share its budget. */
    private Map<String, MethodResponse> availability(List<String> addresses, Instant start, Instant end) {
        Map<String, ObjectNode> calls = new LinkedHashMap<>();
        for (String address : addresses) {
            new People(site.services())
                    .query(Json.object().put("calendarAddress", address), 1)
                    .forEach(id -> calls.put(
                            address,
                            site.services()
                                    .arguments()
                                    .put("id", id.value())
                                    .put("utcStart", DateTimes.format(start))
                                    .put("utcEnd", DateTimes.format(end))
                                    .put("showDetails", false)));
        }
        Iterator<MethodResponse> responses = site.services()
                .calls(Service.AVAILABILITY_SERVICE, MethodRoutes.GET_AVAILABILITY, List.copyOf(calls.values()))
                .iterator();
        Map<String, MethodResponse> answers = new HashMap<>();
        calls.keySet().forEach(address -> answers.put(address, responses.next()));
        return answers;
    }

    private Element response(
            Property attendee, @Nullable MethodResponse answer, List<Property> identity, Instant start, Instant end) {
        Element recipient =
                Element.of(caldav("recipient"), Element.href(attendee.value().strip()));
        if (answer == null) {
            return Element.of(caldav("response"), recipient, status("3.7;Invalid calendar user"));
        }
        if (answer.isError()) {
            return Element.of(
                    caldav("response"),
                    recipient,
                    status(
                            switch (answer.arguments().path("type").asString("")) {
                                case "forbidden" -> "3.8;No authority";
                                case "notFound" -> "3.7;Invalid calendar user";
                                case "tooLarge" -> "3.10;Request entity too large";
                                default -> "5.1;Service unavailable";
                            }),
                    Element.of(
                            dav("responsedescription"),
                            answer.arguments().path("description").asString("")));
        }
        BusyTime busy = new BusyTime(start, end);
        for (JsonNode period : answer.arguments().path("list")) {
            String type = switch (period.path("busyStatus").asString("")) {
                case "confirmed" -> "BUSY";
                case "tentative" -> "BUSY-TENTATIVE";
                default -> "BUSY-UNAVAILABLE";
            };
            busy.add(
                    type,
                    Instant.parse(period.path("utcStart").stringValue()),
                    Instant.parse(period.path("utcEnd").stringValue()));
        }
        byte[] reply = busy.toCalendar(
                "REPLY",
                site.clock().instant(),
                Stream.concat(identity.stream(), Stream.of(attendee)).toList());
        Usage.current().hold(reply.length);
        return Element.of(
                caldav("response"),
                recipient,
                status("2.0;Success"),
                Element.of(caldav("calendar-data"), new String(reply, UTF_8)));
    }

    private static Element status(String status) {
        return Element.of(caldav("request-status"), status);
    }

    private static Instant time(Component request, String name) {
        return one(request, name).instant(Zone.UTC).orElseThrow(() -> invalid(name + " is no time"));
    }

    private static Property one(Component component, String name) {
        return component.first(name).orElseThrow(() -> invalid("The " + component.name() + " has no " + name));
    }

    private static DavError invalid(String cause) {
        return new DavError(HttpStatus.BAD_REQUEST, Element.of(caldav("valid-scheduling-message")), cause);
    }
}
