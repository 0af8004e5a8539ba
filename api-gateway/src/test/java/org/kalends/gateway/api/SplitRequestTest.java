package org.kalends.gateway.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.DataType;
import org.kalends.contracts.Service;
import org.kalends.contracts.calls.JmapBatch;
import org.kalends.gateway.limits.Refusals;
import org.kalends.jmap.Capability;
import org.kalends.jmap.Invocation;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.MethodResponse;
import org.kalends.jmap.Request;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Caller;
import org.kalends.jmap.call.ClientOptions;
import org.kalends.jmap.call.Dispatcher;
import org.kalends.jmap.call.Method;
import org.kalends.jmap.call.Reference;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.Limits;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import tools.jackson.databind.node.ObjectNode;

class SplitRequestTest {
    private static final Caller CALLER = new Caller(new Id("me"), ClientOptions.CONFORMING);
    private static final Limits DEFAULTS = limits(Map.of());
    private static final List<String> METHODS =
            List.of("Core/echo", "Calendar/get", "Calendar/set", "CalendarEvent/get", "CalendarEvent/set", "Blob/copy");
    private static final List<String> PATHS = List.of("", "/list", "/list/*/id", "/list/*/tags", "/n", "/absent", "x");

    private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
    private final CallMetrics metrics = new CallMetrics(meters);
    private final List<String> batches = new ArrayList<>();

    @Test
    void anySplitAnswersAsOneDispatcherDoes() {
        Set<String> seen = new HashSet<>();
        for (int seed = 0; seed < 1000; seed++) {
            Request request = randomRequest(new Random(seed));
            Dispatcher.Result whole = dispatcher(name -> true).run(CALLER, request);
            Map<Id, Id> createdIds = new HashMap<>(Objects.requireNonNullElse(request.createdIds(), Map.of()));
            createdIds.putAll(whole.createdIds());

            Dispatcher.Result split = split(request, DEFAULTS);

            assertThat(texts(split)).as("seed %d", seed).isEqualTo(texts(whole));
            assertThat(split.createdIds()).as("seed %d", seed).isEqualTo(createdIds);
            whole.responses().forEach(response -> seen.add(outcome(response)));
        }
        assertThat(seen).containsAll(METHODS).contains("invalidResultReference", "invalidArguments", "unknownMethod");
    }

    @Test
    void consecutiveCallsForOneServiceAreOneBatch() {
        split(request("""
                        [["Calendar/get", {}, "a"], ["ParticipantIdentity/get", {}, "b"], ["CalendarEvent/get", {}, "c"],
                         ["CalendarEvent/get", {"#n": {"resultOf": "c", "name": "CalendarEvent/get", "path": ""}}, "d"],
                         ["Calendar/get", {}, "e"]]"""), DEFAULTS);

        assertThat(batches).containsExactly("calendar-service ab", "event-service cd", "calendar-service e");
    }

    @Test
    void callsAfterMaxSizeResponseAreNotMade() {
        Dispatcher.Result result =
                split(request("""
                        [["Calendar/get", {"n": "%s"}, "a"], ["CalendarEvent/set", {}, "b"], ["Core/echo", {}, "c"]]""".formatted("x".repeat(100))), limits(Map.of("limits.max-size-response", "100")));

        assertThat(result.responses())
                .map(SplitRequestTest::outcome)
                .containsExactly("Calendar/get", "requestTooLarge", "requestTooLarge");
        assertThat(texts(result).get(1)).contains("maxSizeResponse");
        assertThat(batches).containsExactly("calendar-service a");
    }

    @Test
    void aCallIsTimedWithItsOwnWorkAndTheWayButNotItsNeighboursWork() {
        Request request = request("""
        [["CalendarEvent/copy", {}, "a"], ["CalendarEvent/get", {}, "a"]]""");

        metrics.record(
                request.methodCalls(),
                List.of(
                        MethodResponse.of("CalendarEvent/copy", Json.object(), "a")
                                .took(Duration.ofMillis(500)),
                        MethodResponse.error(MethodError.Type.SERVER_FAIL.because("of the implicit /set"), "a")
                                .took(Duration.ofMillis(30)),
                        MethodResponse.of("CalendarEvent/get", Json.object(), "a")
                                .took(Duration.ofMillis(2))),
                Duration.ofMillis(537));

        assertThat(Stream.of("copy", "set", "get")
                        .map(verb -> meters.timer("kalends.jmap.latency", "method", "CalendarEvent/" + verb)
                                .totalTime(TimeUnit.MILLISECONDS)))
                .containsExactly(505.0, 35.0, 7.0);
        assertThat(List.of(responses("CalendarEvent/set", "server_error"), responses("CalendarEvent/get", "ok")))
                .containsOnly(1.0);
    }

