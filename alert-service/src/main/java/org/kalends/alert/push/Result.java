package org.kalends.alert.push;

import java.time.Duration;

/** What came of one request. {@code retryAfter} is zero unless the push service asked for a pause. */
record Result(Outcome outcome, Duration retryAfter) {
    enum Outcome {
        DELIVERED,
        /** The push service no longer has the subscription. */
        GONE,
        /** Not sent, as the subscription's credential no longer signs in. */
        REVOKED,
        /** The push service will never take this message. */
        REJECTED,
        THROTTLED,
        /** Any other status, a redirect included. */
        FAILED,
        /** No answer, or none in time. */
        UNREACHABLE,
        /** Not sent, as the address rule forbids it. */
        BLOCKED;

        static Outcome of(int status) {
            return switch (status) {
                case 404, 410 -> GONE;
                case 400, 413 -> REJECTED;
                case 429 -> THROTTLED;
                default -> status / 100 == 2 ? DELIVERED : FAILED;
            };
        }
    }

    Result(Outcome outcome) {
        this(outcome, Duration.ZERO);
    }
}
