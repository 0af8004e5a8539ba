package org.kalends.system.caldav;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.system.harness.Dav;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.MailRelay;
import org.kalends.system.harness.Xml;
import tools.jackson.databind.JsonNode;

class ImplicitSchedulingTest extends Meetings {
    private static String scheduleTag(Dav client, String resource) {
        return client.user().http(resource).get().header("Schedule-Tag");
    }

    @Test
    void aPutInvitesAndSaysSo() {
        assertThat(bob.get(invite())).contains("SUMMARY:Review");
        assertThat(lineOf(bob, ann.get(path))).contains("SCHEDULE-STATUS=1.1");
        assertThat(messages(bob)).singleElement().asString().contains("METHOD:REQUEST");
    }

    @Test
    void aGuestsPutAnswers() {
        accept(invite());
        assertThat(messages(ann))
                .singleElement()
                .asString()
                .contains("METHOD:REPLY", "PARTSTAT=ACCEPTED")
                .doesNotContain(
                        "ATTENDEE;PARTSTAT=ACCEPTED:mailto:" + ann.user().email());
    }

    @Test
    void theOrganizersDeleteCancels() {
        invite();
        ann.user().http(path).delete().expect(204);
        eventually(() -> messages(bob), all -> all.stream().anyMatch(text -> text.contains("METHOD:CANCEL")));
    }

    @Test
    void deletingACalendarCancelsItsMeetings() {
        String work = ann.make("work", "VEVENT");
        ann.put(work + "m.ics", meeting(uid, "", "RRULE:FREQ=YEARLY")).expect(201);
        ann.user().http(work).delete().expect(204);
        eventually(() -> messages(bob), all -> all.stream().anyMatch(text -> text.contains("METHOD:CANCEL")));
    }

    @Test
    void aGuestsDeleteDeclines() {
        bob.user().http(invite()).delete().expect(204);
        awaitAnswer("DECLINED");
    }

    @Test
    void aGuestsDeleteWithoutScheduleReplyIsSilent() {
        bob.user().http(invite()).header("Schedule-Reply", "F").delete().expect(204);
        flush(bob, ann);
        assertThat(lineOf(bob, ann.get(path))).contains("NEEDS-ACTION");
    }

    @Test
    void aGuestWhoseClientRepliesIsNotAnsweredFor() {
        bob.edit(
                invite(),
                text -> text.replace("NEEDS-ACTION", "ACCEPTED")
                        .replace("\nORGANIZER", "\nORGANIZER;SCHEDULE-AGENT=CLIENT"));
        flush(bob, ann);
        assertThat(lineOf(bob, ann.get(path))).contains("NEEDS-ACTION");
    }

    @ParameterizedTest
    @ValueSource(strings = {"CLIENT", "NONE"})
    void anAttendeeIsInvitedOnlyOnceTheServerIsTheAgent(String agent) {
        Dav cleo = new Dav(system.newUser());
        ann.put(path, meeting(uid, ";SCHEDULE-AGENT=" + agent, attendee(cleo, "")))
                .expect(201);
        eventually(() -> stored(cleo, "CalendarEvent"), JsonNode::isObject);
        flush(ann, bob);
        assertThat(stored(bob, "CalendarEvent").isMissingNode()).isTrue();
        ann.edit(path, text -> text.replace(";SCHEDULE-AGENT=" + agent, ""));
        eventually(() -> stored(bob, "CalendarEvent"), JsonNode::isObject);
    }

    @Test
    void anAttendeeWhomTheClientTakesOverIsCancelled() {
        invite();
        ann.put(path, meeting(uid, ";SCHEDULE-AGENT=CLIENT")).expect(204);
        eventually(() -> messages(bob), all -> all.stream().anyMatch(text -> text.contains("METHOD:CANCEL")));
    }

    @Test
    void writingBackOrAddingAClientsOwnLineInvitesNoOne() {
        String copy = invite();
        String guests = bob.etag(copy);
        String organizers = ann.etag(path);
        ann.edit(path, text -> text);
        ann.put(path, meeting(uid, "")).expect(204);
        assertThat(ann.etag(path)).isEqualTo(organizers);
        ann.edit(path, text -> text.replace("END:VEVENT", "X-MOZ-LASTACK:20270301T080000Z\nEND:VEVENT"));
        flush(ann, bob);
        assertThat(bob.etag(copy)).isEqualTo(guests);
        assertThat(messages(bob)).hasSize(1);
    }

