package org.kalends.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.kalends.system.privacy.Seat.outcome;
import static org.kalends.system.privacy.Seat.texts;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.Service;
import org.kalends.contracts.directory.Right;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Json;
import org.kalends.system.harness.Terse;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Draft-26 section 7. */
class EventNotificationTest extends SharedCalendar {
    private static final String TYPE = "CalendarEventNotification";

    @BeforeEach
    void aSubscribedWriter() {
        grant(WRITER);
        sharee.updateCalendar(calendar, "'isSubscribed': true");
    }

    private static List<String> each(Seat seat, String pointer) {
        return seat.notifications().stream()
                .map(each -> each.at(pointer).asString(""))
                .toList();
    }

    @Test
    void othersHearWhoCreatedUpdatedAndDestroyedAnEvent() {
        String id = sharee.create(calendar, "'title': 'Lunch'");
        sharee.update(id, "'title': 'Dinner'");
        sharee.tryDestroy(id);

        assertThat(each(owner, "/type")).containsExactly("created", "updated", "destroyed");
        assertThat(each(owner, "/event/title")).containsExactly("Lunch", "Lunch", "Dinner");
        assertThat(each(owner, "/eventPatch/title")).containsExactly("", "Dinner", "");
        assertThat(each(owner, "/calendarEventId")).containsOnly(id);
        assertThat(each(owner, "/changedBy/principalId"))
                .containsOnly(sharee.user().id());
        assertThat(each(owner, "/changedBy/email")).containsOnly(sharee.user().email());
        assertThat(sharee.notifications()).isEmpty();
    }

    @Test
    void oneWhoIsNotSubscribedHearsNothing() {
        sharee.updateCalendar(calendar, "'isSubscribed': false");

        owner.create(calendar, "");

        assertThat(sharee.notifications()).isEmpty();
    }

    @Test
    void perUserPropertiesNeitherNotifyNorShow() {
        String id = owner.create(calendar, "'color': 'teal'");

        owner.update(id, "'color': 'plum'");

        assertThat(each(sharee, "/event/color")).containsExactly("");
    }

    @ParameterizedTest
    @ValueSource(strings = {"private", "secret"})
    void hidingAnEventWithdrawsWhatWasSaidOfIt(String privacy) {
        String id = owner.create(calendar, "'title': 'Oncologist'");

        owner.update(id, "'privacy': '" + privacy + "'");
        owner.update(id, "'title': 'Results'");

        assertThat(sharee.notifications()).isEmpty();
    }

    @Test
    void aMoveOutOfSightIsADestroyThatShowsNothingNew() {
        String id = owner.create(calendar, "");

        owner.update(
                id, "'title': 'Oncologist', 'calendarIds': {'" + owner.user().defaultCalendarId() + "': true}");

        assertThat(each(sharee, "/type")).containsExactly("created", "destroyed");
        assertThat(sharee.notifications().toString()).doesNotContain("Oncologist");
    }

    @Test
    void aLaterGrantUncoversNoEarlierVersion() {
        String other = owner.newCalendar();
        String id = owner.create(other, "'title': 'Oncologist'");
        owner.update(id, "'title': 'Errand', 'calendarIds': {'" + calendar + "': true}");

        owner.share(other, Map.of(sharee.user().id(), READER));

        assertThat(each(sharee, "/event/title")).containsExactly("Errand");
    }

    @Test
    void theyGoWithTheRightToRead() {
        owner.create(calendar, "");

        grant(Set.of(Right.READ_FREE_BUSY, Right.RSVP));

        assertThat(sharee.call(TYPE + "/get", "").path("list")).isEmpty();
    }

    @Test
    void eachUserDismissesTheirOwn() {
        Seat third = newColleague();
        owner.share(calendar, Map.of(sharee.user().id(), READER, third.user().id(), WRITER));
        third.create(calendar, "");
        String id = each(owner, "/id").get(0);

        assertThat(outcome(third.call(TYPE + "/set", "'destroy': ['%s']", id))).isEqualTo("notFound");
        assertThat(outcome(sharee.call(TYPE + "/set", "'destroy': ['%s']", id))).isEqualTo("ok");

        assertThat(sharee.notifications()).isEmpty();
        assertThat(each(owner, "/id")).containsExactly(id);
    }

