package org.kalends.gateway.api;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.kalends.contracts.calls.SignIn;
import org.kalends.gateway.edge.PublicUrl;
import org.kalends.gateway.edge.Routes;
import org.kalends.gateway.limits.Bodies;
import org.kalends.gateway.problem.Refusal;
import org.kalends.gateway.signin.LastingSignIns;
import org.kalends.jmap.RequestError;
import org.kalends.kit.capacity.Allotment;
import org.kalends.kit.http.Spool;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Reads a Request and writes its Response. */
@RestController
final class ApiEndpoint {
    private static final Pattern JSON_TYPE = Pattern.compile("(?i)application/json\\s*(;.*)?");

    private final Requests requests;
    private final PublicUrl publicUrl;
    private final LastingSignIns signIns;
    private final Bodies bodies;

    ApiEndpoint(Requests requests, PublicUrl publicUrl, LastingSignIns signIns, Bodies bodies) {
        this.requests = requests;
        this.publicUrl = publicUrl;
        this.signIns = signIns;
        this.bodies = bodies;
    }

    @PostMapping(Routes.API)
    void answer(@AuthenticationPrincipal SignIn user, HttpServletRequest http, HttpServletResponse response)
            throws IOException {
        String url = publicUrl.of(http);
        requests.slots().within(user.principalId(), () -> {
            if (!JSON_TYPE.matcher(Objects.toString(http.getContentType(), "")).matches()) {
                throw Refusal.of(
                        HttpStatus.BAD_REQUEST, RequestError.notJson("The Content-Type must be application/json"));
            }
            try (Reply reply = reply(user, url, http)) {
                // With no length and no flush, the answer ends only after the slot is free for the client's next
                // request.
                response.setContentType(MediaType.APPLICATION_JSON_VALUE);
                reply.writeTo(response.getOutputStream());
            }
        });
    }

    /** Apart, so that nothing keeps the request's tree while the client reads. */
    private Reply reply(SignIn user, String url, HttpServletRequest http) throws IOException {
        try (Spool body = bodies.spoolRequest(http)) {
            Allotment allotment = requests.allot(user.principalId());
            try {
                return requests.reply(
                        user,
                        url,
                        requests.parse(body, allotment),
                        () -> signIns.of(user, http).afterChange(),
                        Map.of(),
                        allotment);
            } catch (IOException | RuntimeException | Error e) {
                allotment.close();
                throw e;
            }
        }
    }
}
