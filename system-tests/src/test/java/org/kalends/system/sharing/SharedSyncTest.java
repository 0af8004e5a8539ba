package org.kalends.system.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.kalends.system.calendar.Together;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

class SharedSyncTest extends SharedCalendar {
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
}