    @Test
    void theyCanBeNeitherCreatedNorUpdated() {
        owner.create(calendar, "");

        assertThat(outcome(sharee.call(TYPE + "/set", "'create': {'k': {}}"))).isEqualTo("forbidden");
        assertThat(outcome(sharee.call(
                        TYPE + "/set",
                        "'update': {'%s': {'comment': 'x'}}",
                        each(sharee, "/id").get(0))))
                .isEqualTo("forbidden");
    }

    @Test
    void changesAndQueryChangesFollowArrivalsAndDismissals() {
        owner.create(calendar, "");
        String first = each(sharee, "/id").get(0);
        String state = sharee.call(TYPE + "/get", "").path("state").asString();
        String queryState = sharee.call(TYPE + "/query", "").path("queryState").asString();

        owner.create(calendar, "");
        sharee.call(TYPE + "/set", "'destroy': ['%s']", first);

        JsonNode changes = sharee.call(TYPE + "/changes", "'sinceState': '%s'", state);
        assertThat(texts(changes.path("created"))).isEqualTo(each(sharee, "/id"));
        assertThat(texts(changes.path("destroyed"))).containsExactly(first);
        JsonNode moves = sharee.call(TYPE + "/queryChanges", "'sinceQueryState': '%s'", queryState);
        assertThat(texts(moves.path("removed"))).contains(first);
        assertThat(moves.path("added").findValuesAsString("id")).isEqualTo(each(sharee, "/id"));
    }

    @Test
    void everyFilterAndBothOrdersWork() {
        String lunch = owner.create(calendar, "");
        try {
            system.clock().advance(Duration.ofMinutes(1));
            owner.update(lunch, "'title': 'Lunch'");
            owner.create(calendar, "");
        } finally {
            system.restore();
        }
        List<String> ids = each(sharee, "/id");
        String later = each(sharee, "/created").get(1);

        assertThat(query("'filter': {'after': '" + later + "'}")).isEqualTo(ids.subList(1, 3));
        assertThat(query("'filter': {'before': '" + later + "'}")).isEqualTo(ids.subList(0, 1));
        assertThat(query("'filter': {'type': 'updated'}")).isEqualTo(ids.subList(1, 2));
        assertThat(query("'filter': {'calendarEventIds': ['" + lunch + "']}")).isEqualTo(ids.subList(0, 2));
        assertThat(query("'sort': [{'property': 'created', 'isAscending': false}]"))
                .containsExactly(ids.get(2), ids.get(1), ids.get(0));
    }

    @Test
    void theOldestGoesAtTheCap() {
        owner.create(calendar, "'title': 'Oldest'");
        ObjectNode many = Json.object();
        for (int i = 0; i < 1000; i++) {
            many.set("k" + i, Terse.json("{'calendarIds': {'%s': true}, 'start': '2027-03-01T09:00:00'}", calendar));
        }

        owner.call("CalendarEvent/set", "'create': %s", many);

        assertThat(each(sharee, "/event/title")).hasSize(1000).doesNotContain("Oldest");
    }

    @Test
    void theyExpire() {
        owner.create(calendar, "");
        assertThat(sharee.notifications()).hasSize(1);
        try {
            system.restart(Service.EVENT_SERVICE, Map.of("kalends.store.clean-up-interval", "200ms"));
            system.clock().advance(Duration.ofDays(91));

            await().atMost(Duration.ofSeconds(30))
                    .until(() -> sharee.notifications().isEmpty());
        } finally {
            system.restore();
        }
    }

    @Test
    void aSubscriberIsSentTheStateThatTheirGetGives() {
        owner.create(calendar, "");
        String state = sharee.state();

        assertThat(system.kafka()
                        .await(Topic.STATE_CHANGES, message -> message.value().contains(state))
                        .value())
                .contains(sharee.user().id());
    }

    private List<String> query(String arguments) {
        return texts(sharee.call(TYPE + "/query", arguments).path("ids"));
    }
}
