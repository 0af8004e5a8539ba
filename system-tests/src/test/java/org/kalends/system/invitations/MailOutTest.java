package org.kalends.system.invitations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.Mail;
import org.kalends.system.harness.User;

/** What outside guests and organizers are mailed. */
class MailOutTest extends Mailing {
    @Test
    void anInvitationIsConventionalImip() {
        String id = inviteOutsider("'title': 'Überblick', 'description': '" + "Größe ".repeat(400) + "'");

        Mail mail = mail(1);

        assertThat(mail.from()).isEqualTo(organizer.email());
        assertThat(mail.subject()).isEqualTo("Invitation: Überblick (Mon 1 Mar 2027)");
        assertThat(mail.types())
                .map(type -> type.split(";", 2)[0])
                .containsExactly("multipart/alternative", "text/plain", "text/html", "text/calendar");
        assertThat(mail.types().get(3)).contains("method=REQUEST", "charset=UTF-8");
        assertThat(mail.calendar())
                .contains(
                        "METHOD:REQUEST",
                        "UID:" + uid,
                        "SEQUENCE:0",
                        "TZID:Europe/Berlin",
                        "DTSTART;TZID=Europe/Berlin:20270301T090000")
                .anyMatch(line -> line.matches("DTSTAMP:\\d{8}T\\d{6}Z"))
                .anyMatch(line -> line.matches("ORGANIZER.*:" + organizer.address()))
                .anyMatch(line -> line.matches("ATTENDEE.*RSVP=TRUE.*:mailto:" + outsider));
        assertThat(mail.parts().get(2).split("\r\n", -1))
                .allMatch(line -> line.getBytes(UTF_8).length <= 75 && !line.contains("\n"));
        assertThat(mail.raw().split("\r\n", -1)).allMatch(line -> line.length() <= 998 && line.matches("[\\t -~]*"));
        assertThat(List.of(mail.text(), mail.html()))
                .allSatisfy(body -> assertThat(body)
                        .contains("has invited you", "Monday 1 March 2027, 09:00–10:00 (Europe/Berlin)"));
        assertThat(organizer.awaitDeliveries(id))
                .containsExactly(Map.entry("mailto:" + outsider, "request sent relayed"));
    }

    @Test
    void anUpdateSaysWhatChanged() {
        String id = inviteOutsider("");

        organizer.update(id, "'start': '2027-03-02T14:00:00'");

        assertThat(mail(2).subject()).isEqualTo("Updated invitation: Review (Tue 2 Mar 2027)");
        assertThat(mail(2).text()).contains("Changed: time.", "Tuesday 2 March 2027, 14:00–15:00");
        assertThat(mail(2).calendar()).contains("SEQUENCE:1");
    }

    @Test
    void aCancelledDateIsNamedAndNoLaterUpdateRevivesIt() {
        String id = inviteOutsider(WEEKLY);

        organizer.destroy(id + ON_SECOND);
        organizer.update(id, "'title': 'Retro'");

        assertThat(mail(1).text()).contains("Every week");
        assertThat(mail(2).subject()).isEqualTo("One date cancelled: Review (Mon 8 Mar 2027)");
        assertThat(mail(2).text())
                .contains("on Mon 8 Mar 2027", "that date only")
                .doesNotContain("/rsvp/");
        assertThat(mail(2).calendar())
                .contains("METHOD:CANCEL", "RECURRENCE-ID;TZID=Europe/Berlin:20270308T090000")
                .doesNotContain("RRULE:FREQ=WEEKLY");
        assertThat(mail(3).calendar()).contains("SUMMARY:Retro", "EXDATE;TZID=Europe/Berlin:20270308T090000");
        assertThat(mail(3).text()).contains("Not on Mon 8 Mar 2027");
    }

    @Test
    void aDestroyedEventIsCancelled() {
        organizer.destroy(inviteOutsider(""));

        assertThat(mail(2).subject()).startsWith("Cancelled: Review");
        assertThat(mail(2).calendar()).contains("METHOD:CANCEL", "STATUS:CANCELLED", "SEQUENCE:1");
    }

    @Test
    void anInvitationToAnAliasIsAnsweredFromThatAlias() {
        String alias = UUID.randomUUID() + "@alias.example";
        Member dora = Member.of(system.newUser("{'name': 'Dora', 'aliases': ['" + alias + "']}"), uid);
        receive(alias, imip("REQUEST", workshop().replace(ben.email(), alias)).getBytes(UTF_8));

        dora.answer(
                dora.awaitCopy()
                        .path("participants")
                        .propertyStream()
                        .filter(each -> each.getValue().toString().contains(alias))
                        .findFirst()
                        .orElseThrow()
                        .getKey(),
                "declined");

        Mail reply = mail(1);
        assertThat(reply.from()).isEqualTo(alias);
        assertThat(reply.subject()).isEqualTo("Declined: Workshop (Mon 1 Mar 2027)");
        assertThat(reply.text()).startsWith("Dora has declined");
        assertThat(reply.types().get(3)).contains("method=REPLY");
        assertThat(reply.calendar())
                .contains("METHOD:REPLY", "UID:" + uid, "SEQUENCE:0", "TZID:Europe/Berlin")
                .anyMatch(line -> line.matches("ORGANIZER.*:mailto:" + outsider));
        assertThat(reply.calendar())
                .filteredOn(line -> line.startsWith("ATTENDEE"))
                .singleElement()
                .asString()
                .contains("PARTSTAT=DECLINED")
                .endsWith(alias);
        assertThat(reply.parts()).noneMatch(part -> part.contains(dora.email()));
    }

