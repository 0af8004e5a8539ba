package org.kalends.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.privacy.Seat.outcome;
import static org.kalends.system.privacy.SharedCalendar.guest;
import static org.kalends.system.privacy.SharedCalendar.host;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.directory.Right;
import tools.jackson.databind.JsonNode;

/** {@code mayRSVP}, {@code mayInviteSelf} and {@code mayInviteOthers}. */
class ReplyRightsTest extends SharedCalendar {
    private static final String STRANGER = "{'calendarAddress': 'mailto:kim@example.org'}";

    @BeforeEach
    void mayReply() {
        grant(reading(Right.RSVP));
    }

    private String invitation(String more) {
        return owner.create(
                calendar, "%s, 'participants': {'o': %s, 's': %s}".formatted(more, host(owner), guest(sharee)));
    }

    private String openEvent(String more) {
        return owner.create(calendar, "%s, 'participants': {'o': %s}".formatted(more, host(owner)));
    }

    @Test
    void aGuestAnswersForOneOccurrence() {
        String id = invitation(WEEKLY);

        sharee.update(secondOccurrence(id), "'participants/s/participationStatus': 'declined'");

        assertThat(owner.get(secondOccurrence(id))
                        .at("/participants/s/participationStatus")
                        .asString())
                .isEqualTo("declined");
        assertThat(owner.get(id).at("/participants/s").has("participationStatus"))
                .isFalse();
    }

    @Test
    void aGuestAnswersThroughAnOverride() {
        String id = invitation(WEEKLY);

        sharee.update(
                id,
                "'recurrenceOverrides': {'" + SECOND_DATE + "': {'participants/s/participationStatus': 'declined'}}");

        assertThat(owner.get(secondOccurrence(id))
                        .at("/participants/s/participationStatus")
                        .asString())
                .isEqualTo("declined");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'participants/o/participationStatus': 'declined'",
                "'participants/s/roles': {'owner': true}",
                "'participants/s/name': 'Someone else'",
                "'participants/s': null",
                "'participants/k': " + STRANGER,
                "'participants/s/participationStatus': 'accepted', 'title': 'Mine'",
                "'participants/s/participationStatus': 'accepted', 'sequence': 1000",
                "'mayInviteOthers': true",
                "'recurrenceOverrides': {'" + SECOND_DATE + "': {'participants/o/participationStatus': 'declined'}}",
                "'recurrenceOverrides': {'" + SECOND_DATE + "': {'excluded': true}}",
                "'recurrenceOverrides': {'2027-03-09T09:00:00': {'participants/s/participationStatus': 'accepted'}}"
            })
    void nothingButTheirOwnAnswerMayChange(String patch) {
        String id = invitation(WEEKLY);
        JsonNode before = owner.get(id);

        assertThat(outcome(sharee.tryUpdate(id, patch))).isEqualTo("forbidden");
        assertThat(owner.get(id)).isEqualTo(before);
    }

    @Test
    void mayInviteSelfAdmitsTheUserAloneAndNotAsOwner() {
        String id = openEvent("'mayInviteSelf': true");

        assertThat(outcome(sharee.tryUpdate(id, "'participants/k': " + STRANGER)))
                .isEqualTo("forbidden");
        assertThat(outcome(sharee.tryUpdate(id, "'participants/s': " + host(sharee))))
                .isEqualTo("forbidden");
        assertThat(outcome(sharee.tryUpdate(id, "'participants/s': " + guest(sharee))))
                .isEqualTo("ok");
    }

    @Test
    void withoutMayInviteSelfNobodyJoins() {
        assertThat(outcome(sharee.tryUpdate(openEvent(WEEKLY), "'participants/s': " + guest(sharee))))
                .isEqualTo("forbidden");
    }

    @Test
    void aUserMayJoinOneOccurrence() {
        String id = openEvent(WEEKLY + ", 'mayInviteSelf': true");

        sharee.update(secondOccurrence(id), "'participants/s': " + guest(sharee));

        assertThat(owner.get(secondOccurrence(id)).path("participants").propertyNames())
                .containsExactly("o", "s");
        assertThat(owner.get(id).path("participants").propertyNames()).containsExactly("o");
    }

    @Test
    void mayInviteOthersIsForThoseWhoTakePart() {
        String patch = "'participants/k': {'calendarAddress': 'mailto:kim@example.org', 'roles': {'attendee': true}}";

        assertThat(outcome(sharee.tryUpdate(openEvent("'mayInviteOthers': true"), patch)))
                .isEqualTo("forbidden");
        assertThat(outcome(sharee.tryUpdate(invitation("'mayInviteOthers': true"), patch)))
                .isEqualTo("ok");
    }
}
