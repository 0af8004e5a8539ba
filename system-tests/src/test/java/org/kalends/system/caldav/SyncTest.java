package org.kalends.system.caldav;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kalends.system.harness.Dav;
import org.kalends.system.harness.Seeds;
import org.kalends.system.harness.Xml;

class SyncTest extends Clients {
    private static String token(Dav client, String collection) {
        return client.propfind(collection, 0, "<D:sync-token/>").text("sync-token");
    }

    @Test
    void aSyncListsWhatChangedAndWhatWentUnderTheClientsNames() {
        for (String name : List.of("same", "edited", "gone")) {
            ann.put(calendar + name, Dav.event(name.equals("gone") ? uid : name))
                    .expect(201);
        }
        Xml first = ann.sync(calendar, "");
        assertThat(first.found()).hasSize(3);
        ann.put(calendar + "edited", Dav.event("edited", "SUMMARY:New")).expect(204);
        ann.user()
                .call(
                        "CalendarEvent/set",
                        "{'destroy': ['%s']}",
                        stored().path("id").asString());
        ann.put(calendar + "brief", Dav.event("brief")).expect(201);
        ann.user().http(calendar + "brief").delete().expect(204);
        Xml second = ann.sync(calendar, first.text("sync-token"));
        assertThat(second.found()).containsExactly(calendar + "edited");
        assertThat(second.withStatus(404)).containsExactlyInAnyOrder(calendar + "gone", calendar + "brief");
        assertThat(ann.sync(calendar, second.text("sync-token")).all("response"))
                .isEmpty();
    }

    @Test
    void theCtagMovesWithItsOwnCollectionAlone() {
        String work = ann.make("work", "VEVENT");
        Supplier<String> ctag = () -> ann.propfind(calendar, 0, "<CS:getctag/>").text("getctag");
        String before = ctag.get();
        ann.put(work + "a", Dav.event("a", "CLASS:CONFIDENTIAL")).expect(201);
        assertThat(ctag.get()).isEqualTo(before);
        create("'privacy': 'secret'");
        assertThat(ctag.get()).isNotEqualTo(before);
    }

    @Test
    void aChangeToTheOwnersOwnPropertiesIsTheirsAlone() {
        ann.put(path, Dav.event(uid)).expect(201);
        String shared = share(READ);
        String anns = token(ann, calendar);
        String bobs = token(bob, shared);
        update("'color': 'red'");
        assertThat(ann.sync(calendar, anns).found()).containsExactly(path);
        assertThat(token(bob, shared)).isEqualTo(bobs);
    }

    @Test
    void anEventThatTurnsSecretIsRemovedForASharee() {
        ann.put(path, Dav.event(uid)).expect(201);
        String shared = share(READ);
        String token = token(bob, shared);
        update("'privacy': 'secret'");
        assertThat(bob.sync(shared, token).withStatus(404)).containsExactly(shared + "one.ics");
    }

    @Test
    void aShareeLearnsNoNameThatAnEventGotWhileSecret() {
        ann.put(path, Dav.event(uid)).expect(201);
        String shared = share(READ);
        String token = token(bob, shared);
        update("'privacy': 'secret'");
        ann.move(path, calendar + "hidden.ics").send("MOVE").expect(201);
        assertThat(Xml.condition(bob.trySync(shared, token, ""), 403)).isEqualTo("valid-sync-token");
    }

    @Test
    void aRenameIsARemovalAndAChange() {
        create("");
        String old = only(ann, calendar);
        String token = token(ann, calendar);
        ann.move(old, path).send("MOVE").expect(201);
        Xml changes = ann.sync(calendar, token);
        assertThat(changes.withStatus(404)).containsExactly(old);
        assertThat(changes.found()).containsExactly(path);
        update("'title': 'New'");
        assertThat(ann.sync(calendar, changes.text("sync-token")).withStatus(404))
                .isEmpty();
    }

    @Test
    void aTokenOfAnotherCollectionOrServerIsRefused() {
        for (String token :
                List.of(token(ann, ann.make("work", "VEVENT")), "http://example.com/1", "urn:kalends:sync:x.y")) {
            assertThat(Xml.condition(ann.trySync(calendar, token, ""), 403)).isEqualTo("valid-sync-token");
        }
    }

