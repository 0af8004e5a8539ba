package org.kalends.icalendar;

/** What a client has sent cannot be a CalDAV resource. The message says why, and is for that client. */
public final class InvalidResourceException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** In the terms of RFC 4791 section 5.3.2.1. */
    public enum Fault {
        DATA,
        OBJECT_RESOURCE,
        COMPONENT
    }

    private final Fault fault;

    InvalidResourceException(Fault fault, String reason) {
        super(reason, null, false, false);
        this.fault = fault;
    }

    public Fault fault() {
        return fault;
    }
}
