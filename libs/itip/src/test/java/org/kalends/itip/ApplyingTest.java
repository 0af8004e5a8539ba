package org.kalends.itip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.itip.Party.patched;
import static org.kalends.itip.Party.weekly;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.scheduling.Delivery;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.itip.Party.Post;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** Messages as other programs write them (RFC 5546 sections 3.2 and 4). */
class ApplyingTest {
    private static final String SECOND = "2027-03-08T09:00:00";
    private static final String ON_SECOND =
            "'recurrenceRule': null, 'recurrenceId': '2027-03-08T08:00:00', 'recurrenceIdTimeZone': 'Etc/UTC', 'start': '"
                    + SECOND + "'";

    private final Party organizer = new Party("a");
    private final Party guest = new Party("b");
    private int minute = 10;

    @BeforeEach
    void anInvitation() {
        guest.receiveAll(organizer.organize(weekly("b", "c")));
    }

    private Post post(String from, String to, String method, String patch) {
        return new Post(
                Party.address(from),
                Party.address(to),
                patched(weekly("b", "c"), patch)
                        .put("method", method)
                        .put("updated", "2027-01-01T12:" + minute++ + ":00Z"));
    }

    private Post reply(String from, String participant, String more) {
        return post(
                from,
                "a",
                "reply",
                "'organizerCalendarAddress': null, 'participants': {'x': {" + participant + "}}" + more);
    }

