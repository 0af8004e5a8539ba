package org.kalends.system.caldav;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.Dav;
import org.kalends.system.harness.Terse;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class BetweenProtocolsTest extends Clients {
    private static final String RICH = """
            'example.com:mood': {'is': 'calm'}, 'mayInviteSelf': true, 'description': '<b>Plan</b>', 'descriptionContentType': 'text/html',
            'locations': {'l1': {'name': 'Hall', 'locationTypes': {'office': true}}, 'l2': {'name': 'Annex'}},
            'virtualLocations': {'v': {'uri': 'https://example.com/call', 'example.com:pin': 7}},
            'alerts': {'a': {'trigger': {'@type': 'OffsetTrigger', 'offset': '-PT15M'}, 'example.com:sound': 'bell'}},
            'recurrenceRule': {'frequency': 'weekly'},
            'recurrenceOverrides': {'2027-03-08T09:00:00': {'example.com:mood': {'is': 'tense'}}, '2027-03-15T09:00:00': {'excluded': true},
                                    '2027-03-22T09:00:00': {'title': 'Last', 'alerts/a/example.com:sound': 'horn'}}""";

    /** As a client that keeps only what RFC 5545 has. */
    private static String naive(String text) {
        return text.replaceAll("(?s)BEGIN:VLOCATION.*?END:VLOCATION\n", "")
                .replaceAll(";(JSID|DERIVED)=[^;:]*", "")
                .replaceAll("(?m)^(JSID|STYLED-DESCRIPTION).*\n", "")
                .replaceAll("DTSTAMP:.*", "DTSTAMP:20270202T000000Z\nLAST-MODIFIED:20270202T000000Z");
    }

    @Test
    void xPropertiesSurviveAJmapEdit() {
        ann.put(
                        path,
                        Dav.event(
                                uid,
                                "SUMMARY;X-TONE=low:Review",
                                "X-SEAT;X-ROW=4:window",
                                "BEGIN:X-NOTE",
                                "X-TEXT:hi",
                                "END:X-NOTE"))
                .expect(201);
        update("'title': 'Moved', 'start': '2027-03-02T09:00:00'");
        assertThat(ann.get(path))
                .contains("SUMMARY;X-TONE=low:Moved", "X-SEAT;X-ROW=4:window", "BEGIN:X-NOTE\nX-TEXT:hi");
    }

    @Test
    void writingBackChangesNothing() {
        create(RICH);
        String state = state();
        ann.edit(only(ann, calendar), text -> text);
        assertThat(state()).isEqualTo(state);
    }

    @Test
    void writingBackChangesNothingThoughTheClientDropsWhatItDoesNotKnow() {
        create(RICH);
        JsonNode before = stored();
        ann.edit(only(ann, calendar), BetweenProtocolsTest::naive);
        assertThat(stored()).isEqualTo(before);
    }

    @Test
    void anEditChangesOnlyWhatWasEdited() {
        create(RICH);
        ObjectNode expected = stored().asObject().put("title", "Audit").without(List.of("updated", "sequence"));
        ann.edit(only(ann, calendar), text -> naive(text).replace("SUMMARY:Review", "SUMMARY:Audit"));
        assertThat((Object) stored().asObject().without(List.of("updated", "sequence")))
                .isEqualTo(expected);
    }

    @Test
    void anEditOfThePlainDescriptionReplacesTheStyledOne() {
        create(RICH);
        ann.edit(only(ann, calendar), text -> text.replace("DERIVED=TRUE:Plan", "DERIVED=TRUE:Other"));
        assertThat(stored().path("description").asString()).isEqualTo("Other");
        assertThat(stored().path("descriptionContentType").asString("text/plain"))
                .isEqualTo("text/plain");
    }

    @Test
    void aRenamedLocationIsTheSameEntry() {
        create(RICH);
        ann.edit(only(ann, calendar), text -> naive(text).replace("LOCATION:Hall", "LOCATION:Yard"));
        assertThat(stored().at("/locations/l1"))
                .isEqualTo(Terse.json("{'name': 'Yard', 'locationTypes': {'office': true}}"));
    }

    @Test
    void whatTheClientRemovesIsRemoved() {
        create(RICH);
        ann.edit(
                only(ann, calendar),
                text -> text.replaceAll("(?s)BEGIN:VALARM.*?END:VALARM\n", "").replaceAll("EXDATE.*\n", ""));
        assertThat(stored().path("alerts").isEmpty()).isTrue();
        assertThat(stored().path("recurrenceOverrides"))
                .isEqualTo(
                        Terse.json(
                                "{'2027-03-08T09:00:00': {'example.com:mood': {'is': 'tense'}}, '2027-03-22T09:00:00': {'title': 'Last'}}"));
    }

    @Test
    void anUploadIsAttachedByAUrlAndStaysAnUpload() {
        String blobId = ann.user().upload("text/plain", "agenda".getBytes(UTF_8));
        create(
                "'links': {'f': {'blobId': '%s', 'contentType': 'text/plain', 'title': 'a b.txt', 'rel': 'enclosure'}}",
                blobId);
        String resource = only(ann, calendar);
        String url = ann.get(resource).replaceAll("(?s).*(http://\\S*/jmap/download/\\S*).*", "$1");
        assertThat(ann.user().http(url).get().expect(200).text()).isEqualTo("agenda");
        ann.edit(resource, text -> naive(text).replace("Review", "Audit"));
        assertThat(stored().at("/links/f/blobId").asString()).isEqualTo(blobId);
    }

    @Test
    void anAlarmThatTheClientAddsTakesThePlaceOfTheDefaultOnes() {
        create("'useDefaultAlerts': true");
        ann.edit(
                only(ann, calendar),
                text -> text.replace(
                        "END:VEVENT",
                        "BEGIN:VALARM\nACTION:DISPLAY\nDESCRIPTION:x\nTRIGGER:-PT5M\nEND:VALARM\nEND:VEVENT"));
        assertThat(stored().path("useDefaultAlerts").asBoolean(false)).isFalse();
        assertThat(stored().path("alerts")).hasSize(1);
    }

    @Test
    void aShareesEditLeavesTheOwnersOwnLinesAndShowsNone() {
        ann.put(
                        path,
                        Dav.event(
                                uid,
                                "SUMMARY:Review",
                                "CATEGORIES:mine",
                                "X-MOZ-LASTACK:20270101T000000Z",
                                "X-SEAT:window",
                                "BEGIN:VALARM",
                                "ACTION:DISPLAY",
                                "DESCRIPTION:mine",
                                "TRIGGER:-PT5M",
                                "END:VALARM"))
                .expect(201);
        String shared = share(WRITE) + "one.ics";
        bob.edit(shared, text -> text.replace("SUMMARY:Review", "SUMMARY:Audit\nX-DESK:4"));
        assertThat(bob.get(shared)).doesNotContain("mine", "LASTACK");
        assertThat(ann.get(path))
                .contains(
                        "SUMMARY:Audit",
                        "CATEGORIES:mine",
                        "DESCRIPTION:mine",
                        "X-MOZ-LASTACK",
                        "X-SEAT:window",
                        "X-DESK:4");
    }

    @Test
    void aShareesEditLeavesHiddenGuests() {
        create("""
                'hideAttendees': true, 'participants': {'o': {'calendarAddress': 'mailto:%s', 'roles': {'owner': true}},
                'g': {'calendarAddress': 'mailto:hidden@example.org'}}""", ann.user().email());
        String shared = only(bob, share(WRITE));
        bob.edit(shared, text -> text.replace("Review", "Audit"));
        assertThat(bob.get(shared)).contains("Audit").doesNotContain("hidden");
        assertThat(stored().at("/participants/g/calendarAddress").asString()).isEqualTo("mailto:hidden@example.org");
    }

    @Test
    void aShareeWhoMayKeepAlarmsCanThoughTheirClientAddsItsOwnLines() {
        create("");
        String shared = only(bob, share("{'mayReadItems': true, 'mayUpdatePrivate': true}"));
        bob.edit(
                shared,
                text -> naive(text)
                        .replace(
                                "END:VEVENT",
                                "X-MOZ-GENERATION:1\nBEGIN:VALARM\nACTION:DISPLAY\nDESCRIPTION:x\nTRIGGER:-PT5M\nEND:VALARM\nEND:VEVENT"));
        assertThat(bob.get(shared)).contains("TRIGGER:-PT5M");
        assertThat(ann.get(only(ann, calendar))).doesNotContain("VALARM");
    }

    @Test
    void aShareeSeesOnlyTheTimesOfAPrivateEventAndCannotWriteIt() {
        create("'privacy': 'private'");
        String shared = only(bob, share(WRITE));
        assertThat(bob.get(shared)).contains("DTSTART").doesNotContain("Review");
        bob.put(shared, bob.get(shared)).expect(403);
    }

    @Test
    void theSameInOtherWordsChangesNothing() {
        create("""
                'recurrenceRule': {'frequency': 'weekly', 'byDay': [{'day': 'mo'}]}, 'participants': {
                'o': {'calendarAddress': 'mailto:%s', 'roles': {'owner': true}}, 'g': {'calendarAddress': 'mailto:guest@example.org'}}""", ann.user().email());
        String state = state();
        ann.edit(
                only(ann, calendar),
                text -> naive(text)
                        .replace(
                                "DURATION:PT1H",
                                "DTEND;TZID=Europe/Berlin:20270301T100000\nSTATUS:CONFIRMED\nCLASS:PUBLIC\nTRANSP:OPAQUE")
                        .replace("FREQ=WEEKLY", "FREQ=WEEKLY;INTERVAL=1;WKST=MO")
                        .replace("ATTENDEE", "ATTENDEE;CUTYPE=INDIVIDUAL;ROLE=REQ-PARTICIPANT;PARTSTAT=NEEDS-ACTION"));
        assertThat(state()).as("%s", stored()).isEqualTo(state);
    }

    @Test
    void aShareesDismissalIsTheirOwn() {
        ann.put(path, Dav.event(uid, "X-SEAT:window")).expect(201);
        String shared = share(WRITE) + "one.ics";
        bob.edit(
                shared,
                text -> text.replace(
                        "END:VEVENT",
                        "X-MOZ-LASTACK:20270301T085600Z\nBEGIN:VALARM\nACTION:DISPLAY\nDESCRIPTION:x\nTRIGGER:-PT5M\nEND:VALARM\nEND:VEVENT"));
        assertThat(bob.get(shared)).contains("X-MOZ-LASTACK:20270301T085600Z", "X-SEAT:window");
        assertThat(ann.get(path)).doesNotContain("LASTACK");
    }

    @Test
    void aShareesEditLeavesLinesThatAreHiddenInOneInstance() {
        ann.put(
                        path,
                        Dav.wrap(Dav.component("VEVENT", uid, "DTSTART:20270301T090000Z", "RRULE:FREQ=DAILY")
                                + Dav.component(
                                        "VEVENT",
                                        uid,
                                        "RECURRENCE-ID:20270302T090000Z",
                                        "DTSTART:20270302T090000Z",
                                        "SUMMARY:Late",
                                        "X-MOZ-LASTACK:20270101T000000Z",
                                        "X-SEAT:window")))
                .expect(201);
        bob.edit(
                share(WRITE) + "one.ics",
                text -> text.replace("SUMMARY:Late", "SUMMARY:Later\nLAST-MODIFIED:20270202T000000Z"));
        assertThat(ann.get(path)).contains("SUMMARY:Later", "X-SEAT:window", "X-MOZ-LASTACK");
    }

    @Test
    void aTaskThatAWorkflowCompletedCanBeReopened() {
        String list = ann.make("chores", "VTODO");
        ann.put(list + "t", Dav.wrap(Dav.component("VTODO", uid))).expect(201);
        set("Task", stored(ann, "Task").path("id").asString(), "'workflowStatus': 'completed'");
        ann.edit(list + "t", text -> text.replace("STATUS:COMPLETED\n", ""));
        assertThat(ann.get(list + "t")).doesNotContain("COMPLETED");
    }

    @Test
    void aSingleInstanceIsTheSameInAnotherZone() {
        String id = create("'recurrenceId': '2027-03-01T09:00:00', 'recurrenceIdTimeZone': 'Europe/Berlin'");
        ann.edit(
                only(ann, calendar),
                text -> text.replaceAll("RECURRENCE-ID.*", "RECURRENCE-ID:20270301T080000Z")
                        .replace("Review", "Audit"));
        assertThat(List.of(
                        stored().path("id").asString(), stored().path("title").asString()))
                .containsExactly(id, "Audit");
    }

    @Test
    void writingBackASeriesWhoseRuleMissesItsStartChangesNothing() {
        create("'recurrenceRule': {'frequency': 'weekly', 'byDay': [{'day': 'tu'}], 'count': 3}");
        String state = state();
        ann.edit(only(ann, calendar), text -> text);
        assertThat(state()).isEqualTo(state);
    }

    @Test
    void anEventWithAZoneForItsEndCanBecomeAllDay() {
        create("'endTimeZone': 'Europe/Berlin'");
        ann.edit(
                only(ann, calendar),
                text -> text.replaceAll("DTSTART;.*", "DTSTART;VALUE=DATE:20270301")
                        .replaceAll("DTEND;.*", "DTEND;VALUE=DATE:20270302"));
        assertThat(stored().path("showWithoutTime").asBoolean()).isTrue();
    }

    @Test
    void oneOfTwoOwnersAddsALineWithMayWriteOwn() {
        create("""
                'participants': {'a': {'calendarAddress': 'mailto:%s', 'roles': {'owner': true}},
                'b': {'calendarAddress': 'mailto:%s', 'roles': {'owner': true}}}""", ann.user().email(), bob.user().email());
        String shared = only(bob, share("{'mayReadItems': true, 'mayWriteOwn': true}"));
        bob.edit(shared, text -> text.replace("END:VEVENT", "X-DESK:4\nEND:VEVENT"));
        assertThat(bob.get(shared)).contains("X-DESK:4");
    }
}
