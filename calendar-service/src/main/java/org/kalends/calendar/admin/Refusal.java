package org.kalends.calendar.admin;

import java.util.List;
import java.util.stream.Collectors;
import org.kalends.json.Violation;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;

/** Why an admin request is refused. It has changed nothing. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int VIOLATIONS_NAMED = 20;

    private final HttpStatus status;
    private final transient List<Violation> violations;

    Refusal(HttpStatus status, String detail) {
        super(detail, null, false, false);
        this.status = status;
        this.violations = List.of();
    }

    private Refusal(HttpStatus status, List<Violation> violations) {
        super(violations.stream().map(Violation::toString).collect(Collectors.joining("; ")), null, false, false);
        this.status = status;
        this.violations = violations;
    }

    /** Throws if there is any violation. */
    static void check(HttpStatus status, List<Violation> violations) {
        if (!violations.isEmpty()) {
            throw new Refusal(
                    status, violations.stream().limit(VIOLATIONS_NAMED).toList());
        }
    }

    static Refusal notFound(String what) {
        return new Refusal(HttpStatus.NOT_FOUND, "No " + what + " has this id");
    }

    ProblemDetail problem() {
        ProblemDetail problem = ProblemDetail.forStatusAndDetail(status, getMessage());
        if (!violations.isEmpty()) {
            problem.setProperty(
                    "properties",
                    violations.stream()
                            .map(each -> each.path().toString())
                            .distinct()
                            .toList());
        }
        return problem;
    }
}
