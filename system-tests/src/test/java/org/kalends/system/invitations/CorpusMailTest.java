package org.kalends.system.invitations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

/** Mails that other projects have collected. Each goes to an account that has its recipient's address. */
class CorpusMailTest extends Mailing {
    private static final String CALENDARSERVER_UID = "1E71F9C8-AEDA-48EB-98D0-76E898F6BB5C";

    private static byte[] read(String name) throws IOException {
        Path file = Path.of(System.getProperty("kalends.corpus"), "itip", name);
        assumeTrue(Files.exists(file), "The corpus is not beside the checkout");
        return Files.readAllBytes(file);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nextcloud-mail/request_google.txt          | john@example.org           | applied        | Imip Testing
            nextcloud-mail/request_outlook_com.txt     | bob@example.org            | applied        | Imip Testing
            james/yahooInvitation.eml                  | rouazana@linagora.com      | applied        | Test from Yahoo
            james/invitationEmailFromOP.eml            | ddolcimascolo@linagora.com | applied        | test event
            james/alternative.cal.eml                  |                            | unknownEvent   | no such event
            james/calendar.eml                         |                            | unknownEvent   | no such event
            james/calendar2.eml                        |                            | unsupported    | no VEVENT
            james/charset2.eml                         |                            | unsupported    | no VEVENT
            james/ics_in_header.eml                    |                            | invalid        | no iCalendar data
            james/related_in_alternative_multipart.eml |                            | invalid        | From header
            calendarserver/dsn_failure_no_ics          |                            | noCalendarPart | bounce""")
    void itIsAppliedOrRefusedForAStatedReason(String name, String recipient, String outcome, String titleOrReason)
            throws IOException {
        byte[] mail = read(name);
        User user = system.newUser(recipient == null ? "{}" : "{'aliases': ['" + recipient + "']}");
        try {
            JsonNode entry = receive(recipient == null ? user.email() : recipient, mail);

            assertThat(entry.path("outcome").asString()).as("%s", entry).isEqualTo(outcome);
            assertThat(
                            outcome.equals("applied")
                                    ? user.call("CalendarEvent/get", "{}")
                                            .at("/list/0/title")
                                            .asString()
                                    : entry.toString())
                    .contains(titleOrReason);
        } finally {
            // Other tests use addresses like these for people outside.
            system.admin("/admin/principals/" + user.id()).delete().expect(204);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "good_reply, applied, accepted",
        "good_reply_past, applied, accepted",
        "reply_missing_attendee, notFromGuest, needs-action"
    })
    void aReplyFromAppleCalendarIsAppliedIfItNamesTheGuest(String name, String outcome, String answer)
            throws IOException {
        byte[] mail = read("calendarserver/" + name);
        Member owner = organizer.about(CALENDARSERVER_UID);
        owner.invite("'x': " + Member.participant("xyzzy@example.com"), "");

        assertThat(receive(owner.email(), mail).path("outcome").asString()).isEqualTo(outcome);
        assertThat(answerOf(owner.awaitCopy(), "xyzzy@example.com")).isEqualTo(answer);
    }
}
