package org.kalends.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.privacy.Seat.outcome;
import static org.kalends.system.privacy.SharedCalendar.host;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.directory.Right;
import org.kalends.system.harness.Terse;
import tools.jackson.databind.JsonNode;

/** Rights where an event is in several calendars or recurs, and when they are taken away. */
class EventRightsTest extends SharedCalendar {
    private String inBoth(String other) {
        return owner.create(calendar, "'calendarIds': {'%s': true, '%s': true}".formatted(calendar, other));
    }

    @Test
    void readingNeedsOneCalendarAndShowsNoOther() {
        grant(READER);

        assertThat(sharee.get(inBoth(owner.newCalendar())).path("calendarIds").propertyNames())
                .containsExactly(calendar);
    }

    @Test
    void changingNeedsTheRightInEveryCalendar() {
        grant(WRITER);
        String other = owner.newCalendar();
        String id = inBoth(other);

        assertThat(outcome(sharee.tryUpdate(id, "'title': 'Mine'"))).isEqualTo("forbidden");
        assertThat(outcome(sharee.tryDestroy(id))).isEqualTo("forbidden");
        owner.share(other, Map.of(sharee.user().id(), WRITER));
        assertThat(outcome(sharee.tryUpdate(id, "'title': 'Mine'"))).isEqualTo("ok");
    }

    @Test
    void removingFromACalendarNeedsTheRightInThatOneAlone() {
        grant(WRITER);
        String other = owner.newCalendar();
        owner.share(other, Map.of(sharee.user().id(), READER));
        String id = inBoth(other);

        assertThat(outcome(sharee.tryUpdate(id, "'calendarIds/" + other + "': null")))
                .isEqualTo("forbidden");
        sharee.update(id, "'calendarIds/" + calendar + "': null");

        assertThat(owner.get(id).path("calendarIds").propertyNames()).containsExactly(other);
    }

    @Test
    void aReaderCannotGainRightsByAddingAnEventToACalendarTheyWrite() {
        grant(READER);
        String other = owner.newCalendar();
        owner.share(other, Map.of(sharee.user().id(), WRITER));

        assertThat(outcome(sharee.tryUpdate(owner.create(calendar, ""), "'calendarIds/" + other + "': true")))
                .isEqualTo("forbidden");
    }

    @Test
    void aCalendarThatIsNotSharedLooksLikeOneThatDoesNotExist() {
        grant(WRITER);
        String hidden = owner.newCalendar();

        assertThat(sharee.tryCreate(hidden, "").path("notCreated").toString().replace(hidden, "cNoSuch"))
                .isEqualTo(sharee.tryCreate("cNoSuch", "").path("notCreated").toString());
    }

    @Test
    void aQueryCannotTellThatAnEventIsAlsoInAHiddenCalendar() {
        grant(READER);
        String hidden = owner.newCalendar();
        inBoth(hidden);

        assertThat(sharee.query("'inCalendar': '" + hidden + "'")).isEmpty();
    }

    @Test
    void anOwnerOfTheEventMayHandItOver() {
        grant(reading(Right.WRITE_OWN));
        String id = sharee.create(calendar, "'participants': {'p': " + host(sharee) + "}");

        sharee.update(id, "'participants/p': " + host(owner));

        assertThat(outcome(sharee.tryUpdate(id, "'title': 'Mine'"))).isEqualTo("forbidden");
    }

    @Test
    void theAccountIsTheOriginOfWhatAShareeCreates() {
        grant(WRITER);

        JsonNode event = sharee.get(sharee.create(calendar, "'participants': {'p': " + host(sharee) + "}"));

        assertThat(event.path("organizerCalendarAddress").asString())
                .isEqualTo("mailto:" + owner.user().email());
        assertThat(event.path("isOrigin").asBoolean()).isTrue();
    }

    @Test
    void aDelegateOwnsWhatTheirPrincipalOwns() {
        grant(reading(Right.WRITE_OWN));
        String id = owner.create(calendar, "'participants': {'p': " + host(owner) + "}");

        patchPrincipal(owner.accountId(), "{'delegates': ['" + sharee.user().id() + "']}");

        assertThat(outcome(sharee.tryUpdate(id, "'title': 'Rebooked'"))).isEqualTo("ok");
    }

    @Test
    void aReaderCannotRemoveOneOccurrence() {
        grant(Set.of(Right.READ_ITEMS, Right.RSVP, Right.UPDATE_PRIVATE));
        String id = owner.create(calendar, WEEKLY);

        assertThat(outcome(sharee.tryDestroy(secondOccurrence(id)))).isEqualTo("forbidden");
    }

    @Test
    void aPerUserOverrideCannotAddADate() {
        grant(reading(Right.UPDATE_PRIVATE));
        String id = owner.create(calendar, WEEKLY);

        assertThat(outcome(sharee.tryUpdate(id, "'recurrenceOverrides': {'2027-03-09T09:00:00': {'color': 'red'}}")))
                .isEqualTo("forbidden");
    }

    @Test
    void revokedSharesAndGroupRemovalsAreRefusedOnTheNextCallWithKafkaStopped() {
        Seat member = newColleague();
        String team = group("['" + member.user().id() + "']");
        owner.share(calendar, Map.of(sharee.user().id(), WRITER, group("['" + team + "']"), WRITER));
        String id = owner.create(calendar, "");
        system.stopKafka();
        try {
            member.update(id, "'title': 'Through two groups'");
            patchPrincipal(team, "{'members': []}");
            assertThat(outcome(member.attempt("CalendarEvent/get", ""))).isEqualTo("accountNotFound");

            sharee.update(id, "'title': 'Directly'");
            grant(READER);
            assertThat(outcome(sharee.tryUpdate(id, "'title': 'Too late'"))).isEqualTo("forbidden");
            grant(Set.of());
            assertThat(outcome(sharee.attempt("CalendarEvent/get", ""))).isEqualTo("accountNotFound");
        } finally {
            system.restore();
        }
    }

    @Test
    void aDisabledGroupPassesNoRights() {
        String team = group("['" + sharee.user().id() + "']");
        owner.share(calendar, Map.of(team, READER));
        assertThat(outcome(sharee.attempt("CalendarEvent/get", ""))).isEqualTo("ok");

        patchPrincipal(team, "{'disabled': true}");

        assertThat(outcome(sharee.attempt("CalendarEvent/get", ""))).isEqualTo("accountNotFound");
    }

    private String group(String members) {
        return system.admin("/admin/principals")
                .json(Terse.json("{'type': 'group', 'name': 'Team', 'members': %s}", members))
                .post()
                .expect(201)
                .json()
                .path("id")
                .asString();
    }

    private void patchPrincipal(String id, String patch) {
        system.admin("/admin/principals/" + id).json(Terse.json(patch)).patch().expect(200);
    }
}
