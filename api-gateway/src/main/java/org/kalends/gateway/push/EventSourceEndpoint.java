package org.kalends.gateway.push;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.kalends.contracts.calls.SignIn;
import org.kalends.gateway.edge.Routes;
import org.kalends.gateway.problem.Refusal;
import org.kalends.gateway.signin.LastingSignIns;
import org.kalends.kit.messaging.Tail;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Opens event sources (RFC 8620 section 7.3). */
@RestController
final class EventSourceEndpoint {
    private final Streams streams;
    private final LastingSignIns signIns;
    private final Tail tail;

    EventSourceEndpoint(Streams streams, LastingSignIns signIns, Tail tail) {
        this.streams = streams;
        this.signIns = signIns;
        this.tail = tail;
    }

    static Refusal pushIsOff() {
        return new Refusal(
                HttpStatus.NOT_FOUND,
                "This gateway has no Kafka broker, and so no push; poll the /changes method of each data type");
    }

    @GetMapping(Routes.EVENT_SOURCE)
    void open(@AuthenticationPrincipal SignIn user, HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        EventSourceOptions options = EventSourceOptions.parse(request);
        if (!tail.hasBroker()) {
            throw pushIsOff();
        }
        if (!request.getProtocol().startsWith("HTTP/1.")) {
            throw new Refusal(HttpStatus.HTTP_VERSION_NOT_SUPPORTED, "The event source needs HTTP/1.1 at the gateway");
        }
        if (!HttpMethod.HEAD.matches(request.getMethod())) {
            boolean chunked = !request.getProtocol().equals("HTTP/1.0");
            EventSourceStream stream = new EventSourceStream(streams, signIns.of(user, request), options, chunked);
            streams.add(stream);
            stream.enablePush(
                    Interest.in(options.types().orElse(null), user.client()),
                    Optional.ofNullable(request.getHeader("Last-Event-ID"))
                            .filter(id -> !id.isEmpty())
                            .map(PushState::parse),
                    true);
            request.upgrade(Wire.class).serve(stream);
            response.setStatus(HttpStatus.OK.value());
            // With this, Tomcat frames no body of its own.
            response.setHeader(HttpHeaders.CONNECTION, "close");
            if (chunked) {
                response.setHeader(HttpHeaders.TRANSFER_ENCODING, "chunked");
            }
        }
        response.setContentType(MediaType.TEXT_EVENT_STREAM_VALUE);
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-cache, no-store, no-transform");
        response.setHeader("X-Accel-Buffering", "no");
        // Left to itself, Tomcat would declare the body empty.
        response.flushBuffer();
    }
}
