package org.kalends.system.caldav;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.system.harness.Dav;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Xml;

class ResourceTest extends Clients {
    @ParameterizedTest
    @ValueSource(
            strings = {"one.ics", "no-suffix", "a%20b%2Fc%3Bd@e+f%25.ics", "%E6%97%A5%E7%A8%8B.ics", "kalends-1.ics"})
    void aResourceKeepsItsNameThroughAJmapEdit(String name) {
        ann.put(calendar + name, Dav.event(uid, "SUMMARY:Review")).expect(201);
        update("'title': 'Moved'");
        assertThat(ann.list(calendar)).containsExactly(calendar + name);
        assertThat(ann.get(calendar + name)).contains("SUMMARY:Moved");
    }

    @Test
    void anEventFromJmapIsAResourceWithItsZone() {
        create("'uid': 'a/b c'");
        assertThat(ann.get(only(ann, calendar)))
                .contains("UID:a/b c", "DTSTART;TZID=Europe/Berlin:20270301T090000", "BEGIN:VTIMEZONE");
    }

    @Test
    void aVtodoIsATask() {
        String task = ann.make("chores", "VTODO") + "t.ics";
        ann.put(task, Dav.wrap(Dav.component("VTODO", uid, "SUMMARY:Bins", "DUE;VALUE=DATE:20270301")))
                .expect(201);
        ann.edit(task, text -> text.replace("SUMMARY:Bins", "SUMMARY:Bins\nSTATUS:COMPLETED"));
        assertThat(stored(ann, "Task").path("progress").asString()).isEqualTo("completed");
    }

    @Test
    void aPutHasAnEtagOnlyIfWhatWasSentIsWhatIsStored() {
        assertThat(ann.put(path, Dav.event(uid)).expect(201).header("ETag")).isNull();
        Http.Reply got = ann.user().http(path).get();
        assertThat(ann.put(path, got.text()).expect(204).header("ETag")).isEqualTo(got.header("ETag"));
    }

    @Test
    void conditionsAreJudgedByTheEtag() {
        ann.calendarBody(path, Dav.event(uid))
                .header("If-Match", "*")
                .send("PUT")
                .expect(412);
        ann.calendarBody(path, Dav.event(uid))
                .header("If-None-Match", "*")
                .send("PUT")
                .expect(201);
        ann.calendarBody(path, Dav.event(uid))
                .header("If-None-Match", "*")
                .send("PUT")
                .expect(412);
        String old = ann.etag(path);
        ann.user().http(path).header("If-None-Match", old).get().expect(304);
        update("'title': 'New'");
        ann.calendarBody(path, Dav.event(uid))
                .header("If-Match", old)
                .send("PUT")
                .expect(412);
        ann.user().http(path).header("If-Match", old).delete().expect(412);
        ann.user().http(path).header("If", "([" + old + "])").delete().expect(412);
        ann.user().http(path).header("If-Match", ann.etag(path)).delete().expect(204);
        ann.user().http(path).get().expect(404);
    }

    @Test
    void ofConcurrentWritesWithOneEtagJustOneWins() {
        ann.put(path, Dav.event(uid)).expect(201);
        String etag = ann.etag(path);
        List<CompletableFuture<Integer>> writes = IntStream.range(0, 6)
                .mapToObj(n -> CompletableFuture.supplyAsync(
                        () -> ann.calendarBody(path, Dav.event(uid, "SUMMARY:" + n))
                                .header("If-Match", etag)
                                .send("PUT")
                                .status(),
                        work -> new Thread(work).start()))
                .toList();
        assertThat(writes.stream().map(CompletableFuture::join))
                .containsExactlyInAnyOrder(204, 412, 412, 412, 412, 412);
    }

    @Test
    void headHasTheHeadersOfGet() {
        ann.put(path, Dav.event(uid)).expect(201);
        Http.Reply head = ann.user().http(path).send("HEAD").expect(200);
        assertThat(head.header("Content-Length"))
                .isEqualTo(Integer.toString(ann.user().http(path).get().bytes().length));
    }

    static Stream<Arguments> invalid() {
        String event = Dav.component("VEVENT", "u", "DTSTART:20270301T090000Z");
        return Stream.of(
                Arguments.of("hello", "valid-calendar-data"),
                Arguments.of(Dav.event("u").replace("END:VCALENDAR\n", ""), "valid-calendar-data"),
                Arguments.of(Dav.event("u").replace("UID:u\n", ""), "valid-calendar-data"),
                Arguments.of(Dav.wrap(Dav.component("VEVENT", "u", "DTSTART:never")), "valid-calendar-data"),
                Arguments.of(Dav.wrap(""), "valid-calendar-object-resource"),
                Arguments.of(Dav.wrap(event + event.replace("UID:u", "UID:v")), "valid-calendar-object-resource"),
                Arguments.of(Dav.wrap(event + Dav.component("VTODO", "u")), "valid-calendar-object-resource"),
                Arguments.of(Dav.wrap("METHOD:REQUEST\n" + event), "valid-calendar-object-resource"),
                Arguments.of(Dav.wrap(Dav.component("VTODO", "u")), "supported-calendar-component"),
                Arguments.of(Dav.event("u", "DESCRIPTION:" + "x".repeat(1_000_000)), "max-resource-size"));
    }

