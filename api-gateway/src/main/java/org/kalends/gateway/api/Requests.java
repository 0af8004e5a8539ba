package org.kalends.gateway.api;

import java.util.Optional;
import java.util.function.Supplier;
import org.kalends.compat.Envelope;
import org.kalends.contracts.calls.JmapBatch;
import org.kalends.contracts.calls.SignIn;
import org.kalends.gateway.limits.Limit;
import org.kalends.gateway.limits.Refusals;
import org.kalends.gateway.limits.Slots;
import org.kalends.gateway.problem.Refusal;
import org.kalends.gateway.session.SessionChanges;
import org.kalends.gateway.session.Sessions;
import org.kalends.jmap.Request;
import org.kalends.jmap.RequestError;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.call.Caller;
import org.kalends.jmap.call.Dispatcher;
import org.kalends.json.IJson;
import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.kalends.kit.internal.InternalClient;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Answers Requests under one set of limits, whether they come by HTTP or on a WebSocket. */
@Component
public final class Requests {
    private final CallMetrics metrics;
    private final Backends backends;
    private final Sessions sessions;
    private final Limits limits;
    private final Refusals refusals;
    private final Slots<Id> slots;
    private final IJson parser;

    Requests(InternalClient client, Sessions sessions, Limits limits, Refusals refusals, CallMetrics metrics) {
        this.metrics = metrics;
        this.backends = (service, batch) ->
                client.post(service, JmapBatch.PATH, batch, answer -> JmapBatch.readResult(answer.body()));
        this.sessions = sessions;
        this.limits = limits;
        this.refusals = refusals;
        this.slots = new Slots<>(Limit.MAX_CONCURRENT_REQUESTS, limits.maxConcurrentRequests(), refusals);
        this.parser = new IJson(limits.maxJsonDepth());
    }

    /** One for each request in progress. */
    public Slots<Id> slots() {
        return slots;
    }

    /** Throws a {@link Refusal} for anything but I-JSON. */
    public JsonNode parse(byte[] utf8) {
        try {
            return parser.parse(utf8);
        } catch (IJson.NotIJsonException e) {
            if (e.isTooDeep()) {
                refusals.count(ServiceLimit.MAX_JSON_DEPTH);
            }
            throw Refusal.of(HttpStatus.BAD_REQUEST, RequestError.notJson(String.valueOf(e.getMessage())));
        }
    }

    /**
     * Throws a {@link Refusal} only before any call has run.
     *
     * @param afterChange gives the sign-in anew, once a call may have changed the Session
     */
    public Response answer(SignIn user, String publicUrl, JsonNode json, Supplier<Optional<SignIn>> afterChange) {
        Caller caller = user.caller(publicUrl);
        Request request = read(json, caller);
        Dispatcher.Result result = new SplitRequest(caller, request, backends, limits, refusals, metrics).run();
        SignIn now = SessionChanges.possibleIn(request) ? afterChange.get().orElse(user) : user;
        return new Response(result, request.createdIds() != null, sessions.state(now, publicUrl));
    }

    private Request read(JsonNode json, Caller caller) {
        try {
            Envelope.repair(json, caller);
            Request request = Request.parse(json);
            if (request.methodCalls().size() > limits.maxCallsInRequest()) {
                throw refusals.exceeded(Limit.MAX_CALLS_IN_REQUEST, limits.maxCallsInRequest());
            }
            return request;
        } catch (RequestError error) {
            throw Refusal.of(HttpStatus.BAD_REQUEST, error);
        }
    }
}
