package org.kalends.system.invitations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.privacy.Seat.outcome;

import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.MailRelay;
import tools.jackson.databind.JsonNode;

/** The exchanges of RFC 5546 section 4, with another program at the far end. */
class MailConversationTest extends Mailing {
    private static final String SECOND_IN_UTC = "RECURRENCE-ID:20270308T080000Z\n";

    private String fromGuest(String status) {
        return "DTSTAMP:20261201T100000Z\nSEQUENCE:0\nORGANIZER:" + organizer.address() + "\nATTENDEE;PARTSTAT="
                + status + ":mailto:" + outsider + "\n";
    }

    private void invitedWeekly() {
        assertThat(outcome(ben, imip("REQUEST", workshop() + "RRULE:FREQ=WEEKLY;COUNT=6")))
                .isEqualTo("applied");
    }

    @Test
    void anEventIsRequestedMovedAndCancelledAndOldMailChangesNothing() {
        String first = imip("REQUEST", workshop());

        assertThat(outcome(ben, first)).isEqualTo("applied");
        assertThat(outcome(ben, imip("REQUEST", toBen(1) + "DTSTART:20270302T120000Z")))
                .isEqualTo("applied");
        assertThat(outcome(ben, imip("CANCEL", toBen(2) + "COMMENT:The room is flooded")))
                .isEqualTo("applied");
        assertThat(outcome(ben, first)).isEqualTo("stale");

        assertThat(ben.awaitCopy("/status", "cancelled").path("start").asString())
                .isEqualTo("2027-03-02T12:00:00");
        assertThat(comments(ben)).contains("The room is flooded");
    }

    @Test
    void answersWithoutADtstampAreOrderedByTheirMailsDates() {
        inviteOutsider("");
        BiFunction<String, String, String> answer = (time, status) -> "Date: 1 Dec 2026 " + time + " +0000\n"
                + imip("REPLY", "ATTENDEE;PARTSTAT=" + status + ":mailto:" + outsider);

        assertThat(outcome(organizer, answer.apply("10:00:00", "ACCEPTED"))).isEqualTo("applied");
        assertThat(outcome(organizer, answer.apply("10:05:00", "DECLINED"))).isEqualTo("applied");
        assertThat(outcome(organizer, answer.apply("10:00:00", "ACCEPTED"))).isEqualTo("stale");

        assertThat(answerOf(organizer.awaitCopy(), outsider)).isEqualTo("declined");
    }

    @Test
    void oneDateIsMovedOneCancelledAndOneAdded() {
        invitedWeekly();

        assertThat(
                        outcome(
                                ben,
                                imip(
                                        "REQUEST",
                                        toBen(1) + SECOND_IN_UTC
                                                + "SUMMARY:Workshop\nDTSTART;TZID=Europe/Berlin:20270309T090000\nDURATION:PT1H")))
                .isEqualTo("applied");
        assertThat(outcome(ben, imip("CANCEL", toBen(2) + "RECURRENCE-ID;TZID=America/New_York:20270315T040000")))
                .isEqualTo("applied");
        assertThat(
                        outcome(
                                ben,
                                imip(
                                        "ADD",
                                        toBen(3)
                                                + "SUMMARY:Workshop\nDTSTART;TZID=Europe/Berlin:20270317T090000\nDURATION:PT1H")))
                .isEqualTo("applied");

        JsonNode overrides = ben.awaitCopy().path("recurrenceOverrides");
        assertThat(overrides.at("/" + SECOND + "/start").asString()).isEqualTo("2027-03-09T09:00:00");
        assertThat(overrides.at("/2027-03-15T09:00:00/excluded").asBoolean()).isTrue();
        assertThat(overrides.has("2027-03-17T09:00:00")).isTrue();
    }

