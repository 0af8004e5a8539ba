package org.kalends.contracts.calls;

/** The admin API, which the gateway authenticates and calendar-service answers. */
public final class AdminCalls {
    /** The gateway forwards {@code /admin/x} to this prefix and {@code /admin/x}, and relays the answer as it is. */
    public static final String PREFIX = "/internal/v1";

    private AdminCalls() {}
}