    private static String answerOf(String name, String status) {
        return "'calendarAddress': '%s', 'participationStatus': '%s'".formatted(Party.address(name), status);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            c | request | 'title': 'Theirs'
            c | cancel | 'title': 'Theirs'
            c | request | 'organizerCalendarAddress': 'mailto:c@example.com'
            m@example.org | request | 'sentBy': 'm@example.org'
            m@notexample.com | cancel | 'sentBy': 'm@notexample.com'
            b | request | 'organizerCalendarAddress': 'mailto:b@example.com'
            """)
    void onlyTheOrganizerChangesACopy(String from, String method, String patch) {
        assertThat(guest.receive(post(from, "b", method, "'sequence': 9, " + patch)))
                .isEqualTo(Outcome.NOT_FROM_ORGANIZER);
    }

    @Test
    void aColleagueMayWriteOnTheOrganizersBehalf() {
        assertThat(guest.receive(post("sec", "b", "request", "'sequence': 1, 'sentBy': 'sec@example.com'")))
                .isEqualTo(Outcome.APPLIED);
    }

    @ParameterizedTest
    @CsvSource({
        "gmail.com, NOT_FROM_ORGANIZER",
        "hotmail.co.uk, NOT_FROM_ORGANIZER",
        "gmx.de, NOT_FROM_ORGANIZER",
        "live.example.org, APPLIED"
    })
    void usersOfAPublicMailProviderAreNoColleagues(String domain, Outcome expected) {
        Party invited = new Party("b");
        String theirs = "'organizerCalendarAddress': 'mailto:a@" + domain + "'";
        invited.receive(post("a@" + domain, "b", "request", theirs));

        assertThat(invited.receive(post("m@" + domain, "b", "cancel", theirs + ", 'sentBy': 'm@" + domain + "'")))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'sequence': 0", ON_SECOND})
    void aStrangerWhoWritesFirstCannotShutTheOrganizerOut(String patch) {
        Party invited = new Party("b");
        String forged = "'sequence': 999, 'sentBy': 'm@example.org'";
        invited.receive(post("m@example.org", "b", "request", forged));

        assertThat(invited.receive(post("a", "b", "request", "'title': 'Real', " + patch)))
                .isEqualTo(Outcome.APPLIED);
        assertThat(invited.receive(post("m@example.org", "b", "cancel", forged)))
                .isEqualTo(Outcome.NOT_FROM_ORGANIZER);
        assertThat(invited.agendaOf(invited)).isNotEmpty().allMatch(date -> date.contains("Real"));
    }

    @Test
    void theRemovalOfAnotherGuestCancelsNothing() {
        guest.receive(post("a", "b", "cancel", "'sequence': 1, 'participants/b': null"));

        assertThat(guest.agendaOf(guest)).hasSize(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", 'recurrenceIdTimeZone': 'Europe/Berlin'"})
    void aDateThatIsNamedByItsDayAloneIsFound(String zone) {
        String day = ", 'recurrenceRule': null, 'recurrenceId': '2027-03-08T00:00:00'" + zone;

        guest.receive(post("a", "b", "cancel", "'sequence': 1" + day));
        organizer.receive(reply("b", answerOf("b", "declined"), day));

        assertThat(guest.agendaOf(guest)).hasSize(3).noneMatch(date -> date.startsWith("03-08"));
        assertThat(organizer.agendaOf(guest)).contains("03-08T09:00 Weekly declined");
    }

    @Test
    void aDateOfAnAllDaySeriesThatIsNamedInUtcIsFound() {
        String allDay = "'start': '2027-03-01T00:00:00', 'timeZone': null, 'showWithoutTime': true, 'duration': 'P1D'";
        guest.receive(post("a", "b", "request", "'sequence': 1, " + allDay));

        guest.receive(post(
                "a",
                "b",
                "cancel",
                "'sequence': 2, 'recurrenceId': '2027-03-07T23:00:00', 'recurrenceIdTimeZone': 'Etc/UTC'"));

        assertThat(guest.agendaOf(guest)).hasSize(3).noneMatch(date -> date.startsWith("03-08"));
    }

    @Test
    void aReplyWithASequenceThatWasNeverSentBlocksNoLaterOne() {
        organizer.receive(reply("b", answerOf("b", "accepted"), ", 'sequence': 7"));

        assertThat(organizer.receive(reply("b", answerOf("b", "declined"), ""))).isEqualTo(Outcome.APPLIED);
    }

    @Test
    void oneWhoWasInvitedThroughAListNamesItInTheirReply() {
        Party member = new Party("m");
        member.receive(post("a", "c", "request", "'sequence': 0"));

        assertThat(member.answer(member.event(), null, "accepted")
                        .get(0)
                        .message()
                        .findValue("memberOf")
                        .propertyNames())
                .containsExactly("mailto:c@example.com");
    }

    @Test
    void anOldRequestDoesNotReviveACancelledEvent() {
        Post old = post("a", "b", "request", "'sequence': 1");
        guest.receive(post("a", "b", "cancel", "'sequence': 1"));

        assertThat(guest.receive(old)).isEqualTo(Outcome.STALE);
        assertThat(guest.event().path("status").asString()).isEqualTo("cancelled");
    }

    @Test
    void aCancelledDateStaysOutOfAnUpdateThatForgetsIt() {
        guest.receive(post("a", "b", "cancel", "'sequence': 1, " + ON_SECOND));

        guest.receive(post("a", "b", "request", "'sequence': 1, 'title': 'New'"));

        assertThat(guest.agendaOf(guest))
                .containsExactly(
                        "03-01T09:00 New needs-action", "03-15T09:00 New needs-action", "03-22T09:00 New needs-action");
    }

    @Test
    void aRequestForOneDateChangesThatAlone() {
        guest.receive(post("a", "b", "request", "'sequence': 1, 'title': 'New', " + ON_SECOND));

        assertThat(guest.event().path("recurrenceOverrides").propertyNames()).containsExactly(SECOND);
        assertThat(guest.agendaOf(guest))
                .hasSize(4)
                .contains("03-08T09:00 New needs-action", "03-15T09:00 Weekly needs-action");
    }

    @Test
    void addBringsADate() {
        guest.receive(post("a", "b", "add", "'sequence': 1, 'recurrenceRule': null, 'start': '2027-03-10T14:00:00'"));

        assertThat(guest.agendaOf(guest)).hasSize(5).contains("03-10T14:00 Weekly needs-action");
    }

    @Test
    void addForAnUnknownEventAsksOnceForTheWhole() {
        Delivery add = Party.delivery(post("a", "c", "add", "'sequence': 1, 'recurrenceRule': null"), false);
        GuestCopies copies =
                new GuestCopies(add, List.of(Party.address("c")), List.of(), new GuestLedger(), Party.budget());

        assertThat(copies.apply(ItipMethod.ADD)).isEqualTo(Outcome.UNKNOWN_EVENT);
        ObjectNode refresh = copies.refresh(Instant.EPOCH).orElseThrow().message();
        assertThat(organizer.receive(new Post(Party.address("c"), organizer.address, refresh)))
                .isEqualTo(Outcome.APPLIED);
        assertThat(copies.refresh(Instant.EPOCH)).isEmpty();
    }

    @Test
    void cancellingThisAndFutureEndsTheSeries() {
        guest.receive(Party.delivery(post("a", "b", "cancel", "'sequence': 1, " + ON_SECOND), true));

        assertThat(guest.agendaOf(guest)).containsExactly("03-01T09:00 Weekly needs-action");
    }

    @ParameterizedTest
    @CsvSource({"0, accepted", "1, needs-action"})
    void anotherProgramsUpdateUndoesAnAnswerOnlyAtAHigherSequence(int sequence, String expected) {
        guest.answer(guest.event(), null, "accepted");

        guest.receive(post("a", "b", "request", "'sequence': " + sequence));

        assertThat(guest.event().at("/participants/b/participationStatus").asString("needs-action"))
                .isEqualTo(expected);
    }

    @Test
    void aReplyNeedsNoOrganizerAndIsRecordedWithItsRevision() {
        organizer.receive(reply("b", answerOf("b", "accepted"), ""));

        assertThat(Json.same(
                        organizer.event().at("/participants/b"),
                        Party.json("{" + answerOf("b", "accepted")
                                + ", 'scheduleSequence': 0, 'scheduleUpdated': '2027-01-01T12:10:00Z'}")))
                .isTrue();
    }

    @Test
    void aReplyThatOnlyReportsAnErrorLeavesTheAnswer() {
        organizer.receive(reply("b", answerOf("b", "accepted"), ""));

        organizer.receive(reply("b", "'calendarAddress': 'mailto:b@example.com'", ""));

        assertThat(organizer.agendaOf(guest)).contains("03-01T09:00 Weekly accepted");
    }

    @Test
    void aSingleInstanceKeepsItsRecurrenceIdInWhateverZoneItIsNamed() {
        Party invited = new Party("b");
        invited.receive(post("a", "b", "request", ON_SECOND));

        invited.receive(post(
                "a",
                "b",
                "request",
                "'recurrenceRule': null, 'recurrenceId': '" + SECOND
                        + "', 'recurrenceIdTimeZone': 'Europe/Berlin', 'title': 'New'"));

        assertThat(invited.event().path("title").asString()).isEqualTo("New");
        assertThat(invited.event().path("recurrenceId").asString()).isEqualTo("2027-03-08T08:00:00");
    }

    @Test
    void aCounterDoesNotProposeItsSubjectAsTheTitle() {
        Post counter = post("b", "a", "counter", "'title': 'New Time Proposed: Weekly'");

        FromGuest.Result result = FromGuest.apply(
                ItipMethod.COUNTER,
                Party.delivery(counter, false),
                organizer.events,
                new OriginLedger(),
                Party.budget());

        assertThat(result.event().path("title").asString()).isEqualTo("Weekly");
    }

    @Test
    void anEarlierReplyChangesNothing() {
        Post earlier = reply("b", answerOf("b", "declined"), "");
        organizer.receive(reply("b", answerOf("b", "accepted"), ""));

        assertThat(organizer.receive(earlier)).isEqualTo(Outcome.STALE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'title': 'New' | APPLIED
            'recurrenceOverrides': {'2027-03-08T09:00:00': {'start': '2027-03-08T10:00:00'}} | APPLIED
            'start': '2027-03-01T10:00:00' | STALE
            'participants/b/participationStatus': 'declined' | STALE
            """)
    void aReplyThatCrossesAnEditCountsUnlessThatOvertakesIt(String patch, Outcome expected) {
        organizer.edit(patch);

        assertThat(organizer.receive(reply("b", answerOf("b", "accepted"), ""))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"c, b", "m@example.org, m@example.org"})
    void onlyAGuestAnswersAndOnlyForThemself(String from, String forWhom) {
        assertThat(organizer.receive(reply(from, answerOf(forWhom, "accepted"), "")))
                .isEqualTo(Outcome.NOT_FROM_GUEST);
    }

