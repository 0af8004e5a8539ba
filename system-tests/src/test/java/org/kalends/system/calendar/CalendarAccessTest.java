package org.kalends.system.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.harness.Terse.json;

import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class CalendarAccessTest extends CalendarAccount {
    @Test
    void anotherUsersAccountIsNotFound() {
        String other = system.newUser().id();

        for (String type : List.of("Calendar", "ParticipantIdentity")) {
            assertThat(List.of(
                            user.error(type + "/get", "{'accountId': '%s'}", other),
                            user.error(type + "/changes", "{'accountId': '%s', 'sinceState': '%s'}", other, state()),
                            user.error(type + "/set", "{'accountId': '%s'}", other)))
                    .extracting(CalendarAccount::type)
                    .containsOnly("accountNotFound");
        }
    }

    @Test
    void anotherUsersCalendarIsNotFoundInOnesOwnAccount() {
        String theirs = system.newUser().defaultCalendarId();

        JsonNode result = set("{'update': {'%s': {'name': 'Mine'}}, 'destroy': ['%s']}", theirs, theirs);

        assertThat(type(result.at("/notUpdated/" + theirs))).isEqualTo("notFound");
        assertThat(type(result.at("/notDestroyed/" + theirs))).isEqualTo("notFound");
        assertThat(strings(user.call("Calendar/get", "{'ids': ['%s']}", theirs).get("notFound")))
                .containsExactly(theirs);
    }

    @Test
    void aGetReturnsOnlyThePropertiesAskedFor() {
        assertThat(user.call("Calendar/get", "{'properties': ['name']}").get("list"))
                .isEqualTo(json("[{'id': '%s', 'name': 'Calendar'}]", user.defaultCalendarId()));
    }

    @Test
    void unknownOrMistypedArgumentsAreRefused() {
        assertThat(List.of(
                        user.error("Calendar/get", "{'properties': ['colour']}"),
                        user.error("Calendar/set", "{'onDestroyRemoveEvents': 'yes'}"),
                        user.error("Calendar/set", "{'onSuccessSetIsDefault': true}"),
                        user.error("ParticipantIdentity/set", "{'onDestroyRemoveEvents': true}")))
                .extracting(CalendarAccount::type)
                .containsOnly("invalidArguments");
    }

    @Test
    void anAccountHoldsAThousandCalendarsAndADestroyFreesAPlace() {
        JsonNode filled = set("{'create': %s}", creations(1000));

        assertThat(filled.get("created")).hasSize(999);
        assertThat(type(filled.at("/notCreated/c999"))).isEqualTo("overQuota");
        assertThat(set("{'create': %s, 'destroy': [%s]}", creations(2), filled.at("/created/c0/id"))
                        .get("created"))
                .hasSize(1);
    }
}
