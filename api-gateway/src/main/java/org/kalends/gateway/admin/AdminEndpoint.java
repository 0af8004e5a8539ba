package org.kalends.gateway.admin;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.kalends.contracts.calls.AdminCalls;
import org.kalends.gateway.edge.Routes;
import org.kalends.gateway.limits.Bodies;
import org.kalends.gateway.problem.Refusal;
import org.kalends.gateway.problem.ServiceProblems;
import org.kalends.gateway.signin.SignIns;
import org.kalends.json.Id;
import org.kalends.kit.http.Spool;
import org.kalends.kit.internal.InternalCallException;
import org.kalends.kit.internal.InternalClient;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RestController;

/** Forwards an admin's request, and relays the answer. */
@RestController
final class AdminEndpoint {
    /** No dots, escapes or parameters, by which a signed call could reach another internal path. */
    private static final Pattern PATH = Pattern.compile("/admin/[\\w/-]*");

    /** {@code curl -d} calls every body a form. */
    private static final Pattern JSON_TYPE =
            Pattern.compile("(?i)application/(?:json|merge-patch\\+json|x-www-form-urlencoded)\\s*(?:;.*)?");

    private static final List<String> RELAYED_HEADERS = List.of(HttpHeaders.LOCATION, AdminCalls.PENDING_HEADER);

    private final InternalClient client;
    private final Bodies bodies;
    private final SignIns signIns;

    AdminEndpoint(InternalClient client, Bodies bodies, SignIns signIns) {
        this.client = client;
        this.bodies = bodies;
        this.signIns = signIns;
    }

    @RequestMapping(
            path = Routes.ADMIN,
            method = {
                RequestMethod.GET,
                RequestMethod.POST,
                RequestMethod.PUT,
                RequestMethod.PATCH,
                RequestMethod.DELETE
            })
    void forward(HttpServletRequest request, HttpServletResponse response) throws IOException {
        HttpMethod method = HttpMethod.valueOf(request.getMethod());
        boolean isWrite = !method.equals(HttpMethod.GET) && !method.equals(HttpMethod.HEAD);
        String target = target(request);
        try (Spool body = isWrite ? bodies.spoolRequest(request) : Spool.of(new byte[0])) {
            forward(request, isWrite ? method : HttpMethod.GET, target, body, response);
        }
    }

    private void forward(
            HttpServletRequest request, HttpMethod method, String target, Spool body, HttpServletResponse response) {
        boolean isWrite = !method.equals(HttpMethod.GET);
        if (body.size() > 0
                && !JSON_TYPE
                        .matcher(Objects.toString(request.getContentType(), ""))
                        .matches()) {
            throw new Refusal(HttpStatus.UNSUPPORTED_MEDIA_TYPE, "The Content-Type must be application/json");
        }
        try {
            client.exchange(
                    AdminCalls.serviceFor(request.getRequestURI()),
                    method,
                    target,
                    MediaType.APPLICATION_JSON,
                    body,
                    answer -> {
                        if (isWrite
                                && answer.status() / 100 != 4
                                && answer.status() != HttpStatus.SERVICE_UNAVAILABLE.value()) {
                            noteChange(request);
                        }
                        return relay(answer, response);
                    });
        } catch (InternalCallException failure) {
            if (isWrite && failure.mayHaveRun()) {
                noteChange(request);
            }
            throw ServiceProblems.lost(failure, isWrite);
        }
    }

    /** Comes before the answer, so that a revocation is in force by the time it is acknowledged. */
    private void noteChange(HttpServletRequest request) {
        if (AdminCalls.isMaintenance(request.getRequestURI())) {
            return;
        }
        if (HttpMethod.POST.matches(request.getMethod())) {
            signIns.directoryChanged();
        } else {
            // The path of any other write ends with the id of what it changes.
            String path = request.getRequestURI();
            Id.parse(path.substring(path.lastIndexOf('/') + 1))
                    .ifPresentOrElse(signIns::directoryChanged, signIns::directoryChanged);
        }
    }

    private static String target(HttpServletRequest request) {
        String query = Objects.toString(request.getQueryString(), "");
        if (!PATH.matcher(request.getRequestURI()).matches()) {
            throw new Refusal(
                    HttpStatus.NOT_FOUND, "Nothing is at this path; the admin API starts at /admin/principals");
        }
        return AdminCalls.PREFIX + request.getRequestURI() + (query.isEmpty() ? "" : "?" + query);
    }

    private static long relay(InternalClient.Answer answer, HttpServletResponse response) throws IOException {
        if (answer.status() / 100 != 2) {
            ServiceProblems.relay(answer, response);
            return 0;
        }
        response.setStatus(answer.status());
        RELAYED_HEADERS.forEach(
                name -> answer.headers().getOrEmpty(name).forEach(value -> response.addHeader(name, value)));
        if (answer.contentType() != null) {
            response.setContentType(answer.contentType());
        }
        return answer.body().transferTo(response.getOutputStream());
    }
}