    @Test
    void aTokenInTheIfHeaderGuardsAWrite() {
        String condition = "<" + calendar + "> (<" + token(ann, calendar) + ">)";
        ann.calendarBody(path, Dav.event("a"))
                .header("If", condition)
                .send("PUT")
                .expect(201);
        ann.calendarBody(calendar + "b", Dav.event("b"))
                .header("If", condition)
                .send("PUT")
                .expect(412);
    }

    @Test
    void aLimitedSyncGoesOnFromItsToken() {
        List<String> all = Stream.of("a", "b", "c").map(calendar::concat).toList();
        all.forEach(each -> ann.put(each, Dav.event(each)).expect(201));
        String limit = "<D:limit><D:nresults>2</D:nresults></D:limit>";
        Xml first = Xml.of(ann.trySync(calendar, "", limit).expect(207));
        Xml second =
                Xml.of(ann.trySync(calendar, first.text("sync-token"), limit).expect(207));
        assertThat(first.withStatus(507)).containsExactly(calendar);
        assertThat(second.withStatus(507)).isEmpty();
        assertThat(Stream.concat(first.found().stream(), second.found().stream()))
                .containsExactlyInAnyOrderElementsOf(all);
    }

    /** Few names and uids, so that each is used again, by both protocols. */
    @ParameterizedTest
    @MethodSource(Seeds.BY_EFFORT)
    void aClientThatFollowsTheSyncsHasWhatIsListed(long seed) {
        Random random = new Random(seed);
        List<String> collections = List.of(calendar, ann.make("work", "VEVENT"));
        List<String> calendarIds = ann.user()
                .call("Calendar/get", "{}")
                .path("list")
                .valueStream()
                .map(each -> each.path("id").asString())
                .toList();
        Supplier<String> anyPath = () -> collections.get(random.nextInt(2)) + random.nextInt(3);
        Map<String, String> held = new HashMap<>();
        String token = "";
        for (int step = 0; step < 60; step++) {
            String entry = "u" + random.nextInt(3);
            List<String> there = ann.list(collections.get(random.nextInt(2)));
            String existing = there.isEmpty() ? anyPath.get() : there.get(random.nextInt(there.size()));
            String id = ann.user()
                    .call("CalendarEvent/query", "{'filter': {'uid': '%s'}}", entry)
                    .at("/ids/0")
                    .asString("none");
            String calendarId = calendarIds.get(random.nextInt(2));
            switch (random.nextInt(7)) {
                case 0, 1 ->
                    assertThat(ann.put(anyPath.get(), Dav.event(entry, "SUMMARY:" + random.nextInt(2)))
                                    .status())
                            .isIn(201, 204, 409);
                case 2 ->
                    assertThat(ann.user().http(existing).delete().status()).isIn(204, 404);
                case 3, 4 ->
                    assertThat(ann.move(existing, anyPath.get())
                                    .send(random.nextInt(4) == 0 ? "COPY" : "MOVE")
                                    .status())
                            .isIn(201, 204, 403, 404, 409);
                case 5 ->
                    ann.user()
                            .call(
                                    "CalendarEvent/set",
                                    "{'update': {'%s': {'calendarIds': {'%s': true}}}}",
                                    id,
                                    calendarId);
                default ->
                    ann.user()
                            .call(
                                    "CalendarEvent/set",
                                    "{'create': {'k': {'uid': '%s', 'start': '2027-03-01T09:00:00', 'calendarIds': {'%s': true}}}, 'destroy': ['%s']}",
                                    entry,
                                    calendarId,
                                    id);
            }
            if (random.nextInt(4) == 0) {
                Xml changes = ann.sync(calendar, token);
                token = changes.text("sync-token");
                changes.withStatus(404).forEach(held::remove);
                changes.found()
                        .forEach(href -> held.put(href, changes.response(href).text("getetag")));
                assertThat(held)
                        .as("step %d", step)
                        .isEqualTo(ann.list(calendar).stream().collect(Collectors.toMap(href -> href, ann::etag)));
            }
        }
    }

    @Test
    void aShareeLearnsNoNameThatAnEventHadWhileSecret() {
        ann.put(calendar + "surprise.ics", Dav.event(uid, "CLASS:CONFIDENTIAL")).expect(201);
        String shared = share(READ);
        String token = token(bob, shared);
        ann.move(calendar + "surprise.ics", path).send("MOVE").expect(201);
        update("'privacy': 'public'");
        assertThat(Xml.condition(bob.trySync(shared, token, ""), 403)).isEqualTo("valid-sync-token");
    }
}
