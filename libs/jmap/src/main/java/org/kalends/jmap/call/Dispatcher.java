package org.kalends.jmap.call;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.jmap.Capability;
import org.kalends.jmap.Invocation;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.MethodResponse;
import org.kalends.jmap.Request;
import org.kalends.jmap.ServiceLimit;
import org.kalends.json.Footprint;
import org.kalends.json.Id;
import org.kalends.json.Usage;
import tools.jackson.databind.node.ObjectNode;

/** Runs a batch of calls against one service's methods. */
public final class Dispatcher {
    private static final long SMALL_CALL_OCTETS = 256 * 1024;

    private final Map<String, Method> methods;
    private final long maxSizeRequest;
    private final Consumer<ServiceLimit> refusals;

    public Dispatcher(Collection<Method> methods, long maxSizeRequest) {
        this(methods, maxSizeRequest, limit -> {});
    }

    /** @param refusals hears once of each limit that refuses a call, or any of its records */
    public Dispatcher(Collection<Method> methods, long maxSizeRequest, Consumer<ServiceLimit> refusals) {
        this.refusals = refusals;
        this.methods = methods.stream().collect(Collectors.toUnmodifiableMap(Method::name, method -> method));
        this.maxSizeRequest = maxSizeRequest;
    }

    /** The responses in order, and the creation ids that the batch added. */
    public record Result(List<MethodResponse> responses, Map<Id, Id> createdIds) {}

    public Result run(Caller caller, Request request) {
        List<MethodResponse> responses = new ArrayList<>();
        ResultReferences references = new ResultReferences(responses, maxSizeRequest);
        Map<Id, Id> known = new HashMap<>(Objects.requireNonNullElse(request.createdIds(), Map.of()));
        Map<Id, Id> added = new LinkedHashMap<>();
        Map<Class<?>, Object> shared = new HashMap<>();
        Deque<Invocation> waiting = new ArrayDeque<>(request.methodCalls());
        Usage usage = Usage.current();
        HandOn handedOn = new HandOn(false);
        while (!waiting.isEmpty()) {
            Invocation invocation = waiting.removeFirst();
            Map<String, ObjectNode> implicit = new HashMap<>();
            Map<Id, Id> created = new LinkedHashMap<>();
            Set<ServiceLimit> exceeded = EnumSet.noneOf(ServiceLimit.class);
            HandOn handOn = new HandOn(refersTo(waiting.peekFirst(), invocation));
            long began = System.nanoTime();
            MethodResponse response;
            long heldBefore = usage.held();
            try {
                // References first, as in the gateway, so that the error does not depend on where a batch begins.
                Call call = new Call(
                        caller,
                        request.using(),
                        references.resolve(invocation).arguments(),
                        known,
                        created,
                        shared,
                        implicit,
                        exceeded,
                        handedOn,
                        handOn);
                Method method = method(invocation.name(), request.using());
                response = MethodResponse.of(method.name(), method.handler().apply(call), invocation.callId());
                known.putAll(created);
                added.putAll(created);
                implicit.forEach(
                        (name, arguments) -> waiting.addFirst(new Invocation(name, arguments, invocation.callId())));
            } catch (MethodError error) {
                error.limit().ifPresent(exceeded::add);
                handOn = new HandOn(false);
                response = MethodResponse.error(error, invocation.callId());
            }
            responses.add(response.took(Duration.ofNanos(System.nanoTime() - began)));
            exceeded.forEach(refusals);
            keepOnly(response, heldBefore + handOn.octets(), usage);
            usage.releaseTo(usage.held() - handedOn.octets());
            handedOn = handOn;
        }
        return new Result(responses, added);
    }

    private static boolean refersTo(@Nullable Invocation next, Invocation call) {
        return next != null
                && next.arguments()
                        .path("#ids")
                        .path("resultOf")
                        .stringValue("")
                        .equals(call.callId());
    }

    /** Of all else that a call has held, only its response is left. For a small call, that is not worth working out. */
    private static void keepOnly(MethodResponse response, long heldBefore, Usage usage) {
        long taken = usage.held() - heldBefore;
        usage.releaseTo(
                heldBefore + (taken > SMALL_CALL_OCTETS ? Math.min(taken, Footprint.of(response.arguments())) : taken));
    }

    private Method method(String name, Set<Capability> using) {
        Method method = methods.get(name);
        if (method == null) {
            throw MethodError.Type.UNKNOWN_METHOD.because("This server has no method " + name);
        }
        if (!using.contains(method.capability())) {
            throw MethodError.Type.UNKNOWN_METHOD.because(
                    name + " needs " + method.capability().uri() + " in using");
        }
        return method;
    }
}
