package org.kalends.event.account;

import org.kalends.jmap.MethodError;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** For the routes that are no JMAP methods. Opening an account throws just one method error: the service is starting. */
@RestControllerAdvice({
    "org.kalends.event.blob",
    "org.kalends.event.export",
    "org.kalends.event.scheduling",
    "org.kalends.event.feed",
    "org.kalends.event.resource"
})
@Order(Ordered.HIGHEST_PRECEDENCE)
final class StartingAdvice {
    @ExceptionHandler(MethodError.class)
    ProblemDetail unavailable(MethodError error) {
        return ProblemDetail.forStatusAndDetail(HttpStatus.SERVICE_UNAVAILABLE, error.getMessage());
    }
}
