package org.kalends.gateway.rsvp;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.kalends.contracts.Service;
import org.kalends.contracts.calls.RsvpVisit;
import org.kalends.gateway.edge.ClientAddress;
import org.kalends.gateway.edge.Routes;
import org.kalends.gateway.limits.Limit;
import org.kalends.gateway.limits.Rate;
import org.kalends.gateway.limits.Refusals;
import org.kalends.gateway.limits.Slots;
import org.kalends.gateway.problem.Refusal;
import org.kalends.kit.Digests;
import org.kalends.kit.internal.InternalCallException;
import org.kalends.kit.internal.InternalClient;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RestController;

/** Serves the RSVP page. The token in the path is the only credential, and whoever comes is a person with a browser. */
@RestController
final class RsvpEndpoint {
    private static final int MAX_FORM_OCTETS = 32_768;
    private static final String STYLE =
            "body { max-width: 36rem; margin: 2rem auto; padding: 0 1rem; font: 1rem/1.45 system-ui, sans-serif; } h1 { font-size: 1.5rem; }";

    private final InternalClient client;
    private final ClientAddress addresses;
    private final Rate<String> rate;
    private final Slots<Service> total;

    RsvpEndpoint(InternalClient client, ClientAddress addresses, RsvpLimits limits, Refusals refusals) {
        this.client = client;
        this.addresses = addresses;
        this.rate = new Rate<>(Limit.RSVP_REQUESTS_PER_SECOND, limits.rsvpRequestsPerSecond(), refusals);
        this.total = new Slots<>(Limit.MAX_CONCURRENT_RSVP, limits.maxConcurrentRsvp(), refusals);
    }

    @RequestMapping(
            path = Routes.RSVP,
            method = {RequestMethod.GET, RequestMethod.POST})
    void visit(@PathVariable String token, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        boolean isPost = HttpMethod.POST.matches(request.getMethod());
        try {
            rate.admit(addresses.of(request));
            // Before a slot is taken, so that a slow sender holds none.
            String form = isPost ? body(request) : Objects.toString(request.getQueryString(), "");
            RsvpVisit visit = new RsvpVisit(token, isPost, fields(form));
            total.within(
                    Service.SCHEDULING_SERVICE,
                    () -> write(
                            client.post(Service.SCHEDULING_SERVICE, RsvpVisit.PATH, visit, RsvpVisit.Page.class),
                            response));
        } catch (Refusal refusal) {
            write(
                    plain(
                            refusal.status(),
                            "Too many requests",
                            "Nothing was changed. Please wait a moment, and load this page again."),
                    response);
        } catch (InternalCallException e) {
            write(
                    plain(HttpStatus.SERVICE_UNAVAILABLE.value(), RsvpVisit.UNAVAILABLE, RsvpVisit.advice(isPost)),
                    response);
        }
    }

    /** One that is too long or broken off counts as empty, so the page asks again. */
    private static String body(HttpServletRequest request) {
        try {
            byte[] body = request.getInputStream().readNBytes(MAX_FORM_OCTETS + 1);
            return body.length > MAX_FORM_OCTETS ? "" : new String(body, UTF_8);
        } catch (IOException e) {
            return "";
        }
    }

    /** The servlet's parameters would mix a link's query into the form. */
    private static Map<String, String> fields(String form) {
        try {
            return Arrays.stream(form.split("&", -1))
                    .map(pair -> pair.split("=", 2))
                    .filter(pair -> pair.length == 2)
                    .collect(Collectors.toMap(
                            pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8), (first, second) -> first));
        } catch (IllegalArgumentException e) {
            return Map.of();
        }
    }

    private static RsvpVisit.Page plain(int status, String heading, String text) {
        return new RsvpVisit.Page(status, """
                <!DOCTYPE html>
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta name="color-scheme" content="light dark">
                <title>%1$s</title>
                <style>%3$s</style>
                <main><h1>%1$s</h1><p>%2$s</p></main>
                </html>
                """.formatted(heading, text, STYLE), STYLE);
    }

    private static void write(RsvpVisit.Page page, HttpServletResponse response) throws IOException {
        byte[] html = page.html().getBytes(UTF_8);
        response.setStatus(page.status());
        response.setContentType("text/html;charset=UTF-8");
        response.setContentLength(html.length);
        response.setHeader(
                "Content-Security-Policy",
                "default-src 'none'; style-src 'sha256-"
                        + Base64.getEncoder().encodeToString(Digests.sha256(page.style()))
                        + "'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'");
        response.setHeader("Referrer-Policy", "no-referrer");
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("X-Robots-Tag", "noindex");
        if (page.status() == HttpStatus.TOO_MANY_REQUESTS.value()
                || page.status() == HttpStatus.SERVICE_UNAVAILABLE.value()) {
            response.setHeader(HttpHeaders.RETRY_AFTER, "5");
        }
        response.getOutputStream().write(html);
    }
}
