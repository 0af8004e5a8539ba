package org.kalends.contracts.scheduling;

import com.fasterxml.jackson.annotation.JsonValue;
import org.kalends.jmap.WireNames;

/** What became of a scheduling message, and why. */
public enum Outcome {
    QUEUED(Status.PENDING),
    /** The relay cannot be reached, or has asked to try later. */
    RELAY_UNAVAILABLE(Status.PENDING),
    RELAYED(Status.SENT),
    APPLIED(Status.DELIVERED),
    /** The same or something newer was applied before. */
    STALE(Status.DELIVERED),
    RELAY_REFUSED(Status.FAILED),
    /** The relay stayed unavailable until the tries ran out. */
    EXPIRED(Status.FAILED),
    NO_ROUTE(Status.FAILED),
    SPAM(Status.FAILED),
    AUTHENTICATION_FAILED(Status.FAILED),
    NO_CALENDAR_PART(Status.FAILED),
    INVALID(Status.FAILED),
    UNSUPPORTED(Status.FAILED),
    NOT_FROM_ORGANIZER(Status.FAILED),
    NOT_FROM_GUEST(Status.FAILED),
    UNKNOWN_RECIPIENT(Status.FAILED),
    UNKNOWN_EVENT(Status.FAILED),
    UNKNOWN_OCCURRENCE(Status.FAILED),
    NO_CALENDAR(Status.FAILED),
    OVER_QUOTA(Status.FAILED),
    TOO_LARGE(Status.FAILED),
    /** The recipient takes no such message from this sender. */
    FORBIDDEN(Status.FAILED);

    public enum Status {
        PENDING,
        SENT,
        DELIVERED,
        FAILED;

        @JsonValue
        public String wireName() {
            return WireNames.of(this);
        }
    }

    private final Status status;

    Outcome(Status status) {
        this.status = status;
    }

    public Status status() {
        return status;
    }

    @JsonValue
    public String wireName() {
        return WireNames.of(this);
    }
}
