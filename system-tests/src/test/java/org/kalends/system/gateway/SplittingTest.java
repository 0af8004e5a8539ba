package org.kalends.system.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.gateway.Gateway.outcomes;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

class SplittingTest {
    private static final String CREATE_BOTH = """
            [['Calendar/set', {'create': {'c': {'name': 'Choir'}}}, '0'],
             ['CalendarEvent/set', {'create': {'e': {
                 'calendarIds': {'#c': true}, 'title': 'Rehearsal', 'start': '2027-03-01T19:00:00'}}}, '1']]""";

    private final User user = TestSystem.shared().newUser();

    @Test
    void echoReturnsItsArgumentsExactly() {
        String arguments = "{'a': [1.50, null, 12345678901234567890], 'é\\n': {'#b': '😀'}}";

        assertThat(user.request("[['Core/echo', " + arguments + ", 'a\"b']]").path("methodResponses"))
                .isEqualTo(Terse.json("[['Core/echo', " + arguments + ", 'a\"b']]"));
    }

    @Test
    void aMethodNeedsItsCapabilityInUsing() {
        assertThat(outcomes(user.request("""
                        {'using': [], 'methodCalls': [
                            ['Core/echo', {}, '0'], ['Calendar/get', {}, '1'], ['CalendarEvent/get', {}, '2']]}"""))).containsExactly("unknownMethod", "unknownMethod", "unknownMethod");
    }

    @Test
    void errorsTakeTheirCallsPlaces() {
        JsonNode response = user.request("""
                [['Calendar/get', {}, '0'],
                 ['Calendar/get', {'#ids': {'resultOf': '5', 'name': 'Calendar/get', 'path': '/list/*/id'}}, '1'],
                 ['Calendar/eat', {}, '2'],
                 ['Email/get', {}, '3'],
                 ['CalendarEvent/get', {'ids': [], '#ids': {'resultOf': '0', 'name': 'Calendar/get', 'path': ''}}, '4'],
                 ['Calendar/get', {}, '5']]""");

        assertThat(outcomes(response))
                .containsExactly(
                        "Calendar/get",
                        "invalidResultReference",
                        "unknownMethod",
                        "unknownMethod",
                        "invalidArguments",
                        "Calendar/get");
        assertThat(response.path("methodResponses")
                        .valueStream()
                        .map(entry -> entry.get(2).asString()))
                .containsExactly("0", "1", "2", "3", "4", "5");
    }

    @Test
    void aReferenceWithAStarCrossesServices() {
        JsonNode response = user.request("""
                [['Calendar/get', {}, '0'],
                 ['CalendarEvent/get', {'#ids': {'resultOf': '0', 'name': 'Calendar/get', 'path': '/list/*/id'}}, '1'],
                 ['Calendar/get', {'#ids': {'resultOf': '1', 'name': 'CalendarEvent/get', 'path': '/notFound'}}, '2']]""");

        assertThat(response.at("/methodResponses/1/1/notFound"))
                .isEqualTo(Terse.json("['%s']", user.defaultCalendarId()));
        assertThat(response.at("/methodResponses/2/1/list/0/id").asString()).isEqualTo(user.defaultCalendarId());
    }

    @Test
    void creationIdsCrossServicesAndComeBackWithThoseSent() {
        JsonNode response = user.request("{'createdIds': {'old': 'x'}, 'methodCalls': %s}", CREATE_BOTH);

        assertThat(response.path("createdIds"))
                .isEqualTo(Terse.json(
                        "{'old': 'x', 'c': %s, 'e': %s}",
                        response.requiredAt("/methodResponses/0/1/created/c/id"),
                        response.requiredAt("/methodResponses/1/1/created/e/id")));
    }

    @Test
    void creationIdsComeBackOnlyIfSent() {
        JsonNode response = user.request(CREATE_BOTH);

        assertThat(response.at("/methodResponses/1/1/created").has("e")).isTrue();
        assertThat(response.has("createdIds")).isFalse();
    }

    @Test
    void referencesCannotMultiplyWithoutBound() {
        String doubling = IntStream.range(1, 64)
                .mapToObj(n -> "['Core/echo', {'#a': %1$s, '#b': %1$s}, '%2$d']"
                        .formatted("{'resultOf': '" + (n - 1) + "', 'name': 'Core/echo', 'path': ''}", n))
                .collect(Collectors.joining(","));

        assertThat(outcomes(user.request("[['Core/echo', {'a': '%s'}, '0'], %s]", "x".repeat(10_000), doubling)))
                .contains("requestTooLarge");
    }
}
