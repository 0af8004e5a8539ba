package org.kalends.system.invitations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.contracts.directory.Right;
import org.kalends.system.calendar.Together;
import org.kalends.system.privacy.Seat;

class RoomTest extends Meeting {
    private static final String ANSWER = "/participants/r/participationStatus";

    private final Member room = Member.of(system.newUser("{'type': 'location'}"), uid);

    private String book(Member by, String members) {
        by.invite("'r': " + room.participant(), members);
        return answerTo(by);
    }

    private static String answerTo(Member organizer) {
        return organizer
                .awaitCopy(event -> !event.at(ANSWER).isMissingNode())
                .at(ANSWER)
                .asString();
    }

    private Member other() {
        return ben.about(UUID.randomUUID().toString());
    }

    @ParameterizedTest
    @CsvSource({"08:00, accepted", "08:30, declined", "09:59, declined", "10:00, accepted"})
    void aRoomAcceptsWhatOverlapsNothing(String time, String answer) {
        assertThat(book(organizer, "")).isEqualTo("accepted");

        assertThat(book(other(), "'start': '2027-03-01T" + time + ":00'")).isEqualTo(answer);
    }

    @Test
    void aSeriesThatOverlapsABookingOnALaterDateIsDeclinedAndTakesNoTime() {
        book(other(), "'start': '2027-11-01T09:30:00'");

        assertThat(book(organizer, WEEKLY)).isEqualTo("declined");
        assertThat(room.awaitCopy().path("freeBusyStatus").asString()).isEqualTo("free");
        assertThat(book(other(), "")).isEqualTo("accepted");
    }

    @Test
    void aCancelledBookingFreesTheRoom() {
        book(organizer, "");

        organizer.destroy(organizer.awaitId());
        room.awaitCopy("/status", "cancelled");

        assertThat(book(other(), "")).isEqualTo("accepted");
    }

    @Test
    void aBookingThatMovesIsJudgedAgain() {
        book(other(), "'start': '2027-03-01T11:00:00'");
        book(organizer, "");

        organizer.update(organizer.awaitId(), "'start': '2027-03-01T11:30:00'");
        organizer.awaitCopy(ANSWER, "declined");
        organizer.update(organizer.awaitId(), "'start': '2027-03-01T14:00:00'");
        organizer.awaitCopy(ANSWER, "accepted");

        assertThat(room.awaitCopy().has("freeBusyStatus")).isFalse();
    }

    @Test
    void oneDateThatMovesOntoABookingDoesNotCostTheSeriesItsRoom() {
        book(other(), "'start': '2027-03-08T14:00:00'");
        book(organizer, WEEKLY);

        organizer.update(organizer.awaitId() + ON_SECOND, "'start': '2027-03-08T14:00:00'");

        assertThat(organizer
                        .awaitCopy(event ->
                                event.path("recurrenceOverrides").toString().contains("declined"))
                        .at(ANSWER)
                        .asString())
                .isEqualTo("accepted");
    }

    @Test
    void ofTenSimultaneousBookingsOneWins() {
        List<Member> organizers = IntStream.range(0, 10)
                .mapToObj(i -> List.of(organizer, ben, cleo).get(i % 3).about(uid + i))
                .toList();

        Together.run(10, i -> organizers.get(i).invite("'r': " + room.participant(), ""));

        assertThat(organizers.stream().map(RoomTest::answerTo))
                .containsOnly("accepted", "declined")
                .containsOnlyOnce("accepted");
    }

    @Test
    void noDirectWriteCanDoubleBook() {
        book(organizer, "");
        room.seat().share(room.calendarId(), Map.of(ben.seat().accountId(), Set.of(Right.values())));
        Seat direct = new Seat(ben.seat().user(), room.seat().accountId());
        String clashing = "'start': '2027-03-01T08:30:00', 'timeZone': 'Etc/UTC'";
        String own = ben.seat().create(ben.calendarId(), clashing);

        assertThat(Stream.of(
                        direct.tryCreate(room.calendarId(), clashing),
                        direct.tryCreate(room.calendarId(), clashing + ", 'freeBusyStatus': 'free'"),
                        direct.tryUpdate(direct.create(room.calendarId(), "'start': '2027-03-02T09:00:00'"), clashing),
                        direct.tryUpdate(
                                direct.create(room.calendarId(), clashing + ", 'isDraft': true"), "'isDraft': false"),
                        direct.call(
                                "CalendarEvent/copy",
                                "'fromAccountId': '%s', 'create': {'k': {'id': '%s', 'calendarIds': {'%s': true}}}",
                                ben.seat().accountId(),
                                own,
                                room.calendarId())))
                .allSatisfy(response -> assertThat(response.toString()).contains("forbidden", "already booked"));
    }

    @Test
    void aBookingTooCostlyToCheckIsDeclined() {
        assertThat(book(organizer, "'recurrenceRule': {'frequency': 'secondly'}"))
                .isEqualTo("declined");
    }

    @Test
    void aRoomHidesABookingOnceItsOrganizerDoes() {
        book(organizer, "");

        organizer.update(organizer.awaitId(), "'privacy': 'secret', 'title': 'Layoffs'");

        assertThat(room.awaitCopy("/title", "Layoffs").path("privacy").asString())
                .isEqualTo("private");
    }
}
