package org.kalends.system.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.kalends.system.harness.Scrape;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;

/** Calls and refusals, as the metrics count them. */
class CallMetricsTest {
    private static final String RESPONSES = "kalends_jmap_responses_total";
    private static final String REFUSALS = "kalends_limit_refusals_total";

    private final TestSystem system = TestSystem.shared();
    private final User user = system.newUser();

    private record Rise(Scrape before, Scrape after) {
        double of(String name, String... labelValues) {
            return after.value(name, labelValues) - before.value(name, labelValues);
        }
    }

    private Scrape scrape(Service service) {
        return Scrape.of(system.managementUrl(service));
    }

    private Rise during(Service service, Runnable action) {
        Scrape before = scrape(service);
        action.run();
        return new Rise(before, scrape(service));
    }

    private Set<String> methods(Service service, String metric) {
        return scrape(service).samples(metric).stream()
                .map(sample -> sample.labels().get("method"))
                .collect(Collectors.toSet());
    }

    private static String repeated(int count, String format) {
        return IntStream.range(0, count).mapToObj(format::formatted).collect(Collectors.joining(","));
    }

    @Test
    void theGatewayHasSeriesForExactlyTheMethodsThatExist() {
        Set<String> served = new TreeSet<>(List.of("Core/echo", "unknown"));
        Arrays.stream(Service.values())
                .forEach(service -> served.addAll(methods(service, "kalends_jmap_calls_seconds_count")));
        served.removeIf(method -> method.matches("Calendar(Principal|ShareNotification)/.*"));

        assertThat(methods(Service.API_GATEWAY, RESPONSES)).isEqualTo(served);
        assertThat(methods(Service.API_GATEWAY, "kalends_jmap_latency_seconds_bucket"))
                .isEqualTo(served);
    }

    @Test
    void eachCallOfARequestCountsUnderItsOwnMethodAndOutcome() {
        Rise rise = during(Service.API_GATEWAY, () -> user.request("""
                [['Core/echo', {}, 'a'], ['TaskList/get', {'nonsense': 1}, 'a'], ['TaskList/get', {}, 'a'],
                 ['Task/get', {'#ids': {'resultOf': 'none', 'name': 'x', 'path': ''}}, 'a'], ['CalendarPrincipal/changes', {}, 'a']]"""));

        assertThat(rise.of(RESPONSES, "Core/echo", "ok")).isEqualTo(1);
        assertThat(rise.of(RESPONSES, "TaskList/get", "ok")).isEqualTo(1);
        assertThat(rise.of(RESPONSES, "TaskList/get", "client_error")).isEqualTo(1);
        assertThat(rise.of(RESPONSES, "Task/get", "client_error")).isEqualTo(1);
        assertThat(rise.of(RESPONSES, "Principal/changes", "client_error")).isEqualTo(1);
        assertThat(rise.of("kalends_jmap_latency_seconds_count", "TaskList/get"))
                .isEqualTo(2);
        assertThat(rise.of("kalends_jmap_latency_seconds_sum", "TaskList/get")).isPositive();
    }

    @Test
    void aCallWhoseServiceIsDownIsAServerError() {
        system.stop(Service.AVAILABILITY_SERVICE);
        try {
            Rise rise = during(
                    Service.API_GATEWAY,
                    () -> user.request(
                            "[['Principal/findTimes', {}, 'a'], ['Core/echo', {}, 'b'], ['Principal/findTimes', {}, 'c']]"));

            assertThat(rise.of(RESPONSES, "Principal/findTimes", "server_error"))
                    .isEqualTo(2);
            assertThat(rise.of(RESPONSES, "Core/echo", "ok")).isEqualTo(1);
        } finally {
            system.restore();
        }
    }

    @Test
    void aNameThatAClientMadeUpNeverBecomesALabel() {
        Rise rise = during(
                Service.API_GATEWAY,
                () -> user.request("[['Zebra/get', {}, 'a'], ['Calendar/zebra', {}, 'b'], ['zebra', {}, 'c']]"));

        assertThat(rise.of(RESPONSES, "unknown", "client_error")).isEqualTo(3);
        assertThat(rise.after().text() + scrape(Service.CALENDAR_SERVICE).text())
                .doesNotContainIgnoringCase("zebra");
    }

    @Test
    void aLimitOnACallIsCountedByItsService() {
        Rise rise = during(
                Service.AVAILABILITY_SERVICE,
                () -> user.error(
                        "Principal/getAvailability",
                        "{'id': '%s', 'utcStart': '2027-01-01T00:00:00Z', 'utcEnd': '2030-01-01T00:00:00Z'}",
                        user.id()));

        assertThat(rise.of(REFUSALS, "maxAvailabilityDays")).isEqualTo(1);
    }

    @Test
    void aLimitOnRecordsIsCountedOnceForTheCall() {
        String calendar = user.defaultCalendarId();
        String event = "{'calendarIds': {'" + calendar + "': true}, 'start': '2027-01-01T10:00:00', %s}";
        String large = event.formatted("'description': '" + "x".repeat(1_000_001) + "'");
        String crowded = event.formatted("'participants': {" + repeated(1001, "'p%d': {'name': 'P'}") + "}");

        Rise rise = during(
                Service.EVENT_SERVICE,
                () -> user.call(
                        "CalendarEvent/set",
                        "{'create': {'a': " + large + ", 'b': " + large + ", 'c': " + crowded + "}}"));

        assertThat(rise.of(REFUSALS, "maxSizeEvent")).isEqualTo(1);
        assertThat(rise.of(REFUSALS, "maxParticipantsPerEvent")).isEqualTo(1);
        assertThat(rise.of(REFUSALS, "maxSizeAccount")).isZero();
    }

    @Test
    void tooDeepARequestIsARefusalAndMalformedJsonIsNot() {
        Rise rise = during(
                Service.API_GATEWAY,
                () -> List.of("[".repeat(100) + "]".repeat(100), "[[")
                        .forEach(body -> user.http(user.apiUrl())
                                .body("application/json", body)
                                .post()
                                .expect(400)));

        assertThat(rise.of(REFUSALS, "maxJsonDepth")).isEqualTo(1);
    }
}
