package org.kalends.calendar.admin;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.TreeSet;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.kalends.kit.http.Problems;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.NoHandlerFoundException;

/** Words the refusals for an administrator, to whom this service's internal paths mean nothing. */
@RestControllerAdvice
@Order(Ordered.HIGHEST_PRECEDENCE)
final class AdminProblems {
    @ExceptionHandler
    void refused(Refusal refusal, HttpServletResponse response) throws IOException {
        Problems.write(response, refusal.problem());
    }

    @ExceptionHandler(NoHandlerFoundException.class)
    void unknownPath(HttpServletResponse response) throws IOException {
        Problems.write(
                response,
                HttpStatus.NOT_FOUND,
                "Nothing is at this path; the admin API starts at " + AdminEndpoint.PRINCIPALS);
    }

    @ExceptionHandler
    void wrongMethod(HttpRequestMethodNotSupportedException fault, HttpServletResponse response) throws IOException {
        String allowed = String.join(", ", new TreeSet<>(fault.getHeaders().getValuesAsList(HttpHeaders.ALLOW)));
        response.setHeader(HttpHeaders.ALLOW, allowed);
        Problems.write(response, HttpStatus.METHOD_NOT_ALLOWED, "This path takes only " + allowed);
    }

    @ExceptionHandler(InvalidParameterException.class)
    void malformedQuery(HttpServletResponse response) throws IOException {
        Problems.write(response, Problems.malformedQuery());
    }
}