    @Test
    void forceSendInvitesAgainAndIsNotStored() {
        String address = "guest-" + uid + "@example.org";
        Function<String, String> with = parameter ->
                Dav.event(uid, "ORGANIZER:mailto:" + ann.user().email(), "ATTENDEE" + parameter + ":mailto:" + address);
        ann.put(path, with.apply("")).expect(201);
        ann.put(path, with.apply(";SCHEDULE-FORCE-SEND=REQUEST")).expect(204);
        eventually(() -> system.relay().mailTo(address), mails -> mails.size() == 2);
        assertThat(ann.get(path)).doesNotContain("FORCE-SEND");
    }

    @Test
    void anAttendeeWhoCannotBeReachedIsMarkedAndTheOthersAreInvited() {
        invite("ATTENDEE:urn:uuid:4fe4a5e6-5d43-4a4e-9c3a-2f1f3f3f3f3f");
        assertThat(ann.get(path)).contains("ATTENDEE;SCHEDULE-STATUS=3.7:urn:uuid:");
    }

    @Test
    void anAnswerKeepsTheScheduleTagAndOutlivesAnEditThatMissedIt() {
        String copy = invite("RRULE:FREQ=WEEKLY");
        String stale = ann.get(path);
        String tag = scheduleTag(ann, path);
        accept(copy);
        bob.edit(copy, text -> text.replace("END:VEVENT", "EXDATE:20270308T090000Z\nEND:VEVENT"));
        eventually(() -> ann.get(path), text -> text.contains("DECLINED"));
        assertThat(scheduleTag(ann, path)).isEqualTo(tag);
        Http.Reply reply = ann.calendarBody(path, stale.replace("Review", "Audit"))
                .header("If-Schedule-Tag-Match", tag)
                .send("PUT")
                .expect(204);
        assertThat(lineOf(bob, ann.get(path))).contains("ACCEPTED");
        assertThat(ann.get(path)).contains("DECLINED").doesNotContain("Review");
        assertThat(reply.header("Schedule-Tag")).isNotEqualTo(tag).isEqualTo(scheduleTag(ann, path));
        ann.calendarBody(path, stale)
                .header("If-Schedule-Tag-Match", tag)
                .send("PUT")
                .expect(412);
    }

    @Test
    void aMovedMeetingMustBeAnsweredAnew() {
        String copy = invite();
        accept(copy);
        ann.edit(path, text -> text.replace(":20270301T", ":20270302T"));
        assertThat(lineOf(bob, ann.get(path))).contains("NEEDS-ACTION");
        assertThat(lineOf(ann, ann.get(path))).contains("ACCEPTED");
        eventually(() -> bob.get(copy), text -> text.contains("DTSTART:20270302T"));
    }

    @Test
    void aMessageIsSyncedAndDeletedFromTheInbox() {
        String inbox = bob.home() + "inbox/";
        String token = bob.sync(inbox, "").text("sync-token");
        String copy = invite();
        Xml arrived = bob.sync(inbox, token);
        bob.user().http(arrived.found().get(0)).delete().expect(204);
        assertThat(bob.sync(inbox, arrived.text("sync-token")).withStatus(404)).isEqualTo(arrived.found());
        assertThat(bob.get(copy)).contains(uid);
    }

    private Http.Reply askOutbox(Dav organizer) {
        return ann.calendarBody(
                        ann.home() + "outbox/",
                        Dav.wrap("METHOD:REQUEST\n"
                                + Dav.component(
                                        "VFREEBUSY",
                                        uid,
                                        "DTSTART:20270301T000000Z",
                                        "DTEND:20270302T000000Z",
                                        "ORGANIZER:mailto:" + organizer.user().email(),
                                        "ATTENDEE:mailto:" + bob.user().email(),
                                        "ATTENDEE:mailto:nobody@example.org")))
                .post();
    }

    @Test
    void theOutboxAnswersFreeBusyForEachAttendee() {
        bob.put(bob.calendar() + "a", Dav.event("a", "SUMMARY:Dentist")).expect(201);
        bob.user()
                .call(
                        "Calendar/set",
                        "{'update': {'%s': {'shareWith': {'%s': {'mayReadFreeBusy': true}}}}}",
                        bob.user().defaultCalendarId(),
                        ann.user().id());
        Xml answer = Xml.of(askOutbox(ann).expect(200));
        assertThat(answer.texts("request-status")).containsExactly("2.0;Success", "3.7;Invalid calendar user");
        assertThat(answer.text("calendar-data"))
                .contains("METHOD:REPLY", ":20270301T090000Z/20270301T100000Z")
                .doesNotContain("Dentist");
    }

    @Test
    void theOutboxTakesNoRequestInAnothersName() {
        assertThat(Xml.condition(askOutbox(bob), 403)).isEqualTo("valid-organizer");
    }

