package org.kalends.system.sharing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.kalends.json.Json;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class ShareNotificationTest extends SharedCalendar {
    @AfterEach
    void restore() {
        system.restore();
    }

    @Test
    void aShareTellsTheShareeWhoGaveWhat() {
        administer(owner.id(), "{'name': 'Olga'}");

        share(sharee.id(), READ);

        assertThat(notifications(owner)).isEmpty();
        assertThat(notifications(sharee)).singleElement().satisfies(notification -> {
            assertThat(Instant.parse(notification.path("created").asString()))
                    .isBeforeOrEqualTo(system.clock().instant());
            assertThat(notification.asObject().without(List.of("id", "created")))
                    .isEqualTo(Terse.json(
                            """
                    {'changedBy': {'name': 'Olga', 'email': '%s', 'principalId': '%s'}, 'objectType': 'Calendar',
                     'objectAccountId': '%s', 'objectId': '%s', 'name': 'Work', 'oldRights': null, 'newRights': %s}""",
                            owner.email(),
                            owner.id(),
                            owner.id(),
                            calendar,
                            seenBy(sharee).path("myRights")));
        });
        assertThat(pushedWith(sharee, sharee.id(), "ShareNotification")).containsExactly(sharee.id());
    }

    @Test
    void onlyAChangeToTheUsersOwnRightsCounts() {
        String group = group(sharee.id());
        share(sharee.id(), READ);
        share(group, READ);
        update(owner, "{'name': 'Office'}");
        share(group, READ_AND_SHARE);
        share(sharee.id(), "null");

        assertThat(history()).containsExactly("[] to [mayReadItems]", "[mayReadItems] to [mayReadItems, mayShare]");
    }

    @Test
    void freeBusyAloneIsNeverAnnounced() {
        share(sharee.id(), FREE_BUSY);
        share(sharee.id(), READ);
        update(owner, "{'name': 'Secret', 'shareWith': {'%s': %s}}", sharee.id(), FREE_BUSY);
        set(owner, "'destroy': ['%s']", calendar);

        assertThat(history()).containsExactly("[] to [mayReadItems]", "[mayReadItems] to []");
        assertThat(notifications(sharee).toString()).doesNotContain("Secret");
    }

    @Test
    void destroyingACalendarTellsEachShareeOnceByTheirOwnNameForIt() {
        share(sharee.id(), READ);
        share(group(sharee.id()), READ);
        update(sharee, "{'name': 'Theirs'}");

        set(owner, "'destroy': ['%s']", calendar);

        assertThat(notifications(sharee))
                .extracting(each -> each.path("name").asString())
                .containsExactly("Work", "Theirs");
    }

    @Test
    void joiningDisablingAndDeletingGroupsAreAnnouncedAsTheAdministrators() {
        String inner = group();
        share(group(inner), READ);

        administer(inner, "{'members': ['%s']}", sharee.id());
        administer(inner, "{'disabled': true}");
        administer(inner, "{'disabled': false}");
        delete(inner);

        assertThat(history())
                .containsExactly(
                        "[] to [mayReadItems]", "[mayReadItems] to []", "[] to [mayReadItems]", "[mayReadItems] to []");
        assertThat(notifications(sharee))
                .extracting(each -> each.path("changedBy"))
                .containsOnly(Terse.json("{'name': 'Administrator', 'email': null, 'principalId': null}"));
    }

    @Test
    void aChangeThatReachesTooManyThroughGroupsTellsOnlyThoseNamed() {
        User member = system.newUser();
        String group = group(Stream.concat(
                        Stream.of(member.id()), Stream.generate(this::group).limit(20))
                .toArray(String[]::new));
        String state = member.call("Principal/get", "{'ids': []}").path("state").asString();
        ObjectNode create = Json.object();
        IntStream.range(0, 100)
                .forEach(n -> create.set(
                        "k" + n,
                        Terse.json(
                                "{'name': 'New', 'shareWith': {'%s': %s, '%s': %s}}", group, READ, sharee.id(), READ)));

        set(owner, "'create': %s", create);

        assertThat(notifications(sharee)).hasSize(100);
        assertThat(notifications(member)).isEmpty();
        assertThat(get(member, "Calendar").path("list")).hasSize(100);
        assertThat(strings(member.call("Principal/changes", "{'sinceState': '%s'}", state)
                        .path("updated")))
                .containsExactly(owner.id());
    }

    @Test
    void eachUserDismissesTheirOwn() {
        User third = system.newUser();
        share(group(sharee.id(), third.id()), READ);
        JsonNode mine = notifications(sharee).get(0).path("id");
        JsonNode theirs = notifications(third).get(0).path("id");

        JsonNode result = sharee.call("ShareNotification/set", "{'destroy': [%s, %s]}", mine, theirs);

        assertThat(type(result.path("notDestroyed").path(theirs.asString()))).isEqualTo("notFound");
        assertThat(sharee.call("ShareNotification/changes", "{'sinceState': %s}", result.path("oldState"))
                        .path("destroyed"))
                .containsExactly(mine);
        assertThat(notifications(sharee)).isEmpty();
        assertThat(notifications(third)).hasSize(1);
    }

    @Test
    void creatingAndUpdatingAreForbidden() {
        share(sharee.id(), READ);

        assertThat(sharee.call(
                                "ShareNotification/set",
                                "{'create': {'k': {}}, 'update': {%s: {'name': 'x'}}}",
                                notifications(sharee).get(0).path("id"))
                        .findValuesAsString("type"))
                .containsExactly("forbidden", "forbidden");
    }

    @Test
    void queriesFilterAndSort() {
        share(sharee.id(), READ);
        JsonNode queryState = sharee.call("ShareNotification/query", "{}").path("queryState");
        system.clock().advance(Duration.ofHours(1));
        system.newUser().create("Calendar", "{'name': 'Other', 'shareWith': {'%s': %s}}", sharee.id(), READ);
        JsonNode first = notifications(sharee).get(0).path("id");
        JsonNode second = notifications(sharee).get(1).path("id");
        String created = notifications(sharee).get(1).path("created").asString();

        assertThat(query("'sort': [{'property': 'created', 'isAscending': false}]"))
                .containsExactly(second, first);
        assertThat(query("'filter': {'after': '%s'}", created)).containsExactly(second);
        assertThat(query("'filter': {'before': '%s'}", created)).containsExactly(first);
        assertThat(query("'filter': {'before': '%s'}", created.replace("Z", ".5Z")))
                .containsExactly(first, second);
        assertThat(query("'filter': {'objectType': 'Calendar', 'objectAccountId': '%s'}", owner.id()))
                .containsExactly(first);
        assertThat(query("'filter': {'objectType': 'Mailbox'}")).isEmpty();
        assertThat(sharee.call("ShareNotification/queryChanges", "{'sinceQueryState': %s}", queryState)
                        .path("added"))
                .isEqualTo(Terse.json("[{'id': %s, 'index': 1}]", second));
    }

    @Test
    void theOldestAreDisplacedAndTheRestExpire() {
        system.restart(
                Service.CALENDAR_SERVICE,
                Map.of(
                        "kalends.sharing.max-notifications", "2",
                        "kalends.sharing.keep-notifications-for", "1h",
                        "kalends.store.clean-up-interval", "200ms"));
        share(sharee.id(), READ);
        JsonNode state = sharee.call("ShareNotification/get", "{}").path("state");
        JsonNode oldest = notifications(sharee).get(0).path("id");

        share(sharee.id(), "null");
        share(sharee.id(), "{'mayRSVP': true}");
        assertThat(history()).containsExactly("[mayReadItems] to []", "[] to [mayRSVP]");

        system.clock().advance(Duration.ofHours(2));
        await().until(() -> notifications(sharee).isEmpty());
        JsonNode changes = sharee.call("ShareNotification/changes", "{'sinceState': %s}", state);
        assertThat(changes.path("destroyed")).containsExactly(oldest);
        assertThat(changes.path("created")).isEmpty();
    }

    private JsonNode query(String arguments, Object... values) {
        return sharee.call("ShareNotification/query", "{" + arguments + "}", values)
                .path("ids");
    }

    private List<String> history() {
        return notifications(sharee).stream()
                .map(each -> held(each.path("oldRights")) + " to " + held(each.path("newRights")))
                .toList();
    }
}
