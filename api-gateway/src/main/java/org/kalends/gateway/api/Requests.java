package org.kalends.gateway.api;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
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
import org.kalends.json.NoRoomException;
import org.kalends.kit.Limits;
import org.kalends.kit.capacity.Allotment;
import org.kalends.kit.capacity.Capacity;
import org.kalends.kit.http.Spool;
import org.kalends.kit.internal.InternalClient;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Answers Requests under one set of limits, whether they come by HTTP or on a WebSocket. */
@Component
public final class Requests {
    private final CallMetrics metrics;
    private final InternalClient client;
    private final Capacity capacity;
    private final Sessions sessions;
    private final Limits limits;
    private final Refusals refusals;
    private final Slots<Id> slots;
    private final IJson parser;

    Requests(
            InternalClient client,
            Sessions sessions,
            Limits limits,
            Refusals refusals,
            CallMetrics metrics,
            Capacity capacity) {
        this.metrics = metrics;
        this.client = client;
        this.capacity = capacity;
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
            throw notJson(e);
        }
    }

    /** For one request of the user's. It is this thread's until it is closed. */
    public Allotment allot(Id user) {
        return capacity.allot(user);
    }

    /** The same, once the allotment has room for the tree. */
    public JsonNode parse(Spool utf8, Allotment allotment) throws IOException {
        try (InputStream in = utf8.open()) {
            allotment.holdParsed(utf8);
            return utf8.isInMemory() ? parser.parse(in.readAllBytes()) : parser.parse(in);
        } catch (NoRoomException e) {
            throw refusals.noRoom(e);
        } catch (IJson.NotIJsonException e) {
            throw notJson(e);
        }
    }

    private Refusal notJson(IJson.NotIJsonException e) {
        if (e.isTooDeep()) {
            refusals.count(ServiceLimit.MAX_JSON_DEPTH);
        }
        return Refusal.of(HttpStatus.BAD_REQUEST, RequestError.notJson(String.valueOf(e.getMessage())));
    }

    /**
     * Throws a {@link Refusal} only before any call has run.
     *
     * @param afterChange gives the sign-in anew, once a call may have changed the Session
     */
    public Response answer(SignIn user, String publicUrl, JsonNode json, Supplier<Optional<SignIn>> afterChange) {
        return answer(user, publicUrl, json, afterChange, JmapBatch::readResult);
    }

    /**
     * The same, with little of a large response in memory. The reply takes over the allotment.
     *
     * @param extension members that go first in the Response
     */
    public Reply reply(
            SignIn user,
            String publicUrl,
            JsonNode json,
            Supplier<Optional<SignIn>> afterChange,
            Map<String, String> extension,
            Allotment allotment)
            throws IOException {
        Overflow overflow = new Overflow();
        try {
            Response response = answer(user, publicUrl, json, afterChange, in -> JmapBatch.readResult(in, overflow));
            return Reply.of(response, extension, overflow, allotment);
        } catch (RuntimeException e) {
            overflow.close();
            throw e;
        }
    }

    @FunctionalInterface
    private interface ResultReader {
        Dispatcher.Result read(InputStream answer) throws IOException;
    }

    private Response answer(
            SignIn user, String publicUrl, JsonNode json, Supplier<Optional<SignIn>> afterChange, ResultReader reader) {
        Backends backends =
                (service, batch) -> client.post(service, JmapBatch.PATH, batch, answer -> reader.read(answer.body()));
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
