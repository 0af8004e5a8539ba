package org.kalends.system.invitations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.invitations.Member.participant;

import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.messages.Topic;
import org.kalends.system.calendar.Together;
import tools.jackson.databind.JsonNode;

/** From guests to an organizer on the same server. */
class ReplyTest extends Meeting {
    private static final String BENS = "/participants/b/participationStatus";

    @Test
    void anAnswerReachesTheOrganizerAndLeavesTheSequenceAlone() {
        inviteBoth("");

        ben.answer("b", "accepted");

        JsonNode event = organizer.awaitCopy(BENS, "accepted");
        assertThat(event.path("sequence").asInt(0)).isZero();
        assertThat(event.at("/participants/b").propertyNames()).contains("scheduleSequence", "scheduleUpdated");
        assertThat(organizer.seat().notifications())
                .singleElement()
                .satisfies(notification -> assertThat(
                                notification.at("/changedBy/email").asString())
                        .isEqualTo(ben.email()));
    }

    @Test
    void otherGuestsHearOfItWithoutANotification() {
        inviteBoth("");

        ben.answer("b", "accepted");

        cleo.awaitCopy(BENS, "accepted");
        assertThat(cleo.seat().notifications()).hasSize(1);
    }

    @Test
    void theLastOfSeveralQuickAnswersStands() {
        inviteBoth("");

        Stream.of("accepted", "declined", "accepted", "tentative").forEach(status -> ben.answer("b", status));
        flush(ben, organizer);

        assertThat(organizer.awaitCopy().at(BENS).asString()).isEqualTo("tentative");
    }

    @Test
    void anAnswerForOneDateStaysWithItWhenTheClientChangesIds() {
        String id = inviteBoth(WEEKLY);
        ben.update(ben.awaitId() + ON_SECOND, "'participants/b/participationStatus': 'declined'");
        organizer.awaitCopy(event -> event.has("recurrenceOverrides"));

        organizer.update(id, "'participants': {'new': " + ben.participant() + "}");

        assertThat(organizer
                        .seat()
                        .get(id + ON_SECOND)
                        .at("/participants/new/participationStatus")
                        .asString())
                .isEqualTo("declined");
        JsonNode copy = ben.awaitCopy(event -> event.path("participants").has("new"));
        assertThat(ben.seat()
                        .get(copy.path("id").asString() + ON_SECOND)
                        .at("/participants/new/participationStatus")
                        .asString())
                .isEqualTo("declined");
    }

    @Test
    void destroyingAnAcceptedCopyDeclinesAndItDoesNotComeBack() {
        inviteBoth("");
        ben.answer("b", "accepted");

        ben.destroy(ben.awaitId());

        cleo.awaitCopy(BENS, "declined");
        flush(organizer, ben);
        assertThat(ben.copies()).isEmpty();
    }

    @Test
    void aGuestCannotAnswerForAnotherOrEditTheEvent() {
        String id = inviteBoth("");
        JsonNode before = organizer.seat().get(id);

        ben.update(ben.awaitId(), "'participants/c/participationStatus': 'declined', 'title': 'Mine'");
        flush(ben, organizer);

        assertThat(organizer.copies()).containsExactly(before);
    }

    @Test
    void oneWhoWasNotInvitedCannotAnswer() {
        organizer.invite("'b': " + ben.participant(), "");

        String forged = cleo.invite(
                "'o': {'calendarAddress': '" + cleo.address() + "', 'participationStatus': 'accepted'}",
                "'organizerCalendarAddress': '" + organizer.address() + "'");

        assertThat(cleo.awaitDeliveries(forged)).containsEntry(organizer.address(), "reply failed notFromGuest");
    }

    @Test
    void anAliasIsInvitedAndAnswersWithoutRevealingTheMainAddress() {
        String alias = UUID.randomUUID() + "@example.com";
        Member guest = Member.of(system.newUser("{'name': 'Dee', 'aliases': ['" + alias + "']}"), uid);
        organizer.invite("'b': " + participant(alias.toUpperCase(Locale.ROOT)), "");

        guest.answer("b", "accepted");

        organizer.awaitCopy(BENS, "accepted");
        assertThat(organizer.seat().notifications().toString()).contains(alias).doesNotContain(guest.email());
    }

    @Test
    void fiftyAnswersAtOnceAllCountAndCauseFewMessages() {
        List<Member> guests =
                IntStream.range(0, 50).parallel().mapToObj(i -> newMember()).toList();
        organizer.invite(
                IntStream.range(0, 50)
                        .mapToObj(i -> "'g" + i + "': " + guests.get(i).participant())
                        .collect(Collectors.joining(",")),
                "");
        List<String> ids = guests.stream().map(Member::awaitId).toList();

        Together.run(
                50,
                i -> guests.get(i)
                        .trySet("'update': {'%s': {'participants/g%d/participationStatus': 'accepted'}}"
                                .formatted(ids.get(i), i)));

        for (Member each : List.of(organizer, guests.get(0), guests.get(49))) {
            each.awaitCopy(event -> event.findValues("participationStatus").size() == 50);
        }
        // An invitation, a reply and a few rounds of updates for each; telling all of each answer would take 2,500.
        assertThat(system.kafka()
                        .count(Topic.DELIVERIES, message -> message.value().contains(uid)))
                .isBetween(150L, 400L);
    }
}
