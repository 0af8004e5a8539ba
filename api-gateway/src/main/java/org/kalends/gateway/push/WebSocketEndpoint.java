package org.kalends.gateway.push;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.websocket.DeploymentException;
import jakarta.websocket.Extension;
import jakarta.websocket.server.ServerContainer;
import jakarta.websocket.server.ServerEndpointConfig;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.kalends.contracts.calls.SignIn;
import org.kalends.gateway.edge.Cors;
import org.kalends.gateway.edge.PublicUrl;
import org.kalends.gateway.edge.Routes;
import org.kalends.gateway.problem.Refusal;
import org.kalends.gateway.signin.LastingSignIns;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The handshake of JMAP over WebSocket (RFC 8887 section 4.2). It has passed the same sign-in as any request. */
@RestController
final class WebSocketEndpoint {
    private static final String SUBPROTOCOL = "jmap";
    private static final String VERSION = "13";

    private final Streams streams;
    private final SocketMessages messages;
    private final LastingSignIns signIns;
    private final PublicUrl publicUrl;
    private final Cors cors;

    WebSocketEndpoint(
            Streams streams, SocketMessages messages, LastingSignIns signIns, PublicUrl publicUrl, Cors cors) {
        this.streams = streams;
        this.messages = messages;
        this.signIns = signIns;
        this.publicUrl = publicUrl;
        this.cors = cors;
    }

    @GetMapping(Routes.WEBSOCKET)
    void open(@AuthenticationPrincipal SignIn user, HttpServletRequest request, HttpServletResponse response)
            throws IOException, DeploymentException {
        check(request);
        WebSocketStream stream =
                new WebSocketStream(streams, messages, signIns.of(user, request), publicUrl.of(request));
        streams.add(stream);
        try {
            ServerContainer container =
                    (ServerContainer) request.getServletContext().getAttribute(ServerContainer.class.getName());
            container.upgradeHttpToWebSocket(request, response, config(stream), Map.of());
        } catch (IllegalArgumentException malformed) {
            throw new Refusal(HttpStatus.BAD_REQUEST, "Sec-WebSocket-Extensions is malformed");
        } finally {
            if (response.getStatus() != HttpStatus.SWITCHING_PROTOCOLS.value()) {
                stream.closed();
            }
        }
    }

    private void check(HttpServletRequest request) {
        if (!cors.mayUseBrowsersSignIn(request)) {
            throw new Refusal(
                    HttpStatus.FORBIDDEN,
                    "A WebSocket needs its Origin named in KALENDS_CORS_ALLOWED_ORIGINS; * is not enough");
        }
        if (!HttpMethod.GET.matches(request.getMethod())
                || !request.getProtocol().equals("HTTP/1.1")
                || tokens(request, HttpHeaders.UPGRADE).noneMatch("websocket"::equalsIgnoreCase)
                || tokens(request, HttpHeaders.CONNECTION).noneMatch("upgrade"::equalsIgnoreCase)
                || tokens(request, "Sec-WebSocket-Version").noneMatch(VERSION::equals)) {
            throw new Refusal(
                            HttpStatus.UPGRADE_REQUIRED,
                            "This URL takes only a WebSocket handshake of version 13, by GET over HTTP/1.1")
                    .header(HttpHeaders.UPGRADE, "websocket")
                    .header("Sec-WebSocket-Version", VERSION);
        }
        if (tokens(request, "Sec-WebSocket-Key").noneMatch(key -> key.matches("[A-Za-z0-9+/]{22}=="))) {
            throw new Refusal(HttpStatus.BAD_REQUEST, "Sec-WebSocket-Key must be 16 octets in base64");
        }
        if (tokens(request, "Sec-WebSocket-Protocol").noneMatch(SUBPROTOCOL::equals)) {
            throw new Refusal(HttpStatus.BAD_REQUEST, "Sec-WebSocket-Protocol must include " + SUBPROTOCOL);
        }
    }

    private static Stream<String> tokens(HttpServletRequest request, String header) {
        return Collections.list(request.getHeaders(header)).stream()
                .flatMap(line -> Stream.of(line.split(",", -1)))
                .map(String::strip);
    }

    private static ServerEndpointConfig config(WebSocketStream stream) {
        return ServerEndpointConfig.Builder.create(SocketListener.class, Routes.WEBSOCKET)
                .subprotocols(List.of(SUBPROTOCOL))
                .configurator(new ServerEndpointConfig.Configurator() {
                    @Override
                    public <T> T getEndpointInstance(Class<T> type) {
                        return type.cast(new SocketListener(stream));
                    }

                    /** No compression: zlib would hold several times as much memory as all else in an idle socket. */
                    @Override
                    public List<Extension> getNegotiatedExtensions(
                            List<Extension> installed, List<Extension> requested) {
                        return List.of();
                    }
                })
                .build();
    }
}
