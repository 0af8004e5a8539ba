package org.kalends.kit.serving;

import jakarta.servlet.http.HttpServletResponse;
import org.kalends.jmap.ServiceLimit;
import org.kalends.json.NoRoomException;
import org.kalends.kit.Faults;
import org.kalends.kit.metrics.LimitRefusals;
import org.kalends.kit.store.CommitUnknownException;
import org.kalends.kit.store.StoreFaults;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** Answers for faults that no controller handles. A 503 promises that nothing was done. */
@RestControllerAdvice
final class FaultAdvice {
    private static final Logger LOG = LoggerFactory.getLogger(FaultAdvice.class);

    private final LimitRefusals refusals;

    FaultAdvice(LimitRefusals refusals) {
        this.refusals = refusals;
    }

    @ExceptionHandler(RuntimeException.class)
    ProblemDetail fault(RuntimeException fault, HttpServletResponse response) {
        if (response.isCommitted()) {
            // Only a broken connection can now tell the caller that the answer is incomplete.
            throw new IllegalStateException("An answer was cut short", Faults.redacted(fault));
        }
        response.reset();
        if (fault instanceof NoRoomException refusal) {
            refusals.count(ServiceLimit.MAX_SIZE_IN_MEMORY);
            return ProblemDetail.forStatusAndDetail(
                    refusal.isPassing() ? HttpStatus.SERVICE_UNAVAILABLE : HttpStatus.CONTENT_TOO_LARGE,
                    refusal.getMessage());
        }
        if (fault instanceof CommitUnknownException) {
            return ProblemDetail.forStatusAndDetail(
                    HttpStatus.GATEWAY_TIMEOUT,
                    "The database was lost while committing; the change may have been saved");
        }
        if (StoreFaults.isPassing(fault)) {
            return ProblemDetail.forStatusAndDetail(HttpStatus.SERVICE_UNAVAILABLE, "The database is unavailable");
        }
        LOG.error("A call failed", Faults.redacted(fault));
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.INTERNAL_SERVER_ERROR, "An unexpected error, which is in the server's log");
    }
}
