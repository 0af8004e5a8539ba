package org.kalends.system.availability;

import static java.nio.file.StandardOpenOption.READ;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

/** Availability where free/busy is not open to everyone. */
class GrantsOnlyTest extends Calendars {
    @BeforeAll
    static void closeFreeBusy() {
        TestSystem.shared().restart(Service.EVENT_SERVICE, Map.of("kalends.sharing.free-busy-for-everyone", "false"));
    }

    @AfterAll
    static void restore() {
        TestSystem.shared().restore();
    }

    private String refusal(User caller, User principal) {
        return type(caller.error(GET, "{'id': '%s', %s}", principal.id(), WEEK));
    }

    @Test
    void onlyMayReadFreeBusyOpensItAndARevocationClosesItAtOnce() {
        event(ann, "01T09:00");
        assertThat(busy(ann, ann)).hasSize(1);
        assertThat(refusal(bob, ann)).isEqualTo("forbidden");

        share(ann, bob, FREE_BUSY);
        assertThat(busy(bob, ann)).hasSize(1);

        share(ann, bob, "{'mayReadItems': true}");
        assertThat(refusal(bob, ann)).isEqualTo("forbidden");
    }

    @Test
    void aGrantToAGroupCountsForItsMembers() {
        event(ann, "01T09:00");
        String team = group(bob.id());
        updateCalendar(ann, "{'shareWith': {'%s': %s}}", team, FREE_BUSY);
        assertThat(busy(bob, ann)).hasSize(1);

        administer(team, "{'members': []}");
        assertThat(refusal(bob, ann)).isEqualTo("forbidden");
    }

    @Test
    void onlyCalendarsWithTheRightCount() {
        User team = system.newUser();
        event(team, "03T09:00");
        share(team, ann, READ);
        include(ann, team, "all");
        eventIn(ann, ann.create("Calendar", "{'name': 'Home'}"), "02T09:00", "");
        event(ann, "01T09:00");
        share(ann, bob, FREE_BUSY);
        assertThat(busy(bob, ann)).containsExactly("01T09:00 01T10:00 confirmed");

        updateCalendar(team, "{'shareWith/%s': %s}", bob.id(), FREE_BUSY);
        assertThat(busy(bob, ann)).containsExactly("01T09:00 01T10:00 confirmed", "03T09:00 03T10:00 confirmed");
    }

    @Test
    void anOwnerDoesNotLearnWhetherAShareeIncludesTheirCalendar() {
        share(bob, ann, READ);
        include(ann, bob, "all");

        assertThat(refusal(bob, ann)).isEqualTo("forbidden");
    }

    @Test
    void findTimesNamesThoseItCouldNotConsiderAndOffersNoSuchRoom() {
        event(ann, "01T00:00");
        String room = principal("{'type': 'location', 'name': 'Closed'}");
        String search = "{'requiredIds': ['%s', '%s'], 'roomIds': %s, 'duration': 'PT1H', 'limit': 1, %s}";

        JsonNode found = bob.call(FIND, search, ann.id(), bob.id(), "null", WEEK);
        JsonNode withRoom = bob.call(FIND, search, ann.id(), bob.id(), "['" + room + "']", WEEK);

        assertThat(strings(found.path("forbiddenIds"))).containsExactly(ann.id());
        assertThat(found.at("/list/0")).isEqualTo(Terse.json("""
                {'utcStart': '2027-03-01T00:00:00Z', 'utcEnd': '2027-03-01T01:00:00Z',
                 'freeIds': ['%s'], 'tentativeIds': [], 'busyIds': [], 'roomIds': []}""", bob.id()));
        assertThat(strings(withRoom.path("forbiddenIds"))).containsExactly(ann.id(), room);
        assertThat(withRoom.required("list")).isEmpty();
    }
}
