package org.kalends.system.caldav;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.kalends.json.Json;
import org.kalends.system.harness.Dav;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** For each test: two people with a CalDAV client each, and the path of a resource in the first one's calendar. */
abstract class Clients {
    static final String READ = "{'mayReadItems': true, 'mayReadFreeBusy': true}";
    static final String WRITE =
            "{'mayReadItems': true, 'mayReadFreeBusy': true, 'mayWriteAll': true, 'mayWriteOwn': true, 'mayUpdatePrivate': true, 'mayRSVP': true}";

    final TestSystem system = TestSystem.shared();
    final Dav ann = new Dav(system.newUser());
    final Dav bob = new Dav(system.newUser());
    final String uid = UUID.randomUUID().toString();
    final String calendar = ann.calendar();
    final String path = calendar + "one.ics";

    /** Through JMAP, in Ann's calendar, with the test's uid unless the members have another. Returns the id. */
    String create(String members, Object... values) {
        ObjectNode event = Terse.json(
                        "{'calendarIds': {'%s': true}, 'uid': '%s', 'title': 'Review', 'start': '2027-03-01T09:00:00', 'duration': 'PT1H', 'timeZone': 'Europe/Berlin'}",
                        ann.user().defaultCalendarId(), uid)
                .asObject();
        return ann.user()
                .create(
                        "CalendarEvent",
                        "%s",
                        event.setAll(Terse.json("{" + members + "}", values).asObject()));
    }

    /** The path of the one resource in a collection. */
    static String only(Dav client, String collection) {
        List<String> paths = client.list(collection);
        assertThat(paths).hasSize(1);
        return paths.get(0);
    }

    /** The user's own entry with the test's uid, or a missing node. */
    JsonNode stored(Dav client, String type) {
        return client.user()
                .call(type + "/get", "{}")
                .path("list")
                .valueStream()
                .filter(each -> each.path("uid").asString().equals(uid))
                .findFirst()
                .orElse(Json.object().path("none"));
    }

    JsonNode stored() {
        return stored(ann, "CalendarEvent");
    }

    void update(String patch, Object... values) {
        set("CalendarEvent", stored().path("id").asString(), patch, values);
    }

    void set(String type, String id, String patch, Object... values) {
        JsonNode response =
                ann.user().call(type + "/set", "{'update': {'%s': %s}}", id, Terse.json("{" + patch + "}", values));
        assertThat(response.path("updated").has(id)).as("%s", response).isTrue();
    }

    String state() {
        return ann.user().call("CalendarEvent/get", "{'ids': []}").path("state").asString();
    }

    /** Returns the path of Ann's calendar in Bob's home. */
    String share(String rights) {
        set(
                "Calendar",
                ann.user().defaultCalendarId(),
                "'shareWith': {'%s': %s}",
                bob.user().id(),
                rights);
        return bob.collection(ann.user().defaultCalendarId());
    }

    static <T> T eventually(Callable<T> read, Predicate<T> wanted) {
        return await().atMost(Duration.ofSeconds(60))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .until(read, wanted);
    }
}
