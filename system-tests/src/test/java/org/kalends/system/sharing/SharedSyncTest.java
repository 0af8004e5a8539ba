package org.kalends.system.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.system.calendar.Together;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

class SharedSyncTest extends SharedCalendar {
    private static final List<String> GRANTS =
            List.of("null", "null", "{}", FREE_BUSY, READ, READ_AND_SHARE, "{'mayRSVP': true}");

    @Test
    void aShareIsCreatedAndARevocationDestroyed() {
        share(owner.defaultCalendarId(), sharee.id(), READ);
        String before = state(sharee);

        share(sharee.id(), READ);
        assertThat(strings(changes(sharee, before).path("created"))).containsExactly(calendar);

        String shared = state(sharee);
        share(sharee.id(), FREE_BUSY);
        assertThat(strings(changes(sharee, shared).path("destroyed"))).containsExactly(calendar);
        assertThat(changes(sharee, before).toString()).doesNotContain(calendar);
    }

    @Test
    void aShareesStateStaysThroughWhatTheyCannotSee() {
        User third = system.newUser();
        share(sharee.id(), READ);
        update(sharee, "{'color': 'blue'}");
        String state = state(sharee);

        share(third.id(), READ);
        update(third, "{'isSubscribed': true, 'name': 'Theirs'}");
        update(owner, "{'sortOrder': 4, 'isVisible': false, 'color': 'green'}");
        owner.create("Calendar", "{'name': 'Hidden', 'shareWith': {'%s': %s}}", sharee.id(), FREE_BUSY);

        assertThat(state(sharee)).isEqualTo(state);
    }

    @Test
    void membersOfOneGroupKeepTheirStatesApart() {
        User third = system.newUser();
        share(group(sharee.id(), third.id()), READ);
        List<String> before = List.of(state(owner), state(sharee));

        update(third, "{'color': 'blue'}");

        assertThat(List.of(state(owner), state(sharee))).isEqualTo(before);
    }

    @Test
    void aChangeIsPushedToTheOwnerAndTheSubscribers() {
        User member = system.newUser();
        share(group(member.id()), READ);
        share(sharee.id(), READ);
        subscribe(member);

        update(owner, "{'description': 'New'}");

        assertThat(pushedWith(member, owner.id(), "Calendar")).containsExactlyInAnyOrder(owner.id(), member.id());
    }

    @Test
    void aShareesOwnChangeIsPushedToThemAlone() {
        share(sharee.id(), READ);
        subscribe(sharee);

        assertThat(pushedWith(sharee, owner.id(), "Calendar")).containsExactly(sharee.id());
    }

    @Test
    void joiningAGroupIsPushedWhereTheUserIsSubscribed() {
        String group = group();
        share(owner.defaultCalendarId(), group, READ);
        share(sharee.id(), READ);
        subscribe(sharee);

        administer(group, "{'members': ['%s']}", sharee.id());

        assertThat(pushedWith(sharee, owner.id(), "Calendar")).containsExactly(sharee.id());
    }

    @Test
    void twoUsersCanShareWithEachOtherAtOnce() {
        List<JsonNode> results = Together.run(8, n -> {
            User from = n % 2 == 0 ? owner : sharee;
            User to = n % 2 == 0 ? sharee : owner;
            return from.call(
                    "Calendar/set", "{'create': {'k': {'name': 'New', 'shareWith': {'%s': %s}}}}", to.id(), READ);
        });

        assertThat(results).allMatch(result -> result.path("created").has("k"));
        assertThat(List.of(notifications(owner).size(), notifications(sharee).size()))
                .containsOnly(4);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void aCopyKeptByChangesEqualsGetAndNamesNothingHidden(long seed) {
        Random random = new Random(seed);
        User third = system.newUser();
        String inner = group(sharee.id());
        String outer = group(inner, third.id());
        List<User> users = List.of(owner, sharee, third);
        List<String> holders = List.of(sharee.id(), third.id(), inner, outer);
        List<String> calendars = List.of(calendar, owner.create("Calendar", "{'name': 'Other'}"));
        share(owner.defaultCalendarId(), outer, READ);
        List<Copy> copies = users.stream().map(Copy::new).toList();

        for (int step = 0; step < 60; step++) {
            String id = pick(calendars, random);
            switch (random.nextInt(5)) {
                case 0, 1 -> share(id, pick(holders, random), pick(GRANTS, random));
                case 2 -> set(owner, "'onSuccessSetIsDefault': '%s'", id);
                default ->
                    set(
                            pick(users, random),
                            "'update': {'%s': %s}",
                            id,
                            pick(
                                    List.of(
                                            "{'color': 'blue'}",
                                            "{'color': null}",
                                            "{'name': 'N" + step + "'}",
                                            "{'sortOrder': " + step + "}"),
                                    random));
            }
            copies.stream().filter(unused -> random.nextBoolean()).forEach(Copy::follow);
        }
        copies.forEach(Copy::follow);
    }

    private static <T> T pick(List<T> list, Random random) {
        return list.get(random.nextInt(list.size()));
    }

    private final class Copy {
        private final User user;
        private final Map<String, JsonNode> calendars;
        private String state;

        Copy(User user) {
            this.user = user;
            this.calendars = fetch();
            this.state = state(user);
        }

        void follow() {
            Map<String, JsonNode> now = fetch();
            JsonNode changes = changes(user, state);
            for (String id : strings(changes.path("created"))) {
                assertThat(now).containsKey(id);
                assertThat(calendars.put(id, now.get(id))).isNull();
            }
            for (String id : strings(changes.path("updated"))) {
                assertThat(calendars.put(id, now.get(id))).isNotNull();
            }
            strings(changes.path("destroyed"))
                    .forEach(id -> assertThat(calendars.remove(id)).isNotNull());
            state = changes.path("newState").asString();
            assertThat(calendars).isEqualTo(now);
        }

        private Map<String, JsonNode> fetch() {
            Map<String, JsonNode> all = new HashMap<>();
            get(user, "Calendar")
                    .path("list")
                    .forEach(each -> all.put(each.path("id").asString(), each));
            return all;
        }
    }
}
