package org.kalends.system.invitations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.invitations.Member.participant;

import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.Service;
import org.kalends.contracts.directory.Right;
import org.kalends.system.harness.Terse;
import org.kalends.system.privacy.Seat;
import tools.jackson.databind.JsonNode;

/** From an organizer to guests on the same server. */
class InvitationTest extends Meeting {
    private static final String ALERTS = "'alerts': {'a': {'trigger': {'@type': 'OffsetTrigger', 'offset': '-PT5M'}}}";

    @Test
    void aGuestGetsACopyInTheirDefaultCalendarWithoutTheOrganizersOwnProperties() {
        String id = inviteBoth(ALERTS + ", 'color': 'teal', 'keywords': {'dull': true}, 'freeBusyStatus': 'free'");

        JsonNode copy = ben.awaitCopy();

        assertThat(copy.path("calendarIds").propertyNames()).containsExactly(ben.calendarId());
        assertThat(copy.path("isOrigin").asBoolean()).isFalse();
        assertThat(copy.path("useDefaultAlerts").asBoolean()).isTrue();
        assertThat(copy.propertyNames())
                .doesNotContain("alerts", "color", "keywords", "freeBusyStatus", "method")
                .noneMatch(name -> name.contains(":"));
        assertThat(copy.path("participants")).isEqualTo(organizer.seat().get(id).path("participants"));
    }

    @Test
    void theGuestIsNotifiedOfWhoInvitedThem() {
        inviteBoth("");
        ben.awaitCopy();

        assertThat(ben.seat().notifications()).singleElement().satisfies(notification -> {
            assertThat(notification.path("type").asString()).isEqualTo("created");
            assertThat(notification.at("/changedBy/principalId").asString())
                    .isEqualTo(organizer.seat().accountId());
        });
    }

    @Test
    void theOrganizerReadsEachGuestsDeliveryStatusAndIsSentNothing() {
        assertThat(organizer.awaitDeliveries(inviteBoth("")))
                .isEqualTo(Map.of(
                        ben.address(), "request delivered applied", cleo.address(), "request delivered applied"));
    }

    @Test
    void aGuestWithoutACalendarIsAFailedDelivery() {
        cleo.seat().call("Calendar/set", "'destroy': ['%s']", cleo.calendarId());

        assertThat(organizer.awaitDeliveries(inviteBoth("")))
                .containsEntry(cleo.address(), "request failed noCalendar");
    }

    @Test
    void nothingIsSentUnlessAskedFor() {
        organizer
                .seat()
                .create(
                        organizer.calendarId(),
                        "'uid': '" + uid + "', 'participants': {'b': " + ben.participant() + "}");

        flush(organizer, ben);

        assertThat(ben.copies()).isEmpty();
    }

    @Test
    void aDraftIsSentAsNewOnceItIsReal() {
        String id = inviteBoth("'isDraft': true");
        flush(organizer, ben);
        assertThat(ben.copies()).isEmpty();

        organizer.update(id, "'isDraft': false");

        assertThat(ben.awaitCopy().path("isDraft").asBoolean()).isFalse();
    }

    @Test
    void aPerUserChangeSendsNothing() {
        String id = inviteBoth(WEEKLY);
        JsonNode copy = ben.awaitCopy();

        organizer.update(id, ALERTS);
        organizer.update(id + ON_SECOND, "'color': 'red'");
        flush(organizer, ben);

        assertThat(ben.copies()).containsExactly(copy);
    }

    @Test
    void whatIsTheGuestsOwnSurvivesAnUpdate() {
        String id = inviteBoth(WEEKLY);
        String calendar = ben.seat().newCalendar();
        ben.update(
                ben.awaitId(),
                ALERTS + ", 'useDefaultAlerts': false, 'privacy': 'private', 'calendarIds': {'" + calendar
                        + "': true}");
        ben.update(ben.awaitId() + ON_SECOND, "'color': 'red'");

        organizer.update(id, "'title': 'New'");

        JsonNode copy = ben.awaitCopy("/title", "New");
        assertThat(copy.path("calendarIds").propertyNames()).containsExactly(calendar);
        assertThat(Stream.of(
                                "/privacy",
                                "/useDefaultAlerts",
                                "/alerts/a/trigger/offset",
                                "/recurrenceOverrides/" + SECOND + "/color")
                        .map(pointer -> copy.at(pointer).asString("")))
                .containsExactly("private", "false", "-PT5M", "red");
    }

    @Test
    void aCancelledDateIsNotRevivedByALaterUpdate() {
        String id = inviteBoth(WEEKLY);

        organizer.destroy(id + ON_SECOND);
        ben.awaitCopy("/recurrenceOverrides/" + SECOND + "/excluded", "true");
        organizer.update(id, "'title': 'New'");

        assertThat(ben.awaitCopy("/title", "New").path("recurrenceOverrides"))
                .isEqualTo(Terse.json("{'%s': {'excluded': true}}", SECOND));
    }

    @Test
    void aRemovedGuestsCopyIsCancelledAndTheOthersAreUpdated() {
        String id = inviteBoth("");

        organizer.update(id, "'participants/c': null");

        cleo.awaitCopy("/status", "cancelled");
        assertThat(ben.awaitCopy(copy -> !copy.path("participants").has("c")).has("status"))
                .isFalse();
    }

    @Test
    void anEventThatIsDestroyedAndMadeAgainArrivesAgain() {
        organizer.destroy(inviteBoth(""));
        ben.awaitCopy("/status", "cancelled");

        inviteBoth("'title': 'Back on'");

        assertThat(ben.awaitCopy("/title", "Back on").has("status")).isFalse();
    }

