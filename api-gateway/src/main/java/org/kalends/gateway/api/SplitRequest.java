package org.kalends.gateway.api;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.compat.OlderTypes;
import org.kalends.contracts.MethodRoutes;
import org.kalends.contracts.Service;
import org.kalends.contracts.calls.JmapBatch;
import org.kalends.gateway.limits.Limit;
import org.kalends.gateway.limits.Refusals;
import org.kalends.jmap.Capability;
import org.kalends.jmap.Invocation;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.MethodResponse;
import org.kalends.jmap.Request;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.call.Caller;
import org.kalends.jmap.call.Dispatcher;
import org.kalends.jmap.call.ResultReferences;
import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.kalends.kit.internal.InternalCallException;

/** Runs one request's calls in order, sending each run of calls for one service as a batch (RFC 8620 section 5.8). */
final class SplitRequest {
    static final String ECHO = "Core/echo";

    private final CallMetrics metrics;
    private final Caller caller;
    private final Request request;
    private final Backends backends;
    private final long maxSizeResponse;
    private final Refusals refusals;

    private final List<MethodResponse> responses = new ArrayList<>();
    private final ResultReferences references;
    private final Map<Id, Id> createdIds;
    private final Map<Service, InternalCallException> outages = new EnumMap<>(Service.class);
    private final List<Invocation> batch = new ArrayList<>();
    private @Nullable Service batchOwner;
    private long responseSize;

    SplitRequest(
            Caller caller, Request request, Backends backends, Limits limits, Refusals refusals, CallMetrics metrics) {
        this.metrics = metrics;
        this.caller = caller;
        this.request = request;
        this.backends = backends;
        this.maxSizeResponse = limits.maxSizeResponse();
        this.refusals = refusals;
        this.references = new ResultReferences(responses, limits.maxSizeRequest());
        this.createdIds = new LinkedHashMap<>(Objects.requireNonNullElse(request.createdIds(), Map.of()));
    }

    /** The responses, and all creation ids: those that were sent and those that were added. */
    Dispatcher.Result run() {
        for (Invocation call : request.methodCalls()) {
            Service owner = MethodRoutes.serviceFor(
                            OlderTypes.today(call.dataType()),
                            call.name().substring(call.dataType().length()))
                    .orElse(null);
            if (owner != batchOwner) {
                sendBatch();
                batchOwner = owner;
            }
            try {
                Invocation resolved = prepare(call);
                if (owner == null) {
                    long began = System.nanoTime();
                    add(List.of(call), List.of(answerHere(resolved)), began);
                } else {
                    batch.add(resolved);
                }
            } catch (MethodError error) {
                error.limit().ifPresent(refusals::count);
                add(List.of(call), List.of(MethodResponse.error(error, call.callId())), System.nanoTime());
            }
        }
        sendBatch();
        return new Dispatcher.Result(responses, createdIds);
    }

    /** Throws only once the batch is empty, so that the error follows the earlier calls' responses. */
    private Invocation prepare(Invocation call) {
        if (!batch.isEmpty()) {
            try {
                return references.resolve(
                        call, batch.stream().map(Invocation::callId).collect(Collectors.toSet()));
            } catch (MethodError error) {
                sendBatch();
            }
        }
        if (responseSize > maxSizeResponse) {
            throw refusals.callExceeded(Limit.MAX_SIZE_RESPONSE, maxSizeResponse);
        }
        return references.resolve(call);
    }

    private MethodResponse answerHere(Invocation call) {
        if (!call.name().equals(ECHO)) {
            throw MethodError.Type.UNKNOWN_METHOD.because("This server has no method " + call.name());
        }
        if (!request.using().contains(Capability.CORE)) {
            throw MethodError.Type.UNKNOWN_METHOD.because(ECHO + " needs " + Capability.CORE.uri() + " in using");
        }
        return MethodResponse.of(ECHO, call.arguments(), call.callId());
    }

    private void sendBatch() {
        if (batch.isEmpty()) {
            return;
        }
        Service owner = requireNonNull(batchOwner);
        List<Invocation> calls = List.copyOf(batch);
        batch.clear();
        long began = System.nanoTime();
        InternalCallException earlier = outages.get(owner);
        if (earlier != null) {
            // Another try could wait out another time-out, or overtake a write that is still running.
            add(calls, calls.stream().map(call -> lost(call, earlier, false)).toList(), began);
            return;
        }
        try {
            Dispatcher.Result result =
                    backends.call(owner, new JmapBatch(caller, new Request(request.using(), calls, createdIds)));
            add(calls, result.responses(), began);
            createdIds.putAll(result.createdIds());
        } catch (InternalCallException failure) {
            if (failure.isTooLarge()) {
                refusals.count(ServiceLimit.MAX_SIZE_IN_MEMORY);
            } else {
                outages.put(owner, failure);
            }
            add(
                    calls,
                    calls.stream()
                            .map(call -> lost(call, failure, failure.mayHaveRun()))
                            .toList(),
                    began);
        }
    }

    private static MethodResponse lost(Invocation call, InternalCallException failure, boolean mayHaveRun) {
        if (failure.isTooLarge()) {
            return MethodResponse.error(
                    MethodError.Type.REQUEST_TOO_LARGE.because(String.valueOf(failure.getMessage())), call.callId());
        }
        MethodError error = mayHaveRun && call.isWrite()
                ? MethodError.Type.SERVER_PARTIAL_FAIL.because(
                        failure.getMessage() + "; the change may or may not have been saved, so fetch the data again")
                : MethodError.Type.SERVER_UNAVAILABLE.because(String.valueOf(failure.getMessage()));
        return MethodResponse.error(error, call.callId());
    }

    private void add(List<Invocation> calls, List<MethodResponse> answers, long began) {
        answers.forEach(this::add);
        metrics.record(calls, answers, Duration.ofNanos(System.nanoTime() - began));
    }

    private void add(MethodResponse response) {
        responses.add(response);
        responseSize += response.size();
    }
}
