package org.kalends.system.invitations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.kalends.system.harness.Mail;
import org.kalends.system.harness.MailRelay;
import org.kalends.system.harness.Smtp;
import tools.jackson.databind.JsonNode;

/** For each test: also somebody outside, and the means to send mail in their name. */
abstract class Mailing extends Meeting {
    final MailRelay relay = system.relay();
    final String outsider = MailRelay.newAddress();

    String inviteOutsider(String members) {
        return organizer.invite("'x': " + Member.participant(outsider), members);
    }

    Mail mail(int number) {
        return relay.awaitMail(outsider, number);
    }

    JsonNode log(String query) {
        return system.admin("/admin/scheduling/messages?" + query)
                .get()
                .expect(200)
                .json();
    }

    /** Once so many are logged and none is pending, oldest first. */
    List<JsonNode> awaitLog(String query, int count) {
        List<JsonNode> entries = new ArrayList<>(Member.eventually(
                        () -> log(query).path("entries"),
                        found -> found.size() >= count
                                && !found.findValuesAsString("status").contains("pending"))
                .valueStream()
                .toList());
        Collections.reverse(entries);
        return entries;
    }

    /** Hands over a mail, which must be accepted, and returns the log's last entry for it. */
    JsonNode receive(String to, byte[] mail) {
        String query = "direction=inbound&address=" + URLEncoder.encode(to, UTF_8);
        int before = log(query).path("entries").size();
        try (Smtp smtp = system.imip()) {
            assertThat(smtp.send(outsider, List.of(to), mail)).startsWith("250");
        }
        List<JsonNode> entries = awaitLog(query, before + 1);
        return entries.get(entries.size() - 1);
    }

    String outcome(Member to, String mail) {
        return receive(to.email(), mail.getBytes(UTF_8)).path("outcome").asString();
    }

    String imip(String method, String... events) {
        return "From: Xena <" + outsider + ">\n" + calendarPart(method, events);
    }

    String calendarPart(String method, String... events) {
        return "Content-Type: text/calendar; charset=UTF-8; method=" + method
                + "\n\nBEGIN:VCALENDAR\nVERSION:2.0\nPRODID:-//Test//EN\nMETHOD:" + method + "\n"
                + Arrays.stream(events)
                        .map(lines -> "BEGIN:VEVENT\nUID:" + uid + "\n" + lines.strip() + "\nEND:VEVENT\n")
                        .collect(Collectors.joining())
                + "END:VCALENDAR\n";
    }

    static String multipart(String subtype, String... parts) {
        String boundary = UUID.randomUUID().toString();
        return "Content-Type: multipart/" + subtype + "; boundary=" + boundary + "\n\n"
                + Arrays.stream(parts)
                        .map(part -> "--" + boundary + "\n" + part + "\n")
                        .collect(Collectors.joining()) + "--" + boundary + "--\n";
    }

    /** The lines that start any message from the outsider as organizer. */
    String toBen(int sequence) {
        return "SEQUENCE:" + sequence + "\nDTSTAMP:20261201T100000Z\nORGANIZER:mailto:" + outsider
                + "\nATTENDEE;RSVP=TRUE:" + ben.address() + "\n";
    }

    String workshop() {
        return toBen(0) + "SUMMARY:Workshop\nDTSTART;TZID=Europe/Berlin:20270301T090000\nDURATION:PT1H\n";
    }

    static String answerOf(JsonNode event, String email) {
        return event.path("participants")
                .valueStream()
                .filter(each -> each.path("calendarAddress").asString("").equals("mailto:" + email))
                .findFirst()
                .orElseThrow()
                .path("participationStatus")
                .asString("needs-action");
    }

    static List<String> comments(Member member) {
        return member.seat()
                .call("CalendarEventNotification/get", "")
                .path("list")
                .findValuesAsString("comment");
    }
}
