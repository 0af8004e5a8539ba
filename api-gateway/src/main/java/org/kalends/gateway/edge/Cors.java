package org.kalends.gateway.edge;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Objects;
import org.kalends.gateway.problem.Refusal;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.cors.CorsUtils;

/** Lets pages from the configured origins call the JMAP routes, and keeps other pages from using a browser's sign-in. */
@Component
public final class Cors {
    private final List<String> allowed;
    private final PublicUrl publicUrl;

    Cors(CorsSettings settings, PublicUrl publicUrl) {
        this.allowed = settings.allowedOrigins();
        this.publicUrl = publicUrl;
    }

    /** Not a bean, which would apply to every path. */
    public Filter filter() {
        return (request, response, chain) -> {
            if (!answer((HttpServletRequest) request, (HttpServletResponse) response)) {
                chain.doFilter(request, response);
            }
        };
    }

    /** A browser adds a stored sign-in to any page's WebSocket and lets it read the answers, so {@code *} does not count. */
    public boolean mayUseBrowsersSignIn(HttpServletRequest request) {
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        return origin == null
                || (!origin.equals(CorsSettings.ANY) && allowed.contains(origin))
                || origin.equals(publicUrl.origin(request));
    }

    /** Adds the headers, and says whether they are the whole answer. */
    private boolean answer(HttpServletRequest request, HttpServletResponse response) {
        response.addHeader(HttpHeaders.VARY, HttpHeaders.ORIGIN);
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        if (origin == null) {
            return false;
        }
        if (allowed.contains(origin) || origin.equals(publicUrl.origin(request))) {
            response.setHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, origin);
        } else if (allowed.contains(CorsSettings.ANY)) {
            response.setHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, CorsSettings.ANY);
        } else {
            throw new Refusal(HttpStatus.FORBIDDEN, "This Origin is not in KALENDS_CORS_ALLOWED_ORIGINS");
        }
        if (allowed.contains(origin)) {
            response.setHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_CREDENTIALS, "true");
        }
        if (!CorsUtils.isPreFlightRequest(request)) {
            response.setHeader(
                    HttpHeaders.ACCESS_CONTROL_EXPOSE_HEADERS, "Content-Disposition, Retry-After, WWW-Authenticate");
            return false;
        }
        response.setHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_METHODS, "GET, HEAD, POST");
        response.setHeader(
                HttpHeaders.ACCESS_CONTROL_ALLOW_HEADERS,
                Objects.requireNonNullElse(
                        request.getHeader(HttpHeaders.ACCESS_CONTROL_REQUEST_HEADERS), "Authorization, Content-Type"));
        response.setHeader(HttpHeaders.ACCESS_CONTROL_MAX_AGE, "3600");
        response.setStatus(HttpStatus.NO_CONTENT.value());
        return true;
    }
}
