package org.kalends.system.tracing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.Service;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.MailRelay;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.TraceCollector.Span;
import org.kalends.system.harness.User;
import org.slf4j.LoggerFactory;

class TracingTest {
    private static final String CALLER = "00f067aa0ba902b7";
    private static final String USING =
            "'using': ['urn:ietf:params:jmap:core', 'urn:ietf:params:jmap:calendars', 'urn:ietf:params:jmap:principals', 'urn:ietf:params:jmap:principals:availability']";
    private static final String API = "api-gateway: POST /jmap/api";

    private final TestSystem system = TestSystem.shared();
    private final User user = system.newUser();
    private final String traceId = UUID.randomUUID().toString().replace("-", "");

    private Http traced(Http request, String flags) {
        return request.header("traceparent", "00-" + traceId + "-" + CALLER + "-" + flags);
    }

    private void call(String flags, String method, String arguments) {
        traced(user.http(user.apiUrl()), flags)
                .json(
                        "{%s, 'methodCalls': [['%s', {'accountId': '%s', %s}, '0']]}",
                        USING, method, user.id(), arguments)
                .post()
                .expect(200);
    }

    private void invite(String flags, String guest) {
        call(flags, "CalendarEvent/set", """
                'sendSchedulingMessages': true, 'create': {'k': {'calendarIds': {'%s': true}, 'title': 'Biopsy',
                 'start': '2027-03-01T09:00:00', 'participants': {'g': {'calendarAddress': 'mailto:%s'}}}}""".formatted(user.defaultCalendarId(), guest));
    }

    private List<Span> awaitTrace(String... wanted) {
        return system.traces().awaitTrace(traceId, wanted);
    }

    /** From the caller down to the first span of this name. */
    private static List<String> pathTo(String name, List<Span> trace) {
        Span span = trace.stream()
                .filter(each -> each.toString().equals(name))
                .findFirst()
                .orElseThrow();
        List<String> path = new ArrayList<>(List.of(name));
        while (!span.parentId().equals(CALLER)) {
            String parentId = span.parentId();
            span = trace.stream()
                    .filter(each -> each.id().equals(parentId))
                    .findFirst()
                    .orElseThrow();
            path.add(0, span.toString());
        }
        return path;
    }

    @Test
    void oneTraceFollowsAnInvitationOverHttpAndKafkaAndBack() {
        String[] path = {
            API,
            "api-gateway: POST event-service",
            "event-service: POST /internal/v1/jmap",
            "event-service: CalendarEvent/set",
            "scheduling-service: process kalends.scheduling.v1",
            "event-service: process kalends.deliveries.v1",
            "scheduling-service: process kalends.delivery-reports.v1"
        };

        invite("01", system.newUser().email());

        assertThat(pathTo(path[path.length - 1], awaitTrace(path))).containsExactly(path);
    }

    @Test
    void theTraceReachesTheMailAndThePush() {
        invite("01", MailRelay.newAddress());

        assertThat(awaitTrace(API, "scheduling-service: send mail", "api-gateway: process kalends.state-changes.v1"))
                .noneMatch(Span::failed);
    }

    @Test
    void spansHoldNothingOfAUsers() {
        String guest = MailRelay.newAddress();
        String blob = user.upload("text/plain", "a".getBytes(UTF_8));

        invite("01", guest);
        traced(user.http(user.downloadUrl(user.id(), blob, "text/plain", "Biopsy.txt")), "01")
                .get()
                .expect(200);
        traced(system.http("/rsvp/Biopsy?answer=Biopsy"), "01").get();
        traced(system.http("/Biopsy"), "01").send("Biopsy");

        assertThat(awaitTrace("scheduling-service: send mail", "api-gateway: GET /rsvp/{token}", "api-gateway: HTTP"))
                .allSatisfy(
                        span -> assertThat(span.raw()).doesNotContain("Biopsy", guest, user.email(), user.id(), blob));
    }

    @Test
    void aCallToAServiceThatIsDownIsMarkedAsFailed() {
        system.stop(Service.AVAILABILITY_SERVICE);
        try {
            call("01", "Principal/getAvailability", "'id': '%s'".formatted(user.id()));
        } finally {
            system.restore();
        }

        assertThat(awaitTrace(API))
                .filteredOn(Span::failed)
                .map(Span::toString)
                .containsExactly("api-gateway: POST availability-service");
    }

    @Test
    void logLinesCarryTheIdOfATraceThatIsNotSampled() {
        Logger steps = (Logger) LoggerFactory.getLogger("org.kalends.steps");
        steps.setLevel(Level.DEBUG);
        try {
            invite("00", system.newUser().email());

            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(Files.readAllLines(TestSystem.LOG))
                            .filteredOn(line -> line.contains("[" + traceId + "]"))
                            .anyMatch(line -> line.contains("POST /jmap/api: done"))
                            .anyMatch(line -> line.contains("process kalends.delivery-reports.v1: done")));
        } finally {
            steps.setLevel(null);
        }
        assertThat(system.traces().all()).noneMatch(span -> span.traceId().equals(traceId));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "nonsense",
                "00-00000000000000000000000000000000-0000000000000000-01",
                "ff-4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7-01"
            })
    void aBadTraceHeaderIsPassedOver(String header) {
        assertThat(user.http("/.well-known/jmap")
                        .header("traceparent", header)
                        .get()
                        .status())
                .isEqualTo(200);
    }
}