    @ParameterizedTest(name = "{index}: {1}")
    @MethodSource("invalid")
    void whatIsNoResourceIsRefusedWithItsCondition(String body, String condition) {
        assertThat(Xml.condition(ann.put(path, body), 403)).isEqualTo(condition);
        assertThat(ann.list(calendar)).isEmpty();
    }

    @Test
    void aUidIsInACalendarOnce() {
        ann.put(path, Dav.event(uid)).expect(201);
        assertThat(Xml.of(ann.put(calendar + "two.ics", Dav.event(uid)).expect(409))
                        .text("no-uid-conflict"))
                .isEqualTo(path);
    }

    @Test
    void aResourceKeepsItsUid() {
        ann.put(path, Dav.event(uid)).expect(201);
        assertThat(Xml.condition(ann.put(path, Dav.event("other")), 409)).isEqualTo("no-uid-conflict");
    }

    @Test
    void theDefaultNameOfAnotherUidCannotBeChosen() {
        ann.put(calendar + "kalends-YWJj.ics", Dav.event(uid)).expect(403);
        ann.put(calendar + "kalends-YWJj.ics", Dav.event("abc")).expect(201);
    }

    @Test
    void aPutIntoAnotherCalendarAndADeleteMoveTheSameEvent() {
        String id = create("'example.com:mine': 1");
        String from = only(ann, calendar);
        String to = ann.make("work", "VEVENT") + "moved.ics";
        ann.put(to, ann.get(from).replace("Review", "Other")).expect(409);
        ann.put(to, ann.get(from)).expect(201);
        ann.user().http(from).delete().expect(204);
        assertThat(stored().path("id").asString()).isEqualTo(id);
        assertThat(ann.list(calendar)).isEmpty();
        assertThat(ann.get(to)).contains(uid);
    }

    @Test
    void moveChangesTheCalendarAndTheNameOfTheSameEvent() {
        ann.put(path, Dav.event(uid)).expect(201);
        String id = stored().path("id").asString();
        String work = ann.make("work", "VEVENT");
        ann.move(path, "http://example.com" + work + "two.ics").send("MOVE").expect(201);
        assertThat(ann.list(work)).containsExactly(work + "two.ics");
        assertThat(ann.list(calendar)).isEmpty();
        assertThat(stored().path("id").asString()).isEqualTo(id);
    }

    @Test
    void moveNeverReplacesAResourceWithAnotherUid() {
        ann.put(path, Dav.event(uid)).expect(201);
        ann.put(calendar + "two.ics", Dav.event("other")).expect(201);
        ann.move(path, calendar + "two.ics")
                .header("Overwrite", "F")
                .send("MOVE")
                .expect(412);
        assertThat(Xml.condition(ann.move(path, calendar + "two.ics").send("MOVE"), 409))
                .isEqualTo("no-uid-conflict");
        assertThat(ann.get(calendar + "two.ics")).contains("UID:other");
        assertThat(ann.get(path)).contains(uid);
    }

    @Test
    void moveGoesIntoASharedCalendar() {
        String shared = share(WRITE);
        bob.put(bob.calendar() + "a.ics", Dav.event(uid)).expect(201);
        bob.move(bob.calendar() + "a.ics", shared + "one.ics").send("MOVE").expect(201);
        assertThat(ann.get(path)).contains(uid);
        assertThat(bob.list(bob.calendar())).isEmpty();
    }

    @Test
    void aMoveOutOfAReadOnlyCalendarLeavesNoCopy() {
        ann.put(path, Dav.event(uid)).expect(201);
        bob.move(share(READ) + "one.ics", bob.calendar() + "a.ics").send("MOVE").expect(403);
        assertThat(bob.list(bob.calendar())).isEmpty();
    }

    @Test
    void singleInstancesOfOneUidAreOneResource() {
        String first = Dav.component("VEVENT", uid, "RECURRENCE-ID:20270301T090000Z", "DTSTART:20270301T090000Z");
        ann.put(path, Dav.wrap(first + first.replace("20270301", "20270308"))).expect(201);
        assertThat(ann.get(only(ann, calendar)))
                .contains("RECURRENCE-ID:20270301T090000Z", "RECURRENCE-ID:20270308T090000Z");
        ann.put(path, Dav.wrap(first)).expect(204);
        assertThat(ann.user().call("CalendarEvent/get", "{}").path("list")).hasSize(1);
    }

    @Test
    void aReaderCanNeitherWriteNorDelete() {
        ann.put(path, Dav.event(uid)).expect(201);
        String shared = share(READ);
        assertThat(Xml.condition(bob.put(shared + "one.ics", Dav.event(uid, "SUMMARY:Mine")), 403))
                .isEqualTo("need-privileges");
        bob.put(shared + "new.ics", Dav.event("new")).expect(403);
        bob.user().http(shared + "one.ics").delete().expect(403);
        bob.move(shared + "one.ics", shared + "two.ics").send("MOVE").expect(403);
    }

    @Test
    void aShareeCannotTakeTheNameOfASecretEvent() {
        ann.put(path, Dav.event(uid, "CLASS:CONFIDENTIAL")).expect(201);
        String shared = share(WRITE);
        bob.user().http(shared + "one.ics").get().expect(404);
        bob.put(shared + "one.ics", Dav.event("new")).expect(403);
        assertThat(ann.get(path)).contains(uid);
    }

    @Test
    void aPutNeedsItsCollection() {
        ann.put(ann.home() + "none/a.ics", Dav.event(uid)).expect(409);
    }
}
