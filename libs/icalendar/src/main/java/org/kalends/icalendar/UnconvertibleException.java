package org.kalends.icalendar;

import static java.util.Objects.requireNonNull;

/** One event cannot be converted. The message is the cause, as the owner of the file will read it. */
final class UnconvertibleException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnconvertibleException(String message) {
        super(message, null, false, false);
    }

    String reason() {
        return requireNonNull(getMessage());
    }
}
