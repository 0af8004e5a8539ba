package org.kalends.gateway.push;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import org.kalends.contracts.calls.SignIn;
import org.kalends.gateway.api.Reply;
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
import org.kalends.kit.capacity.Allotment;
import org.kalends.kit.http.Spool;
import org.kalends.kit.messaging.Tail;
import org.kalends.kit.tracing.Step;
import org.kalends.kit.tracing.Traces;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Acts on what a client sends over a WebSocket (RFC 8887 section 4.3). */
@Component
final class SocketMessages implements DisposableBean {
    /** As many as the web server has for HTTP requests. */
    private static final int MAX_THREADS = 1200;

    /** A longer answer is sent piece by piece, and is never whole in memory. */
    private static final int MAX_SIZE_AS_TEXT = 64 * 1024;

    /** It keeps no long string, since the message may be one that there was no room for. */
    private static final JsonMapper ID_FINDER = new JsonMapper(JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(MAX_SIZE_AS_TEXT)
                    .build())
            .disable(TokenStreamFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
            .build());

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

    /** For long answers, which Tomcat can only send by blocking. It throws if all threads are busy. */
    Executor workers() {
        return workers;
    }

    /** For pings and close frames, which Tomcat can only send by blocking. */
    Executor control() {
        return control;
    }

    /** Of a message that is too large, only the start has been kept. */
    void receive(WebSocketStream stream, Spool message, boolean isWhole) {
        Allotment allotment = requests.allot(stream.userId());
        boolean isHandedOn = false;
        try {
            if (stream.ending().isPresent()) {
                throw Refusal.unavailable("This connection is closing");
            }
            rate.admit(stream.userId());
            if (!isWhole) {
                throw refusals.exceeded(Limit.MAX_SIZE_REQUEST, maxSize());
            }
            JsonNode json = parse(stream, message, allotment);
            switch (json.path("@type").stringValue("")) {
                case "Request" -> isHandedOn = start(stream, json, allotment);
                case "WebSocketPushEnable" -> enablePush(stream, json);
                case "WebSocketPushDisable" -> stream.disablePush();
                default -> throw notRequest("@type must be Request, WebSocketPushEnable or WebSocketPushDisable");
            }
        } catch (IOException | RuntimeException fault) {
            stream.refuse(error(Refusal.answering(fault), findId(message)));
        } finally {
            allotment.leave();
            if (!isHandedOn) {
                allotment.close();
            }
        }
    }

    /** A long message may have to wait for room, on one of the web server's threads, so it counts as a request meanwhile. */
    private JsonNode parse(WebSocketStream stream, Spool message, Allotment allotment) throws IOException {
        Runnable freeSlot = message.isInMemory() ? () -> {} : requests.slots().take(stream.userId());
        try {
            return requests.parse(message, allotment);
        } finally {
            freeSlot.run();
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

    /**
     * The slot is held until the answer's turn to be sent, which bounds what waits for a client that does not read.
     * Says whether a worker has taken over the allotment.
     */
    private boolean start(WebSocketStream stream, JsonNode json, Allotment allotment) {
        Optional<String> id = text(json, "id");
        Runnable freeSlot = requests.slots().take(stream.userId());
        stream.requestBegan();
        try {
            workers.execute(() -> {
                allotment.enter();
                try (Step step = traces.serve("WebSocket Request", null)) {
                    respond(stream, json, id, allotment, freeSlot, step);
                } finally {
                    allotment.leave();
                }
            });
            return true;
        } catch (RejectedExecutionException full) {
            stream.respond(error(Refusal.unavailable("This gateway has too many requests in progress"), id), freeSlot);
            return false;
        }
    }

    private void respond(
            WebSocketStream stream,
            JsonNode json,
            Optional<String> id,
            Allotment allotment,
            Runnable freeSlot,
            Step step) {
        String text;
        try {
            Reply reply = reply(stream, json, id, allotment);
            if (reply.size() > MAX_SIZE_AS_TEXT) {
                stream.respond(reply, freeSlot);
                return;
            }
            try (reply) {
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                reply.writeTo(out);
                text = out.toString(UTF_8);
            }
        } catch (IOException | RuntimeException | OutOfMemoryError fault) {
            allotment.close();
            Refusal refusal = Refusal.answering(fault);
            if (refusal.status() >= HttpStatus.INTERNAL_SERVER_ERROR.value()) {
                step.failed(String.valueOf(refusal.status()));
            }
            text = error(refusal, id);
        }
        stream.respond(text, freeSlot);
    }

    private Reply reply(WebSocketStream stream, JsonNode json, Optional<String> id, Allotment allotment)
            throws IOException {
        LastingSignIn signIn = stream.signIn();
        SignIn user = signIn.current().orElseThrow(() -> {
            stream.end(Ending.SIGN_IN);
            return new Refusal(HttpStatus.UNAUTHORIZED, "The credentials are revoked or have expired");
        });
        Map<String, String> extension = new TreeMap<>(Map.of("@type", "Response"));
        id.ifPresent(requestId -> extension.put("requestId", requestId));
        return requests.reply(user, stream.publicUrl(), json, signIn::afterChange, extension, allotment);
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
    private static Optional<String> findId(Spool message) {
        try (InputStream in = message.open();
                JsonParser parser = ID_FINDER.createParser(new InputStreamReader(in, UTF_8))) {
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
        } catch (IOException | JacksonException malformed) {
            return Optional.empty();
        }
    }

    @Override
    public void destroy() {
        workers.shutdown();
        control.shutdown();
    }
}
