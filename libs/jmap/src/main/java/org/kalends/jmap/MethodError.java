package org.kalends.jmap;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Json;
import org.kalends.json.NoRoomException;
import tools.jackson.databind.node.ObjectNode;

/** A method-level error (RFC 8620 section 3.6.2). It ends the call, which unless partial has changed nothing. */
public final class MethodError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public enum Type {
        ACCOUNT_NOT_FOUND,
        ACCOUNT_NOT_SUPPORTED_BY_METHOD,
        ACCOUNT_READ_ONLY,
        ANCHOR_NOT_FOUND,
        CANNOT_CALCULATE_CHANGES,
        CANNOT_CALCULATE_OCCURRENCES,
        EXPAND_DURATION_TOO_LARGE,
        FORBIDDEN,
        FROM_ACCOUNT_NOT_FOUND,
        INVALID_ARGUMENTS,
        INVALID_RESULT_REFERENCE,
        NOT_FOUND,
        RATE_LIMIT,
        REQUEST_TOO_LARGE,
        SERVER_FAIL,
        SERVER_PARTIAL_FAIL,
        SERVER_UNAVAILABLE,
        STATE_MISMATCH,
        TOO_LARGE,
        TOO_MANY_CHANGES,
        UNKNOWN_METHOD,
        UNSUPPORTED_FILTER,
        UNSUPPORTED_SORT;

        public boolean isServerFault() {
            return this == SERVER_FAIL || this == SERVER_PARTIAL_FAIL || this == SERVER_UNAVAILABLE;
        }

        public MethodError because(String description) {
            return new MethodError(this, description, null);
        }
    }

    private final Type type;
    private final @Nullable ServiceLimit limit;

    private MethodError(Type type, String description, @Nullable ServiceLimit limit) {
        super(description, null, false, false);
        this.type = type;
        this.limit = limit;
    }

    public static MethodError invalidArguments(String description) {
        return Type.INVALID_ARGUMENTS.because(description);
    }

    /** The same error, to be counted as a refusal by that limit. */
    public MethodError past(ServiceLimit exceeded) {
        return new MethodError(type, String.valueOf(getMessage()), exceeded);
    }

    public Optional<ServiceLimit> limit() {
        return Optional.ofNullable(limit);
    }

    public static MethodError of(NoRoomException refusal) {
        return (refusal.isPassing() ? Type.SERVER_UNAVAILABLE : Type.REQUEST_TOO_LARGE)
                .because(String.valueOf(refusal.getMessage()))
                .past(ServiceLimit.MAX_SIZE_IN_MEMORY);
    }

    public Type type() {
        return type;
    }

    public ObjectNode toJson() {
        return Json.object().put("type", WireNames.of(type)).put("description", getMessage());
    }
}
