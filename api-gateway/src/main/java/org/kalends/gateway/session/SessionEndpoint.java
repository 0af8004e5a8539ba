package org.kalends.gateway.session;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.kalends.contracts.calls.SignIn;
import org.kalends.gateway.edge.Routes;
import org.kalends.json.Json;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
final class SessionEndpoint {
    private final Sessions sessions;

    SessionEndpoint(Sessions sessions) {
        this.sessions = sessions;
    }

    @GetMapping(Routes.SESSION)
    void session(@AuthenticationPrincipal SignIn user, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        byte[] session = Json.bytes(sessions.session(user, request));
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-cache, no-store, must-revalidate");
        response.getOutputStream().write(session);
    }
}
