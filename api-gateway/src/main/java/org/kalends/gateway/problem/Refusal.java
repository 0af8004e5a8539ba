package org.kalends.gateway.problem;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import org.kalends.jmap.RequestError;
import org.kalends.kit.Faults;
import org.kalends.kit.http.Problems;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import tools.jackson.databind.node.ObjectNode;

/** Ends a request with problem details. It may be thrown from a filter as well as from a controller. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final Duration OUTAGE_RETRY = Duration.ofSeconds(5);

    private final ProblemDetail problem;
    private final HttpHeaders headers = new HttpHeaders();

    public Refusal(HttpStatus status, String detail) {
        super(detail, null, false, false);
        problem = ProblemDetail.forStatusAndDetail(status, detail);
    }

    public static Refusal of(HttpStatus status, RequestError error) {
        Refusal refusal = new Refusal(status, String.valueOf(error.getMessage()));
        refusal.problem.setType(error.type());
        if (error.limit() != null) {
            refusal.problem.setProperty("limit", error.limit());
        }
        return refusal;
    }

    /** Any other fault than a refusal is logged, and is a 500. */
    public static Refusal answering(Throwable fault) {
        if (fault instanceof Refusal refusal) {
            return refusal;
        }
        LoggerFactory.getLogger(Refusal.class).error("A request failed", Faults.redacted(fault));
        return new Refusal(HttpStatus.INTERNAL_SERVER_ERROR, "An unexpected error, which is in the server's log");
    }

    /** Promises that nothing was done. */
    public static Refusal unavailable(String detail) {
        return new Refusal(HttpStatus.SERVICE_UNAVAILABLE, detail).retryAfter(OUTAGE_RETRY);
    }

    /** Rounds up to whole seconds. */
    public Refusal retryAfter(Duration wait) {
        long seconds = Math.max(1, wait.plusSeconds(1).minusNanos(1).toSeconds());
        return header(HttpHeaders.RETRY_AFTER, Long.toString(seconds));
    }

    public Refusal header(String name, String value) {
        headers.add(name, value);
        return this;
    }

    public int status() {
        return problem.getStatus();
    }

    public ObjectNode toJson() {
        return Problems.toJson(problem);
    }

    public void write(HttpServletResponse response) throws IOException {
        headers.forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
        Problems.write(response, problem);
    }
}
