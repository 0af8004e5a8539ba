package org.kalends.system.availability;

import static java.nio.file.StandardOpenOption.READ;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.kalends.contracts.Service;
import org.kalends.json.Json;
import org.kalends.system.harness.Terse;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class RefusalsTest extends Calendars {
    private static final String AVAILABILITY = "urn:ietf:params:jmap:principals:availability";

    @AfterEach
    void restore() {
        system.restore();
    }

    private List<String> outcomes() {
        return bob.request("""
                [['Principal/get', {'ids': ['%1$s']}, 'a'],
                 ['Principal/getAvailability', {'#id': {'resultOf': 'a', 'name': 'Principal/get', 'path': '/list/0/id'}, %2$s}, 'b'],
                 ['Principal/findTimes', {'requiredIds': ['%1$s'], 'duration': 'PT1H', %2$s}, 'c'],
                 ['Calendar/get', {}, 'd']]""", ann.id(), WEEK)
                .path("methodResponses")
                .valueStream()
                .map(response -> response.at("/1/type").asString("ok"))
                .toList();
    }

    @Test
    void theSessionAdvertisesTheLongestPeriodThatIsAnswered() {
        JsonNode session = bob.session();
        String period = "{'id': '%s', 'utcStart': '2027-01-01T00:00:00Z', 'utcEnd': '2028-02-05T00:00:%sZ'}";

        assertThat(session.path("capabilities").path(AVAILABILITY)).isEqualTo(Json.object());
        assertThat(session.at("/accounts/" + bob.id() + "/accountCapabilities").path(AVAILABILITY))
                .isEqualTo(Terse.json("{'maxAvailabilityDuration': 'P400D'}"));
        assertThat(bob.call(GET, period, ann.id(), "00").required("list")).isEmpty();
        assertThat(type(bob.error(GET, period, ann.id(), "01"))).isEqualTo("tooLarge");
    }

    @Test
    void theMethodNeedsItsOwnCapabilityAndNotThatOfCalendars() {
        String request =
                "{'using': ['urn:ietf:params:jmap:core', '%s'], 'methodCalls': [['%s', {'id': '%s', %s}, '0']]}";

        assertThat(bob.request(request, AVAILABILITY, GET, ann.id(), WEEK)
                        .at("/methodResponses/0/0")
                        .asString())
                .isEqualTo(GET);
        assertThat(type(bob.request(request, "urn:ietf:params:jmap:principals", GET, ann.id(), WEEK)
                        .at("/methodResponses/0/1")))
                .isEqualTo("unknownMethod");
    }

    @Test
    void aDeletedPrincipalIsNotFound() {
        system.admin("/admin/principals/" + ann.id()).delete().expect(204);

        assertThat(type(bob.error(GET, "{'id': '%s', %s}", ann.id(), WEEK))).isEqualTo("notFound");
        assertThat(type(bob.error(FIND, "{'optionalIds': ['%s'], 'duration': 'PT1H', %s}", ann.id(), WEEK)))
                .isEqualTo("notFound");
    }

    @Test
    void theAccountMustBeTheCallersOwn() {
        String arguments = "{'accountId': '%1$s', 'id': '%1$s', %2$s}";
        share(ann, bob, FREE_BUSY);
        assertThat(type(bob.error(GET, arguments, ann.id(), WEEK))).isEqualTo("accountNotFound");

        share(ann, bob, READ);
        assertThat(type(bob.error(GET, arguments, ann.id(), WEEK))).isEqualTo("accountNotSupportedByMethod");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            getAvailability | id              | null
            getAvailability | utcStart        | '2027-03-01T00:00:00'
            getAvailability | utcEnd          | '2027-03-01T00:00:00Z'
            getAvailability | showDetails     | 'yes'
            getAvailability | eventProperties | [1]
            getAvailability | colour          | 1
            findTimes       | requiredIds     | []
            findTimes       | duration        | null
            findTimes       | duration        | 'PT0S'
            findTimes       | step            | 'PT59S'
            findTimes       | limit           | 0
            findTimes       | limit           | 1001
            findTimes       | roomIds         | ['%s']
            """)
    void aBadArgumentIsRefusedByName(String method, String name, String value) {
        ObjectNode arguments = Terse.json(
                        method.equals("findTimes")
                                ? "{'requiredIds': ['%s'], 'duration': 'PT1H', %s}"
                                : "{'id': '%s', %s}",
                        ann.id(),
                        WEEK)
                .asObject();

        JsonNode error = bob.error("Principal/" + method, "%s", arguments.set(name, Terse.json(value, ann.id())));

        assertThat(type(error)).isEqualTo("invalidArguments");
        assertThat(error.path("description").asString()).contains(name);
    }

    @Test
    void aSeriesBeyondTheWorkBudgetIsTooLargeAndIsNotNamed() {
        String id = event(
                ann,
                "01T00:00",
                "'recurrenceRule': {'frequency': 'secondly'}, 'duration': 'PT1S', 'privacy': 'private'");

        JsonNode error = bob.error(
                GET, "{'id': '%s', 'utcStart': '2027-03-01T00:00:00Z', 'utcEnd': '2028-03-01T00:00:00Z'}", ann.id());

        assertThat(type(error)).isEqualTo("tooLarge");
        assertThat(error.path("description").asString())
                .contains("maxRecurrenceSteps")
                .doesNotContain(id);
    }

    @Test
    void tooManyPrincipalsAreTooLarge() {
        List<String> ids = IntStream.rangeClosed(0, 200).mapToObj(n -> "p" + n).toList();

        assertThat(type(bob.error(FIND, "{'requiredIds': %s, 'duration': 'PT1H', %s}", Json.text(ids), WEEK)))
                .isEqualTo("tooLarge");
    }

    @Test
    void aGroupsMembersCountTowardsThatLimit() {
        system.restart(Service.EVENT_SERVICE, Map.of("kalends.limits.max-principals-in-find-times", "2"));
        String search = "{'requiredIds': ['%s'], 'duration': 'PT1H', %s}";

        assertThat(bob.call(FIND, search, group(ann.id()), WEEK).path("list")).hasSize(10);
        assertThat(type(bob.error(FIND, search, group(ann.id(), bob.id()), WEEK)))
                .isEqualTo("tooLarge");
    }

    @Test
    void aUserWhoAsksForTooManyPrincipalsMustWait() {
        system.restart(
                Service.AVAILABILITY_SERVICE,
                Map.of("kalends.limits.requests-per-second", "200", "kalends.limits.availability-per-minute", "2"));
        bob.call(FIND, "{'requiredIds': ['%s'], 'duration': 'PT1H', %s}", group(ann.id(), bob.id()), WEEK);

        assertThat(outcomes()).containsExactly("ok", "rateLimit", "rateLimit", "ok");
        assertThat(busy(ann, bob)).isEmpty();

        system.clock().advance(Duration.ofMinutes(1));
        assertThat(outcomes()).containsOnly("ok");
    }

    @ParameterizedTest
    @EnumSource(names = {"AVAILABILITY_SERVICE", "EVENT_SERVICE"})
    void withoutAServiceOnlyTheMethodsThatNeedItFail(Service service) {
        system.stop(service);

        assertThat(outcomes()).containsExactly("ok", "serverUnavailable", "serverUnavailable", "ok");
    }
}