    @Test
    void aSeriesIsCancelledFromOneDateOn() {
        invitedWeekly();

        assertThat(outcome(ben, imip("CANCEL", toBen(1) + "RECURRENCE-ID;RANGE=THISANDFUTURE:20270315T080000Z")))
                .isEqualTo("applied");

        assertThat(ben.seat()
                        .call(
                                "CalendarEvent/query",
                                "'expandRecurrences': true, 'filter': {'after': '2027-01-01T00:00:00', 'before': '2027-12-01T00:00:00'}")
                        .path("ids"))
                .hasSize(2);
    }

    @Test
    void anAddToAnUnknownEventIsAnsweredWithARefresh() {
        outcome(ben, imip("ADD", workshop()));

        assertThat(mail(1).from()).isEqualTo(ben.email());
        assertThat(mail(1).subject()).startsWith("Please send again");
        assertThat(mail(1).calendar())
                .contains("METHOD:REFRESH", "UID:" + uid)
                .anyMatch(line -> line.matches("ATTENDEE.*:" + ben.address()));
    }

    @Test
    void aReplyWithoutAnOrganizerIsAppliedToItsDate() {
        inviteOutsider(WEEKLY);
        String declined = fromGuest("DECLINED").replaceFirst("ORGANIZER.*\n", "") + SECOND_IN_UTC
                + "COMMENT;LANGUAGE=en-US:Away that week\\n";

        assertThat(outcome(organizer, "From: other@elsewhere.example\n" + calendarPart("REPLY", declined)))
                .isEqualTo("notFromGuest");
        assertThat(outcome(organizer, imip("REPLY", declined))).isEqualTo("applied");

        assertThat(organizer
                        .awaitCopy()
                        .at("/recurrenceOverrides/" + SECOND)
                        .path("participants/x/participationStatus")
                        .asString())
                .isEqualTo("declined");
        assertThat(answerOf(organizer.awaitCopy(), outsider)).isEqualTo("needs-action");
        assertThat(comments(organizer)).contains("Away that week");
    }

    @Test
    void oneReplyAnswersTheSeriesAndADate() {
        inviteOutsider(WEEKLY);

        outcome(organizer, imip("REPLY", fromGuest("ACCEPTED"), fromGuest("TENTATIVE") + SECOND_IN_UTC));

        assertThat(answerOf(organizer.awaitCopy(), outsider)).isEqualTo("accepted");
        assertThat(organizer
                        .awaitCopy()
                        .at("/recurrenceOverrides/" + SECOND)
                        .path("participants/x/participationStatus")
                        .asString())
                .isEqualTo("tentative");
    }

    @Test
    void aGuestDelegatesAndTheDelegateAccepts() {
        inviteOutsider("");
        String delegate = MailRelay.newAddress();

        outcome(organizer, imip("REPLY", fromGuest("DELEGATED;DELEGATED-TO=\"mailto:" + delegate + "\"")));
        outcome(organizer, imip("REPLY", fromGuest("ACCEPTED")).replace(outsider, delegate));

        assertThat(answerOf(organizer.awaitCopy(), outsider)).isEqualTo("delegated");
        assertThat(answerOf(organizer.awaitCopy(), delegate)).isEqualTo("accepted");
    }

    @Test
    void aCounterProposalReachesTheOrganizerAndChangesNothing() {
        inviteOutsider("");

        assertThat(
                        outcome(
                                organizer,
                                imip(
                                        "COUNTER",
                                        fromGuest("TENTATIVE")
                                                + "DTSTART;TZID=Europe/Berlin:20270301T150000\nDURATION:PT1H\nCOMMENT:Afternoon?")))
                .isEqualTo("applied");

        assertThat(organizer.awaitCopy().path("start").asString()).isEqualTo("2027-03-01T09:00:00");
        assertThat(organizer.seat().call("CalendarEventNotification/get", "").toString())
                .contains("2027-03-01T15:00:00", "Afternoon?");
    }

    @Test
    void aRefreshIsAnsweredWithTheEvent() {
        inviteOutsider("");

        assertThat(outcome(organizer, imip("REFRESH", fromGuest("NEEDS-ACTION"))))
                .isEqualTo("applied");

        assertThat(mail(2).calendar()).contains("METHOD:REQUEST", "SUMMARY:Review");
    }
}
