package org.kalends.gateway.problem;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.NoHandlerFoundException;

/** Answers a request that no controller takes, whatever its Accept header says. */
@Component
final class RouteProblems implements HandlerExceptionResolver, Ordered {
    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception fault) {
        Refusal refusal;
        if (fault instanceof NoHandlerFoundException) {
            refusal = new Refusal(HttpStatus.NOT_FOUND, "Nothing is at this path; JMAP starts at /.well-known/jmap");
        } else if (fault instanceof HttpRequestMethodNotSupportedException wrongMethod) {
            String allowed = String.join(", ", wrongMethod.getHeaders().getOrEmpty(HttpHeaders.ALLOW));
            refusal = new Refusal(HttpStatus.METHOD_NOT_ALLOWED, "This path takes only " + allowed)
                    .header(HttpHeaders.ALLOW, allowed);
        } else {
            return null;
        }
        try {
            refusal.write(response);
        } catch (IOException clientLeft) {
            return null;
        }
        return new ModelAndView();
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
