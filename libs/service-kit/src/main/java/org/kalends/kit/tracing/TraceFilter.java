package org.kalends.kit.tracing;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.kalends.contracts.Service;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.HandlerMapping;

/** A span for each HTTP request. It is named by the route's pattern, as a path may hold a secret. */
@Order(Ordered.HIGHEST_PRECEDENCE + 2) // Outside every filter that logs.
final class TraceFilter extends OncePerRequestFilter {
    private static final List<HttpMethod> KNOWN = List.of(HttpMethod.values());

    private final Traces traces;
    private final Service self;

    TraceFilter(Traces traces, Service self) {
        this.traces = traces;
        this.self = self;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        TraceParent parent = TraceParent.parse(request.getHeader(TraceParent.HEADER));
        if (parent == null && self != Service.API_GATEWAY) {
            chain.doFilter(request, response);
            return;
        }
        String method = KNOWN.contains(HttpMethod.valueOf(request.getMethod())) ? request.getMethod() : "HTTP";
        try (Step step = traces.serve(method, parent).tag("http.request.method", method)) {
            try {
                chain.doFilter(request, response);
                String status = String.valueOf(response.getStatus());
                step.tag("http.response.status_code", status);
                if (response.getStatus() >= HttpStatus.INTERNAL_SERVER_ERROR.value()) {
                    step.failed(status);
                }
            } catch (IOException | ServletException | RuntimeException e) {
                step.failed(e.getClass().getName());
                throw e;
            } finally {
                if (request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE) instanceof String route) {
                    step.tag("http.route", route).rename(method + " " + route);
                }
            }
        }
    }
}