    private double responses(String method, String outcome) {
        return meters.counter("kalends.jmap.responses", "method", method, "outcome", outcome)
                .count();
    }

    private static Limits limits(Map<String, String> settings) {
        return new Binder(new MapConfigurationPropertySource(settings)).bindOrCreate("limits", Limits.class);
    }

    private Dispatcher.Result split(Request request, Limits limits) {
        return new SplitRequest(CALLER, request, this::overTheWire, limits, new Refusals(meters), metrics).run();
    }

    private Dispatcher.Result overTheWire(Service service, JmapBatch sent) {
        JmapBatch batch = Json.MAPPER.readValue(Json.bytes(sent), JmapBatch.class);
        batches.add(service.moduleName() + " "
                + batch.request().methodCalls().stream().map(Invocation::callId).collect(Collectors.joining()));
        Dispatcher owned = dispatcher(name -> DataType.named(name.substring(0, name.indexOf('/')))
                .filter(type -> type.owner() == service)
                .isPresent());
        try {
            ByteArrayOutputStream wire = new ByteArrayOutputStream();
            JmapBatch.writeResult(owned.run(batch.caller(), batch.request()), wire);
            return JmapBatch.readResult(new ByteArrayInputStream(wire.toByteArray()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Dispatcher dispatcher(Predicate<String> has) {
        return new Dispatcher(
                METHODS.stream()
                        .filter(has)
                        .map(name -> new Method(
                                name,
                                name.startsWith("Calendar") ? Capability.CALENDARS : Capability.CORE,
                                call -> answer(name, call)))
                        .toList(),
                10_000_000);
    }

    /** Every method echoes. A /set also creates an id, and shows what each creation id stood for. */
    private static ObjectNode answer(String name, Call call) {
        ObjectNode answer = Json.object();
        for (String argument : List.of("n", "list", "first", "second")) {
            call.arguments().value(argument, "anything", Optional::of).ifPresent(value -> answer.set(argument, value));
        }
        if (name.endsWith("/set")) {
            for (int i = 0; i < 3; i++) {
                answer.put(
                        "k" + i,
                        call.resolve(new Reference(new Id("k" + i), true))
                                .map(Id::value)
                                .orElse(null));
            }
            int n = answer.path("n").asInt(0);
            call.created(new Id("k" + n % 3), new Id("id" + n));
        }
        return answer;
    }

    private static Request randomRequest(Random random) {
        List<Invocation> calls = new ArrayList<>();
        for (int n = 0, count = random.nextInt(12); n < count; n++) {
            ObjectNode arguments = Json.parseObject(
                    "{\"n\":%d,\"list\":[{\"id\":\"é%d\",\"tags\":[1,2.50]},{\"id\":null,\"tags\":[]}]}"
                            .formatted(n, n));
            boolean known = random.nextInt(10) > 0;
            for (String argument : List.of("#first", "#second", "#n")) {
                if (!calls.isEmpty() && random.nextInt(argument.equals("#n") ? 20 : 3) == 0) {
                    Invocation earlier = pick(calls, random);
                    arguments
                            .putObject(argument)
                            .put("resultOf", random.nextInt(8) == 0 ? callId(random) : earlier.callId())
                            .put("name", random.nextInt(8) == 0 ? "error" : earlier.name())
                            .put("path", pick(PATHS, random));
                }
            }
            String name = pick(known ? METHODS : List.of("Core/get", "Calendar/eat", "Email/get", ""), random);
            calls.add(new Invocation(name, arguments, callId(random)));
        }
        return new Request(
                EnumSet.allOf(Capability.class),
                calls,
                random.nextBoolean() ? null : Map.of(new Id("k1"), new Id("given")));
    }

    /** Few enough to repeat. */
    private static String callId(Random random) {
        return "c" + random.nextInt(12);
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static Request request(String calls) {
        return Request.parse(Json.parseObject(
                "{\"using\":[\"urn:ietf:params:jmap:core\",\"urn:ietf:params:jmap:calendars\"],\"methodCalls\":" + calls
                        + "}"));
    }

    private static String outcome(MethodResponse response) {
        return response.isError() ? response.arguments().path("type").asString() : response.name();
    }

    private static List<String> texts(Dispatcher.Result result) {
        return result.responses().stream()
                .map(response -> response.name() + new String(response.argumentBytes(), UTF_8) + response.callId())
                .toList();
    }
}
