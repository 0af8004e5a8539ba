package org.kalends.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.kalends.system.privacy.Seat.outcome;
import static org.kalends.system.privacy.SharedCalendar.guest;
import static org.kalends.system.privacy.SharedCalendar.host;

import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.messages.Topic;
import org.kalends.contracts.scheduling.Sender;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.system.harness.Topics;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class HideAttendeesTest extends SharedCalendar {
    private static final String KIM = "{'name': 'Kimberley', 'calendarAddress': 'mailto:kimberley@example.org'}";
    private static final String LOU = "{'name': 'Louisa', 'calendarAddress': 'mailto:louisa@example.org'}";

    private String id;

    @BeforeEach
    void anEventWithHiddenGuests() {
        grant(WRITER);
        sharee.updateCalendar(calendar, "'isSubscribed': true");
        id = owner.create(calendar, """
                %s, 'hideAttendees': true, 'participants': {'o': %s, 's': %s, 'k': %s},
                'iCalendar': {'name': 'vevent', 'properties': [['x-guests', {}, 'unknown', 'Kimberley']]},
                'recurrenceOverrides': {'%s': {'participants/k/participationStatus': 'declined', 'participants/l': %s}}""".formatted(WEEKLY, host(owner), guest(sharee), KIM, SECOND_DATE, LOU));
    }

    @Test
    void aGuestSeesTheOwnersAndThemself() {
        assertThat(sharee.get(id).path("participants").propertyNames()).containsExactly("o", "s");
        assertThat(owner.get(id).path("participants").propertyNames()).containsExactly("o", "s", "k");
    }

    @Test
    void noOtherPathShowsAHiddenGuest() {
        String copy = Seat.own(sharee.user())
                .call(
                        "CalendarEvent/copy",
                        "'fromAccountId': '%s', 'create': {'k': {'id': '%s', 'calendarIds': {'%s': true}}}",
                        owner.accountId(),
                        id,
                        sharee.user().defaultCalendarId())
                .requiredAt("/created/k/id")
                .asString();
        String all = "'ids': ['%s', '%s'], 'properties': ['participants', 'recurrenceOverrides', 'iCalendar']";

        assertThat(List.of(
                        sharee.call("CalendarEvent/get", all, id, secondOccurrence(id)),
                        Seat.own(sharee.user()).call("CalendarEvent/get", all, copy, secondOccurrence(copy)),
                        sharee.notifications()))
                .allSatisfy(shown -> assertThat(shown.toString())
                        .contains(sharee.user().email())
                        .doesNotContainIgnoringCase("kimberley", "louisa", "declined"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"'text': 'kimberley'", "'attendee': 'kimberley'", "'participant': 'louisa'"})
    void aHiddenGuestMatchesNoSearch(String filter) {
        assertThat(owner.query(filter)).containsExactly(id);
        assertThat(sharee.query(filter)).isEmpty();
    }

    @Test
    void replacingTheParticipantsRemovesNoHiddenOne() {
        sharee.update(id, "'participants': {'o': " + host(owner) + "}, 'recurrenceOverrides': null");

        assertThat(owner.get(id).path("participants").propertyNames()).containsExactly("o", "k");
        JsonNode second = owner.get(secondOccurrence(id)).path("participants");
        assertThat(second.propertyNames()).containsExactly("o", "k", "l");
        assertThat(second.at("/k/participationStatus").asString()).isEqualTo("declined");
    }

    @Test
    void changingTheRuleRemovesNoHiddenGuestFromADateThatStays() {
        sharee.update(id, "'recurrenceRule/count': 2, 'recurrenceOverrides': null");
        assertThat(owner.get(secondOccurrence(id)).path("participants").propertyNames())
                .contains("l");
    }

    @Test
    void aHiddenGuestKeepsNoDateThatTheRuleHasLost() {
        sharee.update(id, "'recurrenceRule/count': 1, 'recurrenceOverrides': null");
        assertThat(owner.get(id).has("recurrenceOverrides")).isFalse();
    }

    @Test
    void aHiddenGuestsProposalReachesNoOtherGuest() throws Exception {
        Seat hidden = newColleague();
        owner.call("CalendarEvent/set", """
                'sendSchedulingMessages': true, 'create': {'k': {'calendarIds': {'%s': true}, 'start': '2027-03-01T09:00:00',
                'hideAttendees': true, 'participants': {'o': %s, 's': %s, 'h': %s}}}""", calendar, host(owner), guest(sharee), guest(hidden));
        propose(hidden.user(), "2027-03-01T11:00:00");
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(owner.notifications().toString())
                        .contains(hidden.user().email(), "kalends:isProposal"));
        assertThat(sharee.notifications().toString())
                .doesNotContain(hidden.user().email());
    }

    /** Only mail brings a COUNTER, so this turns the guest's invitation into one. */
    private void propose(User guest, String start) throws Exception {
        ObjectNode message = Json.parseObject(system.kafka()
                        .await(Topic.DELIVERIES, each -> guest.id().equals(each.key()))
                        .value())
                .put("id", Id.random('m').value())
                .put("accountId", owner.accountId());
        ObjectNode delivery = message.withObjectProperty("body")
                .put("recipient", "mailto:" + owner.user().email());
        delivery.putPOJO("sender", new Sender("Guest", guest.email(), null, List.of("mailto:" + guest.email())));
        delivery.withObjectProperty("message").put("method", "counter").put("start", start);
        system.kafka().send(new ProducerRecord<>(Topics.name(Topic.DELIVERIES), owner.accountId(), Json.text(message)));
    }

    @Test
    void addingSomeoneWhoIsHiddenChangesNothingAndTellsNothing() {
        JsonNode answer = sharee.update(id, "'participants/new': {'calendarAddress': 'mailto:kimberley@example.org'}");

        assertThat(answer.path("participants").propertyNames()).containsExactly("o", "s");
        assertThat(owner.get(id).path("participants").propertyNames()).containsExactly("o", "s", "k");
    }

    @Test
    void aNewGuestWithAHiddenOnesIdGetsAnother() {
        sharee.update(id, "'participants/k': {'calendarAddress': 'mailto:max@example.org'}");

        JsonNode participants = owner.get(id).path("participants");
        assertThat(participants.at("/k/name").asString()).isEqualTo("Kimberley");
        assertThat(participants.findValuesAsString("calendarAddress")).contains("mailto:max@example.org");
    }

    @Test
    void patchingAHiddenGuestFailsAsForOneWhoDoesNotExist() {
        assertThat(outcome(sharee.tryUpdate(id, "'participants/k/name': 'X'")))
                .isEqualTo(outcome(sharee.tryUpdate(id, "'participants/z/name': 'X'")))
                .isEqualTo("invalidPatch");
    }

    @Test
    void aChangeToHiddenGuestsAloneNotifiesNoOtherGuest() {
        owner.update(id, "'participants/k/participationStatus': 'accepted'");

        assertThat(sharee.notifications())
                .extracting(each -> each.path("type").asString())
                .containsExactly("created");
    }
}
