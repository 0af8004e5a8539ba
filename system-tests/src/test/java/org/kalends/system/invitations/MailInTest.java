package org.kalends.system.invitations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.privacy.Seat.outcome;

import java.nio.charset.Charset;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.system.harness.MailRelay;
import org.kalends.system.harness.Smtp;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

/** Which mail is taken, and how it is read. */
class MailInTest extends Mailing {
    private String from(String rest) {
        return "From: " + outsider + "\n" + rest;
    }

    @Test
    void anUnknownRecipientIsRefusedAndLogged() {
        String nobody = MailRelay.newAddress();
        try (Smtp smtp = system.imip()) {
            assertThat(smtp.send(
                            outsider,
                            List.of(nobody),
                            imip("REQUEST", workshop()).getBytes(UTF_8)))
                    .startsWith("550");
        }
        assertThat(log("address=" + nobody).at("/entries/0/outcome").asString()).isEqualTo("unknownRecipient");
    }

    @Test
    void aMailToAGroupAndToAMemberReachesEachMemberOnce() {
        String group = principal("'type': 'group', 'members': ['%s', '%s']"
                        .formatted(ben.seat().accountId(), cleo.seat().accountId()))
                .path("email")
                .asString();

        try (Smtp smtp = system.imip()) {
            assertThat(smtp.send(
                            outsider,
                            List.of(group, ben.email().toUpperCase(Locale.ROOT)),
                            imip("REQUEST", workshop() + "ATTENDEE;CUTYPE=GROUP:mailto:" + group)
                                    .getBytes(UTF_8)))
                    .startsWith("250");
        }

        assertThat(awaitLog("uid=" + uid, 2))
                .map(entry -> entry.path("recipient").asString() + " "
                        + entry.path("outcome").asString())
                .containsExactlyInAnyOrder(ben.address() + " applied", "mailto:" + group + " applied");
        cleo.awaitCopy();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            X-Spam-Flag: YES                                   | spam
            Authentication-Results: mx.example; dmarc=fail     | authenticationFailed
            Authentication-Results: mx.example; dmarc=pass     | applied
            From: second@outside.example                       | invalid
            X-Failed-Recipients: someone@outside.example       | noCalendarPart""")
    void itsHeadersDecideWhetherItIsApplied(String header, String outcome) {
        JsonNode entry = receive(ben.email(), (header + "\n" + imip("REQUEST", workshop())).getBytes(UTF_8));

        assertThat(entry.path("outcome").asString()).isEqualTo(outcome);
        assertThat(entry.path("reason").asString()).isNotBlank();
        assertThat(ben.copies()).hasSize(outcome.equals("applied") ? 1 : 0);
    }

    @Test
    void onlyTheOrganizerCanCancel() {
        outcome(ben, imip("REQUEST", workshop()));

        assertThat(outcome(
                        ben,
                        "From: \"" + outsider + "\" <mallory@elsewhere.example>\n" + calendarPart("CANCEL", toBen(1))))
                .isEqualTo("notFromOrganizer");
        assertThat(ben.awaitCopy().path("status").asString("")).isNotEqualTo("cancelled");
    }

    @Test
    void theCalendarInABounceOrAForwardedMailIsNotApplied() {
        String inner = "Content-Type: message/rfc822; name=invite.ics\n\n" + imip("REQUEST", workshop());

        assertThat(outcome(ben, from(multipart("mixed", "\nSee below", inner)))).isEqualTo("noCalendarPart");
        assertThat(outcome(ben, from(multipart("report", "\nUndeliverable", calendarPart("REQUEST", workshop())))))
                .isEqualTo("noCalendarPart");
        assertThat(ben.copies()).isEmpty();
    }

    @Test
    void aNestedCalendarThatIsAlsoAttachedCountsOnce() {
        String part = calendarPart("REQUEST", workshop()).replace("METHOD:REQUEST\n", "");

        outcome(
                ben,
                from(multipart(
                        "mixed",
                        multipart("alternative", "\nHello", part),
                        part.replaceFirst("text/calendar.*", "application/octet-stream; name=\"invite.ics\""))));

        assertThat(awaitLog("address=" + ben.email(), 1))
                .singleElement()
                .satisfies(entry -> assertThat(entry.path("outcome").asString()).isEqualTo("applied"));
    }

    @ParameterizedTest
    @CsvSource({
        "iso-8859-1, windows-1252, Café €",
        "koi8-r, KOI8-R, Встреча",
        "iso-2022-jp, ISO-2022-JP, 会議",
        "iso-8859-1, UTF-8, Café",
        "utf-16, UTF-16, 会議",
        "x-unheard-of, windows-1252, Café"
    })
    void itsCharsetIsHonouredOrWorkedOut(String label, String actual, String title) {
        String file =
                calendarPart("REQUEST", workshop().replace("Workshop", title)).split("\n\n", 2)[1];

        outcome(
                ben,
                from("Content-Type: text/calendar; charset=" + label + "\nContent-Transfer-Encoding: base64\n\n"
                        + Base64.getMimeEncoder().encodeToString(file.getBytes(Charset.forName(actual)))));

        assertThat(ben.awaitCopy().path("title").asString()).isEqualTo(title);
    }

    @Test
    void whatIsNoUsableMessageIsLoggedWithItsReason() {
        assertThat(outcome(ben, from("\nJust a letter"))).isEqualTo("noCalendarPart");
        assertThat(outcome(ben, from("Content-Type: multipart/mixed; boundary=b\n\nNo parts")))
                .isEqualTo("invalid");
        assertThat(outcome(ben, from("Content-Type: text/calendar\n\nNo calendar")))
                .isEqualTo("invalid");
        assertThat(outcome(ben, imip("PUBLISH", workshop()))).isEqualTo("unsupported");
        assertThat(outcome(ben, imip("REQUEST", workshop()).replace("VEVENT", "VJOURNAL")))
                .isEqualTo("unsupported");
        assertThat(outcome(
                        ben,
                        imip("REQUEST", workshop() + "DESCRIPTION:" + ("x".repeat(900) + "\n ").repeat(1200) + "x")))
                .isEqualTo("tooLarge");
        String deep = calendarPart("REQUEST", workshop());
        for (int i = 0; i < 12; i++) {
            deep = multipart("mixed", deep);
        }
        assertThat(outcome(ben, from(deep))).isEqualTo("tooLarge");
        assertThat(receive(
                                ben.email(),
                                imip("REQUEST", toBen(0) + "DTSTART:secret").getBytes(UTF_8))
                        .toString())
                .contains("invalid", "DTSTART", uid)
                .doesNotContain("secret");
        assertThat(ben.copies()).isEmpty();
    }

    @Test
    void largeAndReferencedAttachmentsBecomeBlobsAndAMissingOneCostsOnlyItself() {
        User dora = system.newUser();
        byte[] large = new byte[1_500_000];
        new Random(1).nextBytes(large);
        String attachments =
                "ATTACH:cid:plan%40mail\nATTACH:cid:missing\nATTACH;FILENAME=photo;FMTTYPE=image/png;ENCODING=BASE64;VALUE=BINARY:"
                        + Base64.getMimeEncoder().encodeToString(large).replace("\r\n", "\n ");

        JsonNode entry = receive(
                dora.email(),
                from(multipart(
                                "related",
                                calendarPart("REQUEST", workshop().replace(ben.email(), dora.email()) + attachments),
                                "Content-Type: text/plain; name=plan.txt\nContent-ID: <plan@mail>\n\nThe plan"))
                        .getBytes(UTF_8));

        assertThat(entry.path("detail").asString()).isEqualTo("Attachments that could not be kept: 1");
        Map<String, byte[]> files = Member.of(dora, uid)
                .awaitCopy()
                .path("links")
                .valueStream()
                .collect(Collectors.toMap(
                        link -> link.path("title").asString(),
                        link -> dora.download(link.path("blobId").asString())
                                .expect(200)
                                .bytes()));
        assertThat(files).containsOnlyKeys("photo", "plan.txt");
        assertThat(files.get("photo")).isEqualTo(large);
        assertThat(files.get("plan.txt")).asString(UTF_8).isEqualTo("The plan");
    }

    @Test
    void aMailCannotNameABlobOfTheRecipients() {
        User dora = system.newUser();
        String secret = dora.upload("text/plain", "diary".getBytes(UTF_8));

        receive(
                dora.email(),
                imip(
                                "REQUEST",
                                workshop().replace(ben.email(), dora.email())
                                        + "JSPROP;JSPTR=links:{\"a\":{\"blobId\":\"" + secret
                                        + "\"}\\,\"b\":{\"href\":\"https://outside.example/\"}}")
                        .getBytes(UTF_8));

        assertThat(Member.of(dora, uid).awaitCopy().path("links").propertyNames())
                .containsExactly("b");
    }

    @Test
    void aReplyToAGroupsOwnEventReachesTheGroupAndNotItsMembers() {
        JsonNode group = principal(
                "'type': 'group', 'members': ['%s']".formatted(ben.seat().accountId()));

        JsonNode entry = receive(
                group.path("email").asString(),
                imip("REPLY", "ATTENDEE;PARTSTAT=ACCEPTED:mailto:" + outsider).getBytes(UTF_8));

        assertThat(entry.path("recipientAccountId")).isEqualTo(group.path("id"));
    }

    @ParameterizedTest
    @CsvSource({
        "noreply@email.apple.com, ORGANIZER;EMAIL=sam@example.org:mailto:2_abc@imip.me.com",
        "sam@example.org, ORGANIZER;CN=Team:mailto:abc@group.calendar.google.com",
        "sam@example.org, ORGANIZER;EMAIL=sam@example.org:mailto:abc@schedule.example.net"
    })
    void anOrganizerWhoseAddressSendsNoMailInvitesAndCancels(String from, String organizerLine) {
        String event = workshop().replaceFirst("ORGANIZER.*", organizerLine);
        String cancel = calendarPart("CANCEL", event.replace("SEQUENCE:0", "SEQUENCE:1"));

        assertThat(outcome(ben, "From: " + from + "\n" + calendarPart("REQUEST", event)))
                .isEqualTo("applied");
        assertThat(outcome(ben, "From: " + outsider + "\n" + cancel.replace("sam@example.org", outsider)))
                .isEqualTo("notFromOrganizer");
        assertThat(outcome(ben, "From: " + from + "\n" + cancel)).isEqualTo("applied");
    }

    @Test
    void aProviderAnswersForItsUser() {
        inviteOutsider("");

        outcome(
                organizer,
                "From: noreply@email.apple.com\n"
                        + calendarPart(
                                "REPLY",
                                "ORGANIZER:" + organizer.address() + "\nATTENDEE;PARTSTAT=ACCEPTED:mailto:"
                                        + outsider));

        assertThat(answerOf(organizer.awaitCopy(), outsider)).isEqualTo("accepted");
    }

    @Test
    void noSentByInAMailSpeaksForAUserOfThisServer() {
        inviteBoth("");
        ben.awaitCopy();
        String from = "From: " + cleo.email() + "\n";
        String sentBy = ";SENT-BY=\"" + cleo.address() + "\":";

        assertThat(outcome(ben, from + calendarPart("CANCEL", "SEQUENCE:5\nORGANIZER" + sentBy + organizer.address())))
                .isEqualTo("notFromOrganizer");
        assertThat(outcome(
                        organizer, from + calendarPart("REPLY", "ATTENDEE;PARTSTAT=DECLINED" + sentBy + ben.address())))
                .isEqualTo("notFromGuest");
    }

    @Test
    void aCancelWithoutAnOrganizerCountsFromTheOrganizerAlone() {
        outcome(ben, imip("REQUEST", workshop()));

        assertThat(outcome(ben, "From: other@outside.example\n" + calendarPart("CANCEL", "SEQUENCE:1")))
                .isEqualTo("notFromOrganizer");
        assertThat(outcome(ben, imip("CANCEL", "SEQUENCE:1"))).isEqualTo("applied");
        ben.awaitCopy("/status", "cancelled");
    }

    @Test
    void anInvitationWithTooManyGuestsIsLoggedAsTooLarge() {
        String guests = IntStream.range(0, 1000)
                .mapToObj("ATTENDEE:mailto:p%d@outside.example\n"::formatted)
                .collect(Collectors.joining());

        assertThat(outcome(ben, imip("REQUEST", workshop() + guests))).isEqualTo("tooLarge");
    }
}
