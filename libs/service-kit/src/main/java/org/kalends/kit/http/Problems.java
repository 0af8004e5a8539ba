package org.kalends.kit.http;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import org.kalends.json.Json;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import tools.jackson.databind.node.ObjectNode;

/** Writes problem details (RFC 7807) from code that runs outside Spring MVC, such as a filter. */
public final class Problems {
    private Problems() {}

    public static void write(HttpServletResponse response, HttpStatus status, String detail) throws IOException {
        write(response, ProblemDetail.forStatusAndDetail(status, detail));
    }

    public static ProblemDetail malformedQuery() {
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.BAD_REQUEST, "The query must be name=value pairs in percent-encoded UTF-8");
    }

    public static ObjectNode toJson(ProblemDetail problem) {
        ObjectNode json = Json.object()
                .put("type", Objects.toString(problem.getType(), "about:blank"))
                .put("title", problem.getTitle())
                .put("status", problem.getStatus())
                .put("detail", problem.getDetail());
        if (problem.getProperties() != null) {
            problem.getProperties().forEach(json::putPOJO);
        }
        return json;
    }

    public static void write(HttpServletResponse response, ProblemDetail problem) throws IOException {
        byte[] body = Json.bytes(toJson(problem));
        response.setStatus(problem.getStatus());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }
}
