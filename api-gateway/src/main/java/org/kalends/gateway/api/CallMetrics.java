package org.kalends.gateway.api;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.compat.OlderTypes;
import org.kalends.contracts.DataType;
import org.kalends.contracts.MethodRoutes;
import org.kalends.jmap.Invocation;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.MethodResponse;
import org.kalends.jmap.WireNames;
import org.kalends.kit.metrics.Latencies;
import org.springframework.stereotype.Component;

/** Counts and times method calls as the client gets them, so also those that never reach a service. */
@Component
final class CallMetrics {
    /** Stands for every name that is no method here, since clients choose those. */
    private static final String UNKNOWN = "unknown";

    private static final Set<String> SERVER_FAULTS = Arrays.stream(MethodError.Type.values())
            .filter(MethodError.Type::isServerFault)
            .map(WireNames::of)
            .collect(Collectors.toUnmodifiableSet());

    private final Map<String, Meters> byMethod = new HashMap<>();

    private record Meters(Counter ok, Counter clientError, Counter serverError, Timer latency) {}

    CallMetrics(MeterRegistry meters) {
        Stream.concat(methods(), Stream.of(UNKNOWN))
                .forEach(method -> byMethod.put(
                        method,
                        new Meters(
                                responses(method, "ok", meters),
                                responses(method, "client_error", meters),
                                responses(method, "server_error", meters),
                                Timer.builder("kalends.jmap.latency")
                                        .description(
                                                "The time of a method call, with the whole way to its service and back")
                                        .tag("method", method)
                                        .serviceLevelObjectives(Latencies.buckets())
                                        .register(meters))));
    }

    private static Stream<String> methods() {
        return Stream.concat(
                Arrays.stream(DataType.values())
                        .flatMap(type ->
                                Arrays.stream(verbs(type).split(" ")).map(verb -> type.typeName() + "/" + verb)),
                Stream.of(
                        SplitRequest.ECHO,
                        MethodRoutes.GET_AVAILABILITY,
                        MethodRoutes.FIND_TIMES,
                        MethodRoutes.GET_PUSH_SUBSCRIPTIONS,
                        MethodRoutes.SET_PUSH_SUBSCRIPTIONS));
    }

    /** A system test compares these with what the services have. */
    private static String verbs(DataType type) {
        return switch (type) {
            case CALENDAR, TASK_LIST, PARTICIPANT_IDENTITY, ASSIGNEE_IDENTITY, CALENDAR_FEED -> "get changes set";
            case PRINCIPAL, SHARE_NOTIFICATION, CALENDAR_EVENT_NOTIFICATION, TASK_NOTIFICATION ->
                "get changes set query queryChanges";
            case CALENDAR_EVENT -> "get changes set query queryChanges copy getDeliveryStatus parse";
            case TASK -> "get changes set query queryChanges copy getDeliveryStatus";
            case BLOB -> "copy";
        };
    }

    private static Counter responses(String method, String outcome, MeterRegistry meters) {
        return Counter.builder("kalends.jmap.responses")
                .description("Method calls that the gateway has answered")
                .tags("method", method, "outcome", outcome)
                .register(meters);
    }

    /**
     * Each call gets the time that its service spent on it, and all of the time that the batch spent on the way.
     *
     * @param responses one for each call, and one more after a /copy that destroys its originals
     */
    void record(List<Invocation> calls, List<MethodResponse> responses, Duration elapsed) {
        Duration onTheWay = responses.stream().map(MethodResponse::time).reduce(elapsed, Duration::minus);
        int next = 0;
        for (int i = 0; i < calls.size() && next < responses.size(); i++) {
            Invocation call = calls.get(i);
            MethodResponse response = responses.get(next++);
            record(call.dataType(), verb(call), response, onTheWay);
            boolean isSpare = responses.size() - next > calls.size() - i - 1;
            if (isSpare
                    && response.name().endsWith("/copy")
                    && responses.get(next).callId().equals(call.callId())) {
                record(call.dataType(), "/set", responses.get(next++), onTheWay);
            }
        }
    }

    private static String verb(Invocation call) {
        return call.name().substring(call.dataType().length());
    }

    private void record(String type, String verb, MethodResponse response, Duration onTheWay) {
        Meters meters = requireNonNull(byMethod.getOrDefault(OlderTypes.today(type) + verb, byMethod.get(UNKNOWN)));
        if (!response.isError()) {
            meters.ok().increment();
        } else if (SERVER_FAULTS.contains(response.arguments().path("type").asString(""))) {
            meters.serverError().increment();
        } else {
            meters.clientError().increment();
        }
        meters.latency()
                .record(
                        onTheWay.isNegative()
                                ? response.time()
                                : response.time().plus(onTheWay));
    }
}
