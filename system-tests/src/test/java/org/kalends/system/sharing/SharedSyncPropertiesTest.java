package org.kalends.system.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.contracts.directory.Right;
import org.kalends.system.harness.Kind;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

/** Random shares, revocations and changes by several users, of calendars or task lists. */
@ParameterizedClass
@CsvSource({"EVENTS, 1", "TASKS, 2"})
class SharedSyncPropertiesTest extends SharedCalendar {
    private static final List<Set<Right>> GRANTS = List.of(
            Set.of(),
            Set.of(Right.READ_FREE_BUSY),
            Set.of(Right.READ_ITEMS),
            Set.of(Right.READ_ITEMS, Right.SHARE),
            Set.of(Right.RSVP));

    private final Random random;

    SharedSyncPropertiesTest(Kind kind, long seed) {
        super(kind);
        this.random = new Random(seed);
    }

    @Test
    void aCopyKeptByChangesEqualsGetAndNamesNothingHidden() {
        User third = system.newUser();
        String inner = group(sharee.id());
        String outer = group(inner, third.id());
        List<User> users = List.of(owner, sharee, third);
        List<String> holders = List.of(sharee.id(), third.id(), inner, outer);
        List<String> calendars = List.of(calendar, owner.create(kind.collection(), "{'name': 'Other'}"));
        share(kind.firstCollection(owner), outer, READ);
        List<Copy> copies = users.stream().map(Copy::new).toList();

        for (int step = 0; step < 60; step++) {
            String id = pick(calendars, random);
            switch (random.nextInt(5)) {
                case 0, 1 ->
                    share(
                            id,
                            pick(holders, random),
                            random.nextInt(4) == 0
                                    ? "null"
                                    : kind.rights(pick(GRANTS, random)).toString());
                case 2 -> set(owner, kind.promoting(owner, id, "'description': 'D" + step + "'"));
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
            get(user, kind.collection())
                    .path("list")
                    .forEach(each -> all.put(each.path("id").asString(), each));
            return all;
        }
    }
}
