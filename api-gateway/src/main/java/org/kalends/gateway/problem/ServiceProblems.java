package org.kalends.gateway.problem;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import org.kalends.contracts.calls.AdminCalls;
import org.kalends.json.Json;
import org.kalends.kit.http.Problems;
import org.kalends.kit.internal.InternalCallException;
import org.kalends.kit.internal.InternalClient;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import tools.jackson.databind.node.ObjectNode;

/** Passes a service's HTTP failures on to the client. */
public final class ServiceProblems {
    private static final int MAX_SIZE = 1 << 20;

    private ServiceProblems() {}

    /** For a call that gave no answer. */
    public static Refusal lost(InternalCallException failure, boolean isWrite) {
        return isWrite && failure.mayHaveRun()
                ? new Refusal(HttpStatus.GATEWAY_TIMEOUT, failure.getMessage() + "; the change may have been saved")
                : Refusal.unavailable(String.valueOf(failure.getMessage()));
    }

    public static void relay(InternalClient.Answer answer, HttpServletResponse response) throws IOException {
        String type = answer.contentType();
        if (type == null || !type.startsWith(MediaType.APPLICATION_PROBLEM_JSON_VALUE)) {
            HttpStatus status = Objects.requireNonNullElse(HttpStatus.resolve(answer.status()), HttpStatus.BAD_GATEWAY);
            Problems.write(response, status, "The service answered " + answer.status() + " and gave no reason");
            return;
        }
        ObjectNode problem = Json.MAPPER.readValue(answer.body().readNBytes(MAX_SIZE), ObjectNode.class);
        // Internal paths mean nothing to the client.
        problem.remove("instance");
        problem.put("detail", problem.path("detail").asString("").replace(AdminCalls.PREFIX, ""));

        if (!problem.hasNonNull("type")) {
            problem.put("type", "about:blank");
        }
        response.setStatus(answer.status());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.getOutputStream().write(Json.bytes(problem));
    }
}
