package org.kalends.system.tasklists;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.kalends.json.Json;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

class TaskCapabilitiesTest extends TaskListFixture {
    @Test
    void theSessionHasTheValuesOfBothDrafts() {
        JsonNode session = owner.session();
        Map<String, String> values = Map.of(
                "", """
                {'shareesActAs': 'self', 'minDateTime': '0001-01-01T00:00:00', 'maxDateTime': '9999-12-31T23:59:59',
                 'maxExpandedQueryDuration': 'P400D', 'maxAssigneesPerTask': 1000, 'mayCreateTaskList': true}""",
                ":recurrences", "{'maxExpandedQueryDuration': 'P400D'}",
                ":assignees", "{'maxParticipantsPerTask': 1000}",
                ":alerts", "{}",
                ":multilingual", "{}");

        values.forEach((suffix, value) -> {
            assertThat(session.at("/capabilities/" + TASKS + suffix)).isEqualTo(Json.object());
            assertThat(session.at("/primaryAccounts/" + TASKS + suffix).asString())
                    .isEqualTo(owner.id());
            assertThat(session.at("/accounts/" + owner.id() + "/accountCapabilities/" + TASKS + suffix))
                    .isEqualTo(Terse.json(value));
        });
        assertThat(session.path("capabilities").has(TASKS + ":customtimezones")).isFalse();
    }

    @Test
    void theBaseCapabilityAloneGivesEverything() {
        JsonNode responses = owner.request("""
                {'using': ['%s'], 'methodCalls': [
                 ['TaskList/set', {'create': {'l': {'name': 'New', 'defaultAlertsWithTime': %s}}}, '0'],
                 ['Task/set', {'create': {'t': {'taskListId': '#l', 'title': 'Sweep'}}}, '1'],
                 ['AssigneeIdentity/get', {}, '2'], ['Calendar/get', {}, '3']]}""", TASKS, alert("a")).path("methodResponses");

        assertThat(responses.at("/1/1/created").has("t")).as("%s", responses).isTrue();
        assertThat(responses.at("/2/1/list")).hasSize(1);
        assertThat(type(responses.at("/3/1"))).isEqualTo("unknownMethod");
    }

    @Test
    void theCalendarsCapabilityGivesNoneOfIt() {
        JsonNode response = owner.request("""
                {'using': ['urn:ietf:params:jmap:calendars'],
                 'methodCalls': [['TaskList/get', {}, '0'], ['AssigneeIdentity/set', {}, '1']]}""");

        assertThat(response.findValuesAsString("type")).containsExactly("unknownMethod", "unknownMethod");
    }

    @Test
    void aPrincipalNamesItsAccountOnlyToThoseWhoCanUseIt() {
        User sharee = sharee(READ);
        JsonNode shown = principal(sharee);
        update(owner, "{'shareWith': null}");

        assertThat(shown.path("capabilities").path(TASKS))
                .isEqualTo(Terse.json(
                        "{'accountId': '%s', 'account': %s, 'mayShareWith': true, 'sendTo': {'imip': 'mailto:%s'}}",
                        owner.id(), shown.path("accounts").required(owner.id()), owner.email()));
        assertThat(principal(sharee).path("capabilities").path(TASKS))
                .isEqualTo(Terse.json(
                        "{'accountId': null, 'account': null, 'mayShareWith': true, 'sendTo': {'imip': 'mailto:%s'}}",
                        owner.email()));
    }

    private JsonNode principal(User user) {
        return user.call("Principal/get", "{'ids': ['%s']}", owner.id()).requiredAt("/list/0");
    }
}