    @Test
    void aGuestCannotMoveTheMeeting() {
        String copy = invite();
        assertThat(Xml.condition(bob.put(copy, bob.get(copy).replace(":20270301T", ":20270302T")), 403))
                .isEqualTo("allowed-attendee-scheduling-object-change");
    }

    @Test
    void aMeetingHasOneOrganizer() {
        String other = Dav.component(
                "VEVENT",
                uid,
                "RECURRENCE-ID:20270302T090000Z",
                "DTSTART:20270302T090000Z",
                "ORGANIZER:mailto:other@example.org");
        Http.Reply reply =
                ann.put(path, meeting(uid, "", "RRULE:FREQ=DAILY").replace("END:VCALENDAR", other + "END:VCALENDAR"));
        assertThat(Xml.condition(reply, 403)).isEqualTo("same-organizer-in-all-components");
    }

    @Test
    void aMeetingIsInTheAccountOnce() {
        invite();
        Http.Reply reply =
                ann.put(ann.make("work", "VEVENT") + "m", meeting(uid, "").replace("Review", "Other"));
        assertThat(Xml.of(reply.expect(409)).text("unique-scheduling-object-resource"))
                .isEqualTo(path);
    }

    @Test
    void aShorterSeriesKeepsTheAnswersAndAnAddedDateHasNone() {
        accept(invite("RRULE:FREQ=WEEKLY;COUNT=5"));
        ann.edit(path, text -> text.replace("COUNT=5", "COUNT=4\nRDATE:20270303T090000Z"));
        assertThat(ann.get(path)
                        .lines()
                        .filter(line -> line.endsWith(bob.user().email()))
                        .map(line -> line.replaceAll(".*PARTSTAT=([A-Z-]+).*", "$1")))
                .containsExactly("ACCEPTED", "NEEDS-ACTION");
    }

    @Test
    void theClientRecordsTheAnswersOfThoseWhomItSchedules() {
        String text = meeting(uid, ";SCHEDULE-AGENT=CLIENT");
        String tag = ann.put(path, text).expect(201).header("Schedule-Tag");
        ann.calendarBody(path, text.replace("NEEDS-ACTION", "ACCEPTED"))
                .header("If-Schedule-Tag-Match", tag)
                .send("PUT")
                .expect(204);
        assertThat(lineOf(bob, ann.get(path))).contains("ACCEPTED");
    }

    @Test
    void aGuestHearsOthersAnswersAndKeepsTheirOwnLinesAndScheduleTag() {
        Dav cleo = new Dav(system.newUser());
        String copy = invite(attendee(cleo, ""));
        bob.edit(copy, text -> text.replace("END:VEVENT", "X-SEAT:window\nEND:VEVENT"));
        ann.edit(path, text -> text.replace("END:VEVENT", "X-DESK:4\nEND:VEVENT"));
        String tag = scheduleTag(bob, copy);
        String cleos = eventually(() -> cleo.list(cleo.calendar()), paths -> paths.size() == 1)
                .get(0);
        cleo.edit(
                cleos,
                text -> text.replace(lineOf(cleo, text), lineOf(cleo, text).replace("NEEDS-ACTION", "TENTATIVE")));
        assertThat(eventually(() -> bob.get(copy), text -> text.contains("TENTATIVE")))
                .contains("X-SEAT:window");
        assertThat(scheduleTag(bob, copy)).isEqualTo(tag);
    }

    @Test
    void addingAnAttendeeToADraftInvites() {
        create("'isDraft': true");
        ann.edit(
                only(ann, calendar),
                text -> text.replace(
                        "END:VEVENT",
                        "ORGANIZER:mailto:" + ann.user().email() + "\n" + attendee(bob, "") + "\nEND:VEVENT"));
        eventually(() -> stored(bob, "CalendarEvent"), JsonNode::isObject);
    }

    @Test
    void aGuestsClientFilesANewerUpdateWithItsSequence() {
        String copy = invite();
        bob.edit(
                copy,
                text -> text.replace(":20270301T", ":20270302T")
                        .replaceAll("SEQUENCE:.*\n", "")
                        .replace("END:VEVENT", "SEQUENCE:5\nEND:VEVENT"));
        assertThat(bob.get(copy)).contains("SEQUENCE:5", "DTSTART:20270302T");
    }

    @Test
    void aGuestAnswersAFloatingInvitationFromAClientThatAddsAZone() {
        ann.put(path, meeting(uid, "").replaceAll("(DT(START|END):\\w+)Z", "$1"))
                .expect(201);
        String copy = eventually(() -> bob.list(bob.calendar()), paths -> paths.size() == 1)
                .get(0);
        bob.edit(
                copy,
                text -> text.replaceAll("(DT(START|END)):", "$1;TZID=Asia/Tokyo:")
                        .replace("NEEDS-ACTION", "ACCEPTED"));
        awaitAnswer("ACCEPTED");
    }

