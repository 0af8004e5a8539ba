package org.kalends.gateway.push;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import org.kalends.contracts.calls.SignIn;
import org.kalends.gateway.api.Requests;
import org.kalends.gateway.limits.Limit;
import org.kalends.gateway.limits.Refusals;
import org.kalends.gateway.limits.RequestRate;
import org.kalends.gateway.problem.Refusal;
import org.kalends.gateway.signin.LastingSignIn;
import org.kalends.jmap.RequestError;
import org.kalends.json.IJson;
import org.kalends.json.Json;
import org.kalends.kit.Limits;
import org.kalends.kit.messaging.Tail;
import org.kalends.kit.tracing.Step;
import org.kalends.kit.tracing.Traces;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;

/** Acts on what a client sends over a WebSocket (RFC 8887 section 4.3). */
@Component
final class SocketMessages implements DisposableBean {
    /** As many as the web server has for HTTP requests. */
    private static final int MAX_THREADS = 1200;

    private final ExecutorService workers = Pools.direct("websocket-request-", MAX_THREADS);
    private final ExecutorService control = Pools.queueing("websocket-control-", 8);
    private final Requests requests;
    private final RequestRate rate;
    private final Limits limits;
    private final Refusals refusals;
    private final Tail tail;
    private final Traces traces;

    SocketMessages(Requests requests, RequestRate rate, Limits limits, Refusals refusals, Tail tail, Traces traces) {
        this.traces = traces;
        this.requests = requests;
        this.rate = rate;
        this.limits = limits;
        this.refusals = refusals;
        this.tail = tail;
    }

    int maxSize() {
        return limits.maxSizeRequest();
    }

    /** For pings and close frames, which Tomcat can only send by blocking. */
    Executor control() {
        return control;
    }

    /** Of a message that is too large, only the start has been kept. */
    void receive(WebSocketStream stream, byte[] message, boolean isWhole) {
        try {
            if (stream.ending().isPresent()) {
                throw Refusal.unavailable("This connection is closing");
            }
            rate.admit(stream.userId());
            if (!isWhole) {
                throw refusals.exceeded(Limit.MAX_SIZE_REQUEST, maxSize());
            }
            JsonNode json = requests.parse(message);
            switch (json.path("@type").stringValue("")) {
                case "Request" -> start(stream, json);
                case "WebSocketPushEnable" -> enablePush(stream, json);
                case "WebSocketPushDisable" -> stream.disablePush();
                default -> throw notRequest("@type must be Request, WebSocketPushEnable or WebSocketPushDisable");
            }
        } catch (RuntimeException fault) {
            stream.refuse(error(Refusal.answering(fault), findId(message)));
        }
    }

    /** On the thread that reads the socket, so that push is on before any later message is acted on. */
    private void enablePush(WebSocketStream stream, JsonNode json) {
        JsonNode types = json.path("dataTypes");
        boolean all = !json.hasNonNull("dataTypes");
        if (!all && !(types.isArray() && types.valueStream().allMatch(JsonNode::isString))) {
            throw notRequest("dataTypes must be an array of strings, or null");
        }
        Optional<PushState> pushState = text(json, "pushState").map(PushState::parse);
        if (!tail.hasBroker()) {
            throw EventSourceEndpoint.pushIsOff();
        }
        List<String> names =
                all ? null : types.valueStream().map(JsonNode::stringValue).toList();
        stream.enablePush(Interest.in(names, stream.signIn().first().client()), pushState, false);
        stream.pump();
    }

    /** The slot is held until the answer's turn to be sent, which bounds what waits for a client that does not read. */
    private void start(WebSocketStream stream, JsonNode json) {
        Optional<String> id = text(json, "id");
        Runnable freeSlot = requests.slots().take(stream.userId());
        stream.requestBegan();
        try {
            workers.execute(() -> {
                try (Step step = traces.serve("WebSocket Request", null)) {
                    stream.respond(answer(stream, json, id), freeSlot);
                }
            });
        } catch (RejectedExecutionException full) {
            stream.respond(error(Refusal.unavailable("This gateway has too many requests in progress"), id), freeSlot);
        }
    }

    private String answer(WebSocketStream stream, JsonNode json, Optional<String> id) {
        try {
            LastingSignIn signIn = stream.signIn();
            SignIn user = signIn.current().orElseThrow(() -> {
                stream.end(Ending.SIGN_IN);
                return new Refusal(HttpStatus.UNAUTHORIZED, "The credentials are revoked or have expired");
            });
            Map<String, String> extension = new TreeMap<>(Map.of("@type", "Response"));
            id.ifPresent(requestId -> extension.put("requestId", requestId));
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            requests.answer(user, stream.publicUrl(), json, signIn::afterChange).write(extension, out);
            return out.toString(UTF_8);
        } catch (IOException | RuntimeException | OutOfMemoryError fault) {
            return error(Refusal.answering(fault), id);
        }
    }

    private static Optional<String> text(JsonNode json, String name) {
        if (json.hasNonNull(name) && !json.path(name).isString()) {
            throw notRequest(name + " must be a string");
        }
        return json.path(name).isString() ? Optional.of(json.path(name).stringValue()) : Optional.empty();
    }

    private static Refusal notRequest(String detail) {
        return Refusal.of(HttpStatus.BAD_REQUEST, RequestError.notRequest(detail));
    }

    private static String error(Refusal refusal, Optional<String> id) {
        return Json.text(Json.object()
                .put("@type", "RequestError")
                .put("requestId", id.orElse(null))
                .setAll(refusal.toJson()));
    }

    /** The id of a message that may be cut short or malformed, if it comes before the fault. */
    private static Optional<String> findId(byte[] message) {
        try (JsonParser parser = Json.MAPPER.createParser(new String(message, UTF_8))) {
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                    if (parser.nextToken() == JsonToken.VALUE_STRING && name.equals("id")) {
                        return Optional.of(parser.getString())
                                .filter(id -> id.codePoints().allMatch(IJson::isAllowed));
                    }
                    parser.skipChildren();
                }
            }
            return Optional.empty();
        } catch (JacksonException malformed) {
            return Optional.empty();
        }
    }

    @Override
    public void destroy() {
        workers.shutdown();
        control.shutdown();
    }
}
