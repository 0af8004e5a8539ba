package org.kalends.gateway.caldav;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.kalends.contracts.Service;
import org.kalends.contracts.caldav.DavRequest;
import org.kalends.contracts.calls.SignIn;
import org.kalends.gateway.edge.PublicUrl;
import org.kalends.gateway.limits.Bodies;
import org.kalends.gateway.limits.Slots;
import org.kalends.gateway.problem.Refusal;
import org.kalends.gateway.problem.ServiceProblems;
import org.kalends.json.Id;
import org.kalends.kit.http.Spool;
import org.kalends.kit.internal.InternalCallException;
import org.kalends.kit.internal.InternalClient;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.security.core.Authentication;
import org.springframework.web.HttpRequestHandler;

/** Passes a signed-in user's request to caldav-service, and streams the answer back. */
record CalDavRelay(InternalClient client, Bodies bodies, Slots<Id> slots, PublicUrl publicUrl)
        implements HttpRequestHandler {
    @Override
    public void handleRequest(HttpServletRequest http, HttpServletResponse response) throws IOException {
        SignIn user = (SignIn) requireNonNull(((Authentication) http.getUserPrincipal()).getPrincipal());
        Map<String, String> headers = new HashMap<>();
        for (String name : DavRequest.HEADERS) {
            if (http.getHeader(name) != null) {
                headers.put(name, String.join(", ", Collections.list(http.getHeaders(name))));
            }
        }
        DavRequest request =
                new DavRequest(user.principalId(), publicUrl.of(http), http.getMethod(), http.getRequestURI(), headers);
        slots.within(user.principalId(), () -> {
            try (Spool body = bodies.spoolRequest(http);
                    Spool call = call(request, body)) {
                client.exchange(
                        Service.CALDAV_SERVICE,
                        HttpMethod.POST,
                        DavRequest.PATH,
                        MediaType.APPLICATION_OCTET_STREAM,
                        call,
                        answer -> relay(answer, response));
            } catch (InternalCallException failure) {
                throw ServiceProblems.lost(failure, request.mayWrite());
            }
        });
    }

    private static Spool call(DavRequest request, Spool body) {
        try (InputStream content = body.open()) {
            return Spool.written(out -> {
                request.writeTo(out);
                content.transferTo(out);
            });
        } catch (IOException e) {
            throw Refusal.unavailable("The body cannot be written to the server's temporary folder");
        }
    }

    private static long relay(InternalClient.Answer answer, HttpServletResponse response) throws IOException {
        if (String.valueOf(answer.contentType()).startsWith(MediaType.APPLICATION_PROBLEM_JSON_VALUE)) {
            ServiceProblems.relay(answer, response);
            return 0;
        }
        response.setStatus(answer.status());
        for (String name : DavRequest.ANSWER_HEADERS) {
            answer.headers().getOrEmpty(name).forEach(value -> response.addHeader(name, value));
        }
        response.setHeader("Content-Security-Policy", "default-src 'none'; sandbox");
        if (answer.length() > 0) {
            response.setContentLengthLong(answer.length());
        }
        if (answer.length() == 0) {
            return 0;
        }
        // From here a failure breaks the connection, so that no client takes a part for the whole.
        response.flushBuffer();
        return answer.body().transferTo(response.getOutputStream());
    }
}
