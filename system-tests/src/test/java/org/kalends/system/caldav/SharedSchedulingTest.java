package org.kalends.system.caldav;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.system.harness.Dav;
import org.kalends.system.harness.Xml;
import tools.jackson.databind.JsonNode;

/** Scheduling by one who writes in another's calendar. */
class SharedSchedulingTest extends Meetings {
    private final Dav cleo = new Dav(system.newUser());

    private String organizedBy(Dav organizer, Dav... guests) {
        return Dav.event(
                uid,
                Stream.concat(
                                Stream.of(
                                        "SUMMARY:Review",
                                        "ORGANIZER:mailto:" + organizer.user().email()),
                                Stream.of(guests).map(guest -> attendee(guest, "")))
                        .toArray(String[]::new));
    }

    private JsonNode awaitCopy(Dav guest) {
        return eventually(() -> stored(guest, "CalendarEvent"), JsonNode::isObject);
    }

    @ParameterizedTest
    @ValueSource(strings = {WRITE, "{'mayReadItems': true, 'mayWriteOwn': true}"})
    void aShareesMeetingIsOrganizedByTheCalendarsAccount(String rights) {
        String meeting = share(rights) + "one.ics";
        bob.put(meeting, organizedBy(bob, cleo)).expect(201);
        assertThat(awaitCopy(cleo).path("organizerCalendarAddress").asString())
                .isEqualTo("mailto:" + ann.user().email());
        bob.edit(meeting, text -> text.replace("Review", "Audit"));
        eventually(() -> stored(cleo, "CalendarEvent").path("title").asString(), "Audit"::equals);
    }

    @Test
    void aShareesClientMayGoOnNamingThemAsTheOrganizer() {
        String meeting = share(WRITE) + "one.ics";
        bob.put(meeting, organizedBy(bob, cleo)).expect(201);
        awaitCopy(bob);
        bob.put(meeting, organizedBy(bob, cleo).replace("Review", "Audit")).expect(204);
        eventually(() -> stored(cleo, "CalendarEvent").path("title").asString(), "Audit"::equals);
        assertThat(stored().path("isOrigin").asBoolean()).isTrue();
    }

    @Test
    void aShareeInvitesToAnEventThatHadNoGuests() {
        String meeting = share(WRITE) + "one.ics";
        ann.put(path, Dav.event(uid)).expect(201);
        bob.put(meeting, organizedBy(bob, cleo)).expect(204);
        awaitCopy(cleo);
    }

    @Test
    void aMeetingOfOnesOwnDoesNotPassIntoASharedCalendar() {
        bob.put(bob.calendar() + "own.ics", organizedBy(bob, cleo)).expect(201);
        assertThat(Xml.condition(bob.put(share(WRITE) + "one.ics", organizedBy(bob, cleo)), 409))
                .isEqualTo("unique-scheduling-object-resource");
    }

    @Test
    void aShareesMeetingThatIsDeletedAndPutAgainInvitesAgain() {
        String meeting = share(WRITE) + "one.ics";
        bob.put(meeting, organizedBy(bob, cleo)).expect(201);
        awaitCopy(bob);
        bob.user().http(meeting).delete().expect(204);
        bob.put(meeting, organizedBy(bob, cleo).replace("Review", "Audit")).expect(201);
        assertThat(eventually(
                                () -> stored(cleo, "CalendarEvent"),
                                copy -> copy.path("title").asString("").equals("Audit"))
                        .path("status")
                        .asString("confirmed"))
                .isEqualTo("confirmed");
    }

    @Test
    void aShareesRepeatedPutChangesNothing() {
        String meeting = share(WRITE) + "one.ics";
        bob.put(meeting, organizedBy(bob, cleo)).expect(201);
        String etag = bob.etag(meeting);
        try {
            system.clock().advance(Duration.ofSeconds(2));
            bob.put(meeting, organizedBy(bob, cleo)).expect(204);
        } finally {
            system.restore();
        }
        assertThat(bob.etag(meeting)).isEqualTo(etag);
    }

    private String annsCopyOfCleosSeries() {
        String shared = share(WRITE);
        cleo.put(
                        cleo.calendar() + "m.ics",
                        organizedBy(cleo, ann, bob).replace("END:VEVENT", "RRULE:FREQ=WEEKLY\nEND:VEVENT"))
                .expect(201);
        awaitCopy(ann);
        return only(bob, shared);
    }

    private void assertNobodyDeclined() {
        flush(ann, cleo);
        assertThat(cleo.get(cleo.calendar() + "m.ics")).doesNotContain("DECLINED");
    }

    @Test
    void aShareeWhoDeletesTheOwnersCopyDoesNotDeclineTheirOwn() {
        bob.user().http(annsCopyOfCleosSeries()).delete().expect(204);
        assertNobodyDeclined();
    }

    @Test
    void aShareeWhoRemovesADateOfTheOwnersCopyDoesNotDeclineTheirOwn() {
        bob.edit(annsCopyOfCleosSeries(), text -> text.replace("END:VEVENT", "EXDATE:20270308T090000Z\nEND:VEVENT"));
        assertNobodyDeclined();
    }

    @Test
    void aShareeDeletesACalendarOnlyOnceItHasNoMeetingsAhead() {
        String id = ann.user()
                .create(
                        "Calendar",
                        "{'name': 'Team', 'shareWith': {'%s': %s}}",
                        bob.user().id(),
                        WRITE.replace("}", ", 'mayDelete': true}"));
        ann.put(ann.collection(id) + "m.ics", meeting(uid, "", "RRULE:FREQ=YEARLY"))
                .expect(201);
        assertThat(bob.user().http(bob.collection(id)).delete().expect(403).text())
                .contains("meetings ahead");
        bob.user().http(bob.collection(id) + "m.ics").delete().expect(204);
        bob.user().http(bob.collection(id)).delete().expect(204);
    }
}