    @Test
    void aSingleInstanceGivesWayToTheSeries() {
        String id = organizer.invite(
                "'b': " + ben.participant(),
                WEEKLY + ", 'recurrenceOverrides': {'" + SECOND + "': {'participants/c': " + cleo.participant() + "}}");
        assertThat(cleo.awaitCopy("/recurrenceId", SECOND).has("recurrenceRule"))
                .isFalse();
        cleo.update(cleo.awaitId(), "'privacy': 'secret'");

        organizer.update(id, "'participants/c': " + cleo.participant());

        assertThat(cleo.awaitCopy(copy -> copy.has("recurrenceRule"))
                        .path("privacy")
                        .asString())
                .isEqualTo("secret");
    }

    @Test
    void hiddenGuestsDoNotReachEachOthersAccounts() {
        inviteBoth("'hideAttendees': true");
        ben.update(ben.awaitId(), "'hideAttendees': false");

        assertThat(ben.awaitCopy().path("participants").propertyNames()).containsExactly("o", "b");
    }

    @Test
    void aGuestGetsTheirOwnCopyOfAnAttachment() {
        String blobId = organizer.seat().user().upload("text/plain", "Agenda".getBytes(UTF_8));
        inviteBoth("'links': {'l': {'blobId': '" + blobId + "'}}");

        assertThat(ben.seat()
                        .download(ben.awaitCopy().at("/links/l/blobId").asString())
                        .expect(200)
                        .text())
                .isEqualTo("Agenda");
    }

    @Test
    void knowingTheUidGivesNoPowerOverAnothersEvent() {
        String id = organizer.invite("'b': " + ben.participant(), "");
        JsonNode copy = ben.awaitCopy();
        JsonNode original = organizer.seat().get(id);

        String forged = cleo.invite(
                "'b': " + ben.participant() + ", 'a': " + organizer.participant(), "'title': 'Forged', 'sequence': 9");

        assertThat(cleo.awaitDeliveries(forged).values()).hasSize(2).containsOnly("request failed notFromOrganizer");
        assertThat(ben.copies()).containsExactly(copy);
        assertThat(organizer.copies()).containsExactly(original);
    }

    @Test
    void aSecretaryInvitesInThePrincipalsName() {
        organizer.seat().share(organizer.calendarId(), Map.of(cleo.seat().accountId(), Set.of(Right.values())));
        Member secretary = new Member(
                new Seat(cleo.seat().user(), organizer.seat().accountId()),
                organizer.email(),
                organizer.calendarId(),
                uid);

        secretary.invite("'b': " + ben.participant(), "");

        assertThat(ben.awaitCopy().path("organizerCalendarAddress").asString()).isEqualTo(organizer.address());
        assertThat(ben.seat().notifications().get(0).at("/changedBy/email").asString())
                .isEqualTo(cleo.email());
    }

    @Test
    void aGroupBringsItsMembersAndTakesThemAlong() {
        JsonNode inner =
                principal("'type': 'group', 'members': ['" + cleo.seat().accountId() + "']");
        JsonNode team = principal("'type': 'group', 'members': ['%s', '%s', %s]"
                .formatted(organizer.seat().accountId(), ben.seat().accountId(), inner.path("id")));
        String id = organizer.invite("'t': " + participant(team.path("email").asString()), "");

        assertThat(organizer.awaitDeliveries(id)).containsOnlyKeys(ben.address(), cleo.address());
        assertThat(cleo.awaitCopy().findValues("memberOf")).hasSize(2);
        organizer.update(id, "'participants/t': null");

        ben.awaitCopy("/status", "cancelled");
        assertThat(organizer.seat().get(id).path("participants").propertyNames())
                .containsExactly("o");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tel:+15550100", "mailto:no-domain", "mailto:a@example.org,b@example.org"})
    void anAddressThatCannotBeReachedRefusesTheWholeWrite(String address) {
        JsonNode response =
                organizer.tryInvite("'b': " + ben.participant() + ", 'x': {'calendarAddress': '" + address + "'}", "");

        assertThat(Seat.outcome(response)).isEqualTo("noSupportedScheduleMethods");
        assertThat(organizer.copies()).isEmpty();
    }

    @Test
    void anInvitationWaitsForKafkaAndForSchedulingService() {
        String id;
        try {
            system.stop(Service.SCHEDULING_SERVICE);
            system.stopKafka();
            id = inviteBoth("");
            assertThat(organizer
                            .seat()
                            .call("CalendarEvent/getDeliveryStatus", "'ids': ['%s']", id)
                            .findValuesAsString("status"))
                    .containsExactly("pending", "pending");
        } finally {
            system.restore();
        }

        assertThat(organizer.awaitDeliveries(id).values()).containsOnly("request delivered applied");
        assertThat(ben.seat().notifications()).hasSize(1);
    }

    @Test
    void aGuestWhoseAliasIsReplacedByTheirMainAddressStaysInvited() {
        String alias = UUID.randomUUID() + "@example.com";
        Member guest = Member.of(system.newUser("{'aliases': ['" + alias + "']}"), uid);
        String id = organizer.invite("'g': " + Member.participant(alias), "");

        organizer.update(id, "'participants/g': null, 'participants/h': " + guest.participant());
        organizer.awaitDeliveries(id);

        assertThat(guest.awaitCopy("/participants/h/calendarAddress", guest.address())
                        .has("status"))
                .isFalse();
    }
}
