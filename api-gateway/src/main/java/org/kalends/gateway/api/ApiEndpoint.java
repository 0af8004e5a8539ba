package org.kalends.gateway.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.regex.Pattern;
import org.kalends.compat.Envelope;
import org.kalends.contracts.calls.JmapBatch;
import org.kalends.contracts.calls.SignIn;
import org.kalends.gateway.edge.PublicUrl;
import org.kalends.gateway.edge.Routes;
import org.kalends.gateway.limits.Bodies;
import org.kalends.gateway.limits.Limit;
import org.kalends.gateway.limits.Refusals;
import org.kalends.gateway.limits.Slots;
import org.kalends.gateway.problem.Refusal;
import org.kalends.gateway.session.SessionChanges;
import org.kalends.gateway.session.Sessions;
import org.kalends.gateway.signin.SignIns;
import org.kalends.jmap.MethodResponse;
import org.kalends.jmap.Request;
import org.kalends.jmap.RequestError;
import org.kalends.jmap.call.Caller;
import org.kalends.jmap.call.Dispatcher;
import org.kalends.json.IJson;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.Limits;
import org.kalends.kit.internal.InternalClient;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** Reads a Request and writes its Response. */
@RestController
final class ApiEndpoint {
    private static final Pattern JSON_TYPE = Pattern.compile("(?i)application/json\\s*(;.*)?");

    private final Backends backends;
    private final Sessions sessions;
    private final PublicUrl publicUrl;
    private final SignIns signIns;
    private final Bodies bodies;
    private final Limits limits;
    private final Refusals refusals;
    private final Slots<Id> slots;
    private final IJson parser;

    ApiEndpoint(
            InternalClient client,
            Sessions sessions,
            PublicUrl publicUrl,
            SignIns signIns,
            Bodies bodies,
            Limits limits,
            Refusals refusals) {
        this.backends = (service, batch) ->
                client.post(service, JmapBatch.PATH, batch, answer -> JmapBatch.readResult(answer.body()));
        this.sessions = sessions;
        this.publicUrl = publicUrl;
        this.signIns = signIns;
        this.bodies = bodies;
        this.limits = limits;
        this.refusals = refusals;
        this.slots = new Slots<>(Limit.MAX_CONCURRENT_REQUESTS, limits.maxConcurrentRequests(), refusals);
        this.parser = new IJson(limits.maxJsonDepth());
    }

    @PostMapping(Routes.API)
    void answer(@AuthenticationPrincipal SignIn user, HttpServletRequest http, HttpServletResponse response)
            throws IOException {
        // First, because it can refuse the request, which must not happen once a call has run.
        String stateBefore = sessions.state(user, http);
        slots.within(user.principalId(), () -> {
            Caller caller = user.caller(publicUrl.of(http));
            Request request = read(http, caller);
            Dispatcher.Result result = new SplitRequest(caller, request, backends, limits, refusals).run();
            String sessionState = SessionChanges.possibleIn(request)
                    ? signIns.afterChange(http)
                            .map(now -> sessions.state(now, http))
                            .orElse(stateBefore)
                    : stateBefore;
            // With no length and no flush, the answer ends only after the slot is free for the client's next request.
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            write(result, request.createdIds() != null, sessionState, response.getOutputStream());
        });
    }

    private Request read(HttpServletRequest http, Caller caller) throws IOException {
        try {
            if (!JSON_TYPE.matcher(Objects.toString(http.getContentType(), "")).matches()) {
                throw RequestError.notJson("The Content-Type must be application/json");
            }
            JsonNode json = parser.parse(bodies.read(http));
            Envelope.repair(json, caller);
            Request request = Request.parse(json);
            if (request.methodCalls().size() > limits.maxCallsInRequest()) {
                throw refusals.exceeded(Limit.MAX_CALLS_IN_REQUEST, limits.maxCallsInRequest());
            }
            return request;
        } catch (IJson.NotIJsonException e) {
            throw Refusal.of(HttpStatus.BAD_REQUEST, RequestError.notJson(String.valueOf(e.getMessage())));
        } catch (RequestError error) {
            throw Refusal.of(HttpStatus.BAD_REQUEST, error);
        }
    }

    /** By hand, so that what the services wrote passes through unparsed. */
    private static void write(Dispatcher.Result result, boolean withCreatedIds, String sessionState, OutputStream out)
            throws IOException {
        write("{\"methodResponses\":[", out);
        String separator = "";
        for (MethodResponse response : result.responses()) {
            write(separator + "[" + Json.text(response.name()) + ",", out);
            out.write(response.argumentBytes());
            write("," + Json.text(response.callId()) + "]", out);
            separator = ",";
        }
        write(withCreatedIds ? "],\"createdIds\":" + Json.text(result.createdIds()) : "]", out);
        write(",\"sessionState\":" + Json.text(sessionState) + "}", out);
    }

    private static void write(String json, OutputStream out) throws IOException {
        out.write(json.getBytes(UTF_8));
    }
}
