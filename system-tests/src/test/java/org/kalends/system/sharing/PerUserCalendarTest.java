package org.kalends.system.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Json;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

class PerUserCalendarTest extends SharedCalendar {
    private static final String ALERTS = "{'defaultAlertsWithTime': {'a': {'trigger': {'offset': '-PT5M'}}}}";

    @BeforeEach
    void shareForReading() {
        share(sharee.id(), READ);
    }

    @Test
    void nameColourAndZoneAreInheritedAndTheRestStartAsDefaults() {
        update(owner, "{'timeZone': 'Asia/Tokyo', 'sortOrder': 7, 'isVisible': false, 'description': 'Desk'}");
        update(owner, ALERTS);

        assertThat(seenBy(sharee).asObject().without("myRights")).isEqualTo(Terse.json("""
                {'id': '%s', 'name': 'Work', 'description': 'Desk', 'color': 'red', 'timeZone': 'Asia/Tokyo', 'sortOrder': 0,
                 'isSubscribed': false, 'isVisible': true, 'includeInAvailability': 'none', 'isDefault': false,
                 'defaultAlertsWithTime': null, 'defaultAlertsWithoutTime': null, 'shareWith': null}""", calendar));
    }

    @Test
    void aShareesValuesChangeNothingForOthers() {
        User third = system.newUser();
        share(third.id(), READ);
        List<JsonNode> before = List.of(get(owner, "Calendar"), get(third, "Calendar"));
        JsonNode mine = Terse.json("""
                {'isSubscribed': true, 'name': 'Theirs', 'color': 'blue', 'sortOrder': 2, 'isVisible': false,
                 'timeZone': 'Europe/Oslo', 'includeInAvailability': 'attending',
                 'defaultAlertsWithoutTime': {'a': {'trigger': {'offset': '-PT5M'}}}}""");

        assertThat(update(sharee, "%s", mine).isNull()).isTrue();

        assertThat(seenBy(sharee).asObject().retain(mine.propertyNames())).isEqualTo(mine);
        assertThat(List.of(get(owner, "Calendar"), get(third, "Calendar"))).isEqualTo(before);
    }

    @Test
    void aValueThatWasSetStopsFollowingTheOwnerEvenIfItWasTheSame() {
        update(sharee, "{'name': 'Work'}");

        update(owner, "{'name': 'Office', 'color': 'green'}");

        assertThat(seenBy(sharee).path("name").asString()).isEqualTo("Work");
        assertThat(seenBy(sharee).path("color").asString()).isEqualTo("green");
    }

    @Test
    void nullInheritsAgain() {
        update(sharee, "{'name': 'Theirs', 'color': 'blue', 'includeInAvailability': 'all'}");

        assertThat(update(sharee, "{'name': null, 'color': null, 'includeInAvailability': null}"))
                .isEqualTo(Terse.json("{'name': 'Work', 'color': 'red', 'includeInAvailability': 'none'}"));
    }

    @Test
    void badValuesAreRefusedAsTheOwnersAre() {
        assertThat(strings(refused(sharee, "{'name': '', 'color': 'loud', 'size': 1, 'isDefault': true}")
                        .path("properties")))
                .containsExactlyInAnyOrder("name", "color", "size", "isDefault");
    }

    @Test
    void anAlertIdIsUniqueAmongTheUsersOwnOnly() {
        String other = owner.defaultCalendarId();
        share(other, sharee.id(), READ);
        update(owner, ALERTS);

        update(sharee, ALERTS);

        assertThat(strings(
                        set(sharee, "'update': {'%s': %s}", other, ALERTS).at("/notUpdated/" + other + "/properties")))
                .containsExactly("defaultAlertsWithTime/a");
    }

    @Test
    void aShareesValuesFollowOnKafkaWithWhatTheyInheritLeftNull() {
        update(sharee, "{'isSubscribed': true, 'color': 'blue'}");

        String message = system.kafka()
                .await(Topic.DIRECTORY, each -> each.value().contains(calendar + "_" + sharee.id()))
                .value();
        assertThat(Json.parseObject(message).at("/body/entity/settings")).isEqualTo(Terse.json("""
                {'name': null, 'color': 'blue', 'isSubscribed': true, 'timeZone': null, 'includeInAvailability': 'none',
                 'defaultAlertsWithTime': {}, 'defaultAlertsWithoutTime': {}}"""));
    }
}