    @Test
    void aReplyForADateThatDoesNotOccurAddsNone() {
        assertThat(organizer.receive(reply("b", answerOf("b", "accepted"), ", 'recurrenceId': '2027-03-09T09:00:00'")))
                .isEqualTo(Outcome.UNKNOWN_OCCURRENCE);
    }

    @Test
    void aDelegateJoinsOnceTheGuestHasNamedThem() {
        Post ofDelegate = reply("e", answerOf("e", "accepted"), "");
        assertThat(organizer.receive(ofDelegate)).isEqualTo(Outcome.NOT_FROM_GUEST);

        organizer.receive(
                reply("b", answerOf("b", "delegated") + ", 'delegatedTo': {'mailto:e@example.com': true}", ""));
        organizer.receive(ofDelegate);

        assertThat(organizer.agendaOf(new Party("e"))).contains("03-01T09:00 Weekly accepted");
    }

    @Test
    void aCounterIsPassedOnOnceAndChangesNothing() {
        Post counter = post("b", "a", "counter", "'start': '2027-03-01T11:00:00'");

        assertThat(List.of(organizer.receive(counter), organizer.receive(counter)))
                .containsExactly(Outcome.APPLIED, Outcome.STALE);
        assertThat(organizer.event()).isEqualTo(weekly("b", "c"));
    }