    @Test
    void usersTextStaysText() {
        inviteOutsider("""
                'title': 'Hi\\r\\nBcc: spy@outside.example <script>{{x}} =?utf-8?q?A?=', 'description': '<img src=x>\\nEND:VEVENT',
                'virtualLocations': {'v': {'uri': 'javascript:alert(1)'}},
                'participants': {'o': {'calendarAddress': '%s', 'name': 'A\\" <b@c.example>,\\nX-Bad: 1', 'roles': {'owner': true}}, 'x': %s}""".formatted(organizer.address(), Member.participant(outsider)));

        Mail mail = mail(1);

        assertThat(mail.subject()).startsWith("Invitation: Hi Bcc: spy@outside.example <script>{{x}} = ?utf-8?q?A?=");
        assertThat(mail.from()).isEqualTo(organizer.email());
        assertThat(mail.fromName()).isEqualTo("A\" <b@c.example>, X-Bad: 1");
        assertThat(mail.raw().lines()).noneMatch(line -> line.startsWith("Bcc:") || line.startsWith("X-Bad"));
        assertThat(mail.html()).contains("&lt;script&gt;").doesNotContain("<script", "<img", "href=\"javascript");
        assertThat(mail.calendar()).containsOnlyOnce("END:VEVENT");
    }

    @Test
    void hiddenGuestsAreInNoPartOfTheMail() {
        organizer.invite(
                "'x': " + Member.participant(outsider) + ", 'b': " + ben.participant(), "'hideAttendees': true");

        assertThat(mail(1).parts()).noneMatch(part -> part.replace("\r\n ", "").contains(ben.email()));
    }

    @Test
    void attachmentsAreInlinedUpToACapThatTheMailStates() {
        User ann = system.newUser();
        String small = ann.upload("text/plain", "agenda".getBytes(UTF_8));
        String large = ann.upload("video/mp4", new byte[5_000_001]);

        Member.of(ann, uid).invite("'x': " + Member.participant(outsider), """
                'links': {'a': {'blobId': '%s', 'rel': 'enclosure', 'contentType': 'text/plain'}, 'b': {'blobId': '%s', 'rel': 'enclosure', 'title': 'film.mp4'}}""".formatted(small, large));

        assertThat(mail(1).calendar())
                .filteredOn(line -> line.startsWith("ATTACH"))
                .singleElement()
                .asString()
                .contains("ENCODING=BASE64", "FMTTYPE=text/plain")
                .endsWith(":YWdlbmRh");
        assertThat(mail(1).calendar()).noneMatch(line -> line.contains(small) || line.contains(large));
        assertThat(List.of(mail(1).text(), mail(1).html()))
                .allSatisfy(body -> assertThat(body).contains("Left out of this mail", "film.mp4"));
    }

    @Test
    void anEventThatICalendarWouldMultiplyPastAllBoundsFailsByName() {
        String overrides = IntStream.rangeClosed(1, 100)
                .mapToObj(week -> "'" + LocalDate.of(2027, 3, 1).plusWeeks(week) + "T09:00:00': {'title': 'Other'}")
                .collect(Collectors.joining(", "));

        String id = inviteOutsider(
                WEEKLY + ", 'description': '" + "x".repeat(300_000) + "', 'recurrenceOverrides': {" + overrides + "}");

        assertThat(organizer.awaitDeliveries(id)).containsValue("request failed tooLarge");
    }

    @Test
    void nobodyIsMailedUnlessSchedulingWasAskedFor() {
        organizer
                .seat()
                .call(
                        "CalendarEvent/set",
                        "'create': {'k': {'calendarIds': {'%s': true}, 'title': 'Restored', 'start': '2027-03-01T09:00:00', 'participants': {'x': %s}}}",
                        organizer.calendarId(),
                        Member.participant(outsider))
                .requiredAt("/created/k");

        inviteOutsider("");

        // One account's messages are logged in order, so the first event's would be here by now.
        assertThat(awaitLog("address=" + outsider, 1))
                .singleElement()
                .satisfies(entry -> assertThat(entry.path("uid").asString()).isEqualTo(uid));
        assertThat(relay.mailTo(outsider)).hasSize(1);
    }

    @Test
    void aRequestSpellsOutAMissingAnswer() {
        inviteOutsider("");

        assertThat(mail(1).calendar())
                .anyMatch(line -> line.matches("ATTENDEE.*PARTSTAT=NEEDS-ACTION.*:mailto:" + outsider));
    }
}
