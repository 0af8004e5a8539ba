package org.kalends.process.monitoring;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kalends.process.cluster.Cluster;
import org.kalends.system.harness.EventSource;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.JmapSocket;
import org.kalends.system.harness.MailRelay;
import org.kalends.system.harness.PushEndpoint;
import org.kalends.system.harness.User;

/** Some of everything that the dashboards show. */
final class Traffic {
    private static final int ROUNDS = 5;

    private final Cluster cluster;
    private final User organizer;
    private final User guest;

    Traffic(Cluster cluster) {
        this.cluster = cluster;
        this.organizer = cluster.newUser();
        this.guest = cluster.newUser();
    }

    /** Returns once the mails have come, a reminder among them. */
    void run() {
        try (EventSource source = EventSource.of(organizer, "*");
                JmapSocket socket = JmapSocket.of(guest);
                PushEndpoint device = new PushEndpoint()) {
            socket.sync();
            device.subscribe(organizer, "{}");
            remind();
            organizer.call(
                    "Calendar/set",
                    "{'update': {'%s': {'shareWith': {'%s': {'mayReadFreeBusy': true, 'mayReadItems': true}}}}}",
                    organizer.defaultCalendarId(),
                    guest.id());
            String outsider = MailRelay.newAddress();
            for (int round = 0; round < ROUNDS; round++) {
                invite(outsider);
                read();
                askCalDav();
                getRefused();
            }
            source.next();
            cluster.relay().awaitMail(outsider, ROUNDS);
            cluster.relay().awaitMail(organizer.email(), 1);
        }
    }

    /** A trigger that is past when it is set never fires, so on a slow machine the later ones stand in. */
    private void remind() {
        String calendar = organizer.defaultCalendarId();
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        String alerts = IntStream.of(2, 5, 15, 40)
                .mapToObj(seconds -> """
                        'd%1$d': {'trigger': {'@type': 'AbsoluteTrigger', 'when': '%2$s'}},
                        'e%1$d': {'trigger': {'@type': 'AbsoluteTrigger', 'when': '%2$s'}, 'action': 'email'}""".formatted(seconds, now.plusSeconds(seconds)))
                .collect(Collectors.joining(","));
        organizer.create(
                "CalendarEvent",
                "{'calendarIds': {'%s': true}, 'title': 'Soon', 'start': '2099-01-01T09:00:00', 'alerts': {" + alerts
                        + "}}",
                calendar);
    }

    private void invite(String outsider) {
        organizer.call(
                "CalendarEvent/set", """
                {'sendSchedulingMessages': true, 'create': {'k': {
                  'calendarIds': {'%s': true}, 'title': 'Review', 'start': '2099-03-01T09:00:00', 'timeZone': 'Europe/Berlin',
                  'participants': {'o': {'calendarAddress': 'mailto:%s', 'roles': {'owner': true}},
                                   'g': {'calendarAddress': 'mailto:%s', 'expectReply': true},
                                   'x': {'calendarAddress': 'mailto:%s', 'expectReply': true}}}}}""", organizer.defaultCalendarId(), organizer.email(), guest.email(), outsider);
    }

    private void read() {
        guest.call("CalendarEvent/get", "{'accountId': '%s'}", organizer.id());
        guest.call(
                "Principal/getAvailability",
                "{'id': '%s', 'utcStart': '2099-03-01T00:00:00Z', 'utcEnd': '2099-03-02T00:00:00Z'}",
                organizer.id());
    }

    private void askCalDav() {
        Http.to(cluster.url().resolve("/dav/"))
                .basic(guest.email(), guest.password())
                .header("Depth", "0")
                .body("application/xml", "<propfind xmlns='DAV:'><prop><current-user-principal/></prop></propfind>")
                .send("PROPFIND")
                .expect(207);
    }

    private void getRefused() {
        guest.error(
                "CalendarEvent/query",
                "{'expandRecurrences': true, 'filter': {'after': '2090-01-01T00:00:00', 'before': '2099-01-01T00:00:00'}}");
        guest.http(guest.apiUrl())
                .json("{'using': [], 'methodCalls': ["
                        + String.join(",", Collections.nCopies(65, "['Core/echo', {}, 'a']")) + "]}")
                .post()
                .expect(400);
    }
}