    @Test
    void anAnswerIsShownAsTheStatusForAsLongAsItStands() {
        accept(invite());
        ann.edit(path, text -> text.replace("END:VEVENT", "X-DESK:4\nEND:VEVENT"));
        assertThat(lineOf(bob, ann.get(path))).contains("SCHEDULE-STATUS=2.0");
        ann.edit(path, text -> text.replace(":20270301T", ":20270302T"));
        assertThat(lineOf(bob, ann.get(path))).contains("SCHEDULE-STATUS=1.1");
    }

    @Test
    void aGuestWhoHasNotAnsweredDeclinesADateByRemovingIt() {
        bob.edit(
                invite("RRULE:FREQ=WEEKLY"), text -> text.replace("END:VEVENT", "EXDATE:20270308T090000Z\nEND:VEVENT"));
        assertThat(eventually(() -> ann.get(path), text -> text.contains("DECLINED")))
                .containsSubsequence("NEEDS-ACTION", "RECURRENCE-ID:20270308T090000Z", "DECLINED");
    }

    @Test
    void aGuestTakesAnAnswerBack() {
        String copy = invite();
        accept(copy);
        bob.edit(copy, text -> text.replace(lineOf(bob, text), lineOf(bob, text).replace("ACCEPTED", "NEEDS-ACTION")));
        awaitAnswer("NEEDS-ACTION");
    }

    @Test
    void aGuestWhoFilesTheSeriesOverASingleInstanceDeclinesNothing() {
        String organizer = "organizer-" + uid + "@example.org";
        String copy = bob.calendar() + "copy.ics";
        Function<String, String> with =
                line -> Dav.event(uid, "ORGANIZER:mailto:" + organizer, attendee(bob, ""), line);
        bob.put(copy, with.apply("RECURRENCE-ID:20270301T090000Z")).expect(201);
        bob.put(copy, with.apply("RRULE:FREQ=WEEKLY")).expect(204);
        bob.edit(copy, text -> text.replace("NEEDS-ACTION", "TENTATIVE"));
        assertThat(eventually(() -> system.relay().mailTo(organizer), mails -> !mails.isEmpty())
                        .get(0)
                        .calendar())
                .anyMatch(line -> line.contains("PARTSTAT=TENTATIVE"));
    }

    @Test
    void anEditThatForcesASendInvitesOnce() {
        String copy = invite();
        ann.edit(
                path,
                text -> text.replace("Review", "Audit").replace("RSVP=TRUE", "RSVP=TRUE;SCHEDULE-FORCE-SEND=REQUEST"));
        flush(ann, bob);
        assertThat(bob.get(copy)).contains("Audit");
        assertThat(system.admin("/admin/scheduling/messages?uid=" + uid)
                        .get()
                        .expect(200)
                        .json()
                        .path("entries"))
                .hasSize(2);
    }

    @Test
    void aSeriesThatKeepsItsFirstTimeInAnotherZoneMustBeAnsweredAnew() {
        accept(invite("RRULE:FREQ=WEEKLY"));
        ann.edit(path, text -> text.replaceAll("(DT(START|END)):(\\w+)Z", "$1;TZID=Europe/London:$3"));
        assertThat(lineOf(bob, ann.get(path))).contains("NEEDS-ACTION");
    }

    @ParameterizedTest
    @CsvSource({"LOCATION:Hall, ACCEPTED", "X-NOTE:again, NEEDS-ACTION"})
    void anUpdateThatAGuestFilesSendsNothingAndItsSequenceIsInTheNextAnswer(String line, String status) {
        String organizer = MailRelay.newAddress();
        String copy = bob.calendar() + "copy.ics";
        String invitation = Dav.event(uid, "ORGANIZER:mailto:" + organizer, attendee(bob, ""));
        bob.put(copy, invitation.replace("NEEDS-ACTION", "ACCEPTED")).expect(201);
        bob.put(
                        copy,
                        invitation
                                .replace("NEEDS-ACTION", status)
                                .replace("END:VEVENT", "SEQUENCE:1\n" + line + "\nEND:VEVENT"))
                .expect(204);
        bob.edit(copy, text -> text.replace(status, "DECLINED"));
        assertThat(system.relay().awaitMail(organizer, 2).calendar())
                .contains("SEQUENCE:1")
                .anyMatch(each -> each.contains("PARTSTAT=DECLINED"));
    }
}
