package org.kalends.gateway.problem;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.coyote.CloseNowException;
import org.kalends.kit.http.Problems;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** Answers for whatever the filters and controllers inside it throw. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 10) // Inside the filter that records each request's status.
final class ProblemFilter extends OncePerRequestFilter {

    private static final Pattern BAD_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})");

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException {
        // Tomcat checks neither path parameters nor the query, and Spring would fail on them.
        if (BAD_ESCAPE
                .matcher(request.getRequestURI() + "?" + request.getQueryString())
                .find()) {
            Problems.write(response, HttpStatus.BAD_REQUEST, "The URL has a malformed percent escape");
            return;
        }
        try {
            chain.doFilter(request, response);
        } catch (ServletException e) {
            answer(Objects.requireNonNullElse(e.getCause(), e), response);
        } catch (RuntimeException e) {
            answer(e, response);
        }
    }

    private static void answer(Throwable fault, HttpServletResponse response) throws IOException {
        Refusal refusal = Refusal.answering(fault);
        // Where the body could not be read, Tomcat has committed an error, and ProblemValve will word it.
        if (!response.isCommitted()) {
            response.resetBuffer();
            refusal.write(response);
        } else if (response.getStatus() < HttpStatus.BAD_REQUEST.value()) {
            // Only a broken connection can now tell the client that the answer is incomplete.
            throw new CloseNowException();
        }
    }
}