    @ParameterizedTest
    @CsvSource({"needs-action, 0", "accepted, 1"})
    void destroyingACopyDeclinesItIfItWasAnswered(String status, int replies) {
        guest.answer(guest.event(), null, status);

        assertThat(guest.answer(guest.event(), null))
                .hasSize(replies)
                .allMatch(post -> post.message()
                        .at("/participants/b/participationStatus")
                        .asString()
                        .equals("declined"));
    }

    @Test
    void aDateThatTheGuestRemovedIsDeclinedAndStaysRemoved() {
        organizer.receiveAll(guest.answer(guest.event(), null, "accepted"));

        organizer.receiveAll(guest.answer(
                guest.event(),
                patched(guest.event(), "'recurrenceOverrides': {'" + SECOND + "': {'excluded': true}}")));
        guest.receiveAll(organizer.edit("'title': 'New'"));

        assertThat(organizer.agendaOf(guest)).contains("03-08T09:00 New declined", "03-15T09:00 New accepted");
        assertThat(guest.agendaOf(guest)).hasSize(3);
    }

    /** Stored ledgers are made of these names, so they can never change. */
    @Test
    void theStoredFormOfTheLedgersIsFixed() {
        String revision = "{'sequence': 1, 'stamp': '2027-01-01T12:00:00Z'}";
        String received = "{'revision': " + revision + ", 'cancelled': true}";
        ObjectNode ofOrigin =
                Party.json("{'sent': %1$s, 'sentAt': {'all': 1}, 'validFrom': {'all': 1}, 'proposals': {'k': %1$s}}"
                        .formatted(revision));
        ObjectNode ofGuest = Party.json("""
                {'series': %1$s, 'datesInSeries': {'k': %1$s}, 'instances': {'k': %1$s}, 'lastStamp': '2027-01-01T12:00:00Z',
                 'answers': {'k': {'sequence': 1, 'status': 'declined', 'removed': true}}, 'refreshedAt': 1,
                 'unconfirmed': true}""".formatted(received));

        assertThat(Json.parseObject(Json.text(Json.MAPPER.treeToValue(ofOrigin, OriginLedger.class))))
                .isEqualTo(ofOrigin);
        assertThat(Json.parseObject(Json.text(Json.MAPPER.treeToValue(ofGuest, GuestLedger.class))))
                .isEqualTo(ofGuest);
    }
}
