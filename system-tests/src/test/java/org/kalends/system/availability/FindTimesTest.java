package org.kalends.system.availability;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

class FindTimesTest extends Calendars {
    private static final String MORNING =
            "'utcStart': '2027-03-01T09:00:00Z', 'utcEnd': '2027-03-01T14:00:00Z', 'duration': 'PT1H', 'step': 'PT1H'";

    private static List<String> starts(JsonNode response) {
        return response.required("list")
                .valueStream()
                .map(slot -> time(slot, "utcStart"))
                .toList();
    }

    @Test
    void slotsAreRankedAndSayWhoIsFree() {
        event(ann, "01T09:00");
        event(ann, "01T10:00", "'status': 'tentative'");
        event(bob, "01T11:00");
        event(bob, "01T12:00", "'status': 'tentative'");

        JsonNode found =
                ann.call(FIND, "{'requiredIds': ['%s'], 'optionalIds': ['%s'], %s}", ann.id(), bob.id(), MORNING);

        assertThat(found).isEqualTo(Terse.json("""
                {'accountId': '%1$s', 'requiredIds': ['%1$s'], 'optionalIds': ['%2$s'], 'forbiddenIds': [], 'total': 4, 'list': [
                  {'utcStart': '2027-03-01T13:00:00Z', 'utcEnd': '2027-03-01T14:00:00Z',
                   'freeIds': ['%1$s', '%2$s'], 'tentativeIds': [], 'busyIds': [], 'roomIds': []},
                  {'utcStart': '2027-03-01T12:00:00Z', 'utcEnd': '2027-03-01T13:00:00Z',
                   'freeIds': ['%1$s'], 'tentativeIds': ['%2$s'], 'busyIds': [], 'roomIds': []},
                  {'utcStart': '2027-03-01T11:00:00Z', 'utcEnd': '2027-03-01T12:00:00Z',
                   'freeIds': ['%1$s'], 'tentativeIds': [], 'busyIds': ['%2$s'], 'roomIds': []},
                  {'utcStart': '2027-03-01T10:00:00Z', 'utcEnd': '2027-03-01T11:00:00Z',
                   'freeIds': ['%2$s'], 'tentativeIds': ['%1$s'], 'busyIds': [], 'roomIds': []}]}""", ann.id(), bob.id()));
    }

    @Test
    void slotsFollowTheOverlapOfWorkingHoursAsOneZoneChangesItsClocks() {
        String hours =
                "{'timeZone': '%s', 'workingHours': [{'days': ['mo', 'tu', 'we', 'th', 'fr'], 'start': '09:00', 'end': '17:00'}]}";
        administer(ann.id(), hours, "Europe/Berlin");
        administer(bob.id(), hours, "America/New_York");

        JsonNode found = ann.call(
                FIND,
                "{'requiredIds': ['%s', '%s'], 'duration': 'PT2H', 'utcStart': '2027-03-12T00:00:00Z', 'utcEnd': '2027-03-16T00:00:00Z'}",
                ann.id(),
                bob.id());

        assertThat(starts(found)).containsExactly("12T14:00", "15T13:00", "15T13:30", "15T14:00");
    }

    @Test
    void aSlotNeedsOneWhollyFreeRoom() {
        String large = room("09:00", "'duration': 'PT2H'");
        String small = room("10:00", "'status': 'tentative', 'duration': 'PT2H'");
        String closed = principal("{'type': 'location', 'name': 'Closed', 'disabled': true}");

        JsonNode found = ann.call(
                FIND,
                "{'requiredIds': ['%s'], 'roomIds': ['%s', '%s', '%s'], 'limit': 3, %s}",
                ann.id(),
                closed,
                small,
                group(large, bob.id()),
                MORNING);

        assertThat(starts(found)).containsExactly("01T09:00", "01T11:00", "01T12:00");
        assertThat(found.path("list").valueStream().map(slot -> strings(slot.path("roomIds"))))
                .containsExactly(List.of(small), List.of(large), List.of(small, large));
        assertThat(found.path("total").asInt()).isEqualTo(4);
    }

    private String room(String bookedAt, String properties) {
        User room = system.newUser("{'type': 'location'}");
        event(room, "01T" + bookedAt, properties);
        return room.id();
    }

    @Test
    void groupsStandForTheirEnabledMembersAndRequiredWinsOverOptional() {
        User gone = system.newUser();
        event(gone, "01T10:00");
        administer(gone.id(), "{'disabled': true}");
        event(ann, "01T09:00");

        JsonNode found = bob.call(
                FIND,
                "{'requiredIds': ['%s'], 'optionalIds': ['%s'], %s}",
                group(group(ann.id()), gone.id()),
                group(ann.id(), bob.id()),
                MORNING);

        assertThat(strings(found.path("requiredIds"))).containsExactly(ann.id());
        assertThat(strings(found.path("optionalIds"))).containsExactly(bob.id());
        assertThat(starts(found)).containsExactly("01T10:00", "01T11:00", "01T12:00", "01T13:00");
    }

    @Test
    void privateEventsBlockAndSecretOnesDoNot() {
        event(ann, "01T09:00", "'privacy': 'private', 'duration': 'PT4H'");
        event(ann, "01T13:00", "'privacy': 'secret'");

        assertThat(starts(bob.call(FIND, "{'requiredIds': ['%s'], %s}", ann.id(), MORNING)))
                .containsExactly("01T13:00");
    }

    @Test
    void aMeetingLongerThanThePeriodHasNoSlot() {
        JsonNode found = bob.call(FIND, "{'requiredIds': ['%s'], 'duration': 'P99999999W', %s}", ann.id(), WEEK);

        assertThat(found.required("list")).isEmpty();
        assertThat(found.required("total").asInt()).isZero();
    }
}
