package org.kalends.contracts.calls;

import org.kalends.contracts.Service;

/** The admin API, which the gateway authenticates and calendar-service answers. */
public final class AdminCalls {
    /** The gateway forwards {@code /admin/x} to this prefix and {@code /admin/x}, and relays the answer as it is. */
    public static final String PREFIX = "/internal/v1";

    /** On the answer to a write that is saved, it names the service that does not enforce the write yet. */
    public static final String PENDING_HEADER = "Kalends-Pending";

    /** What starts with this goes to scheduling-service instead. */
    public static final String SCHEDULING = "/admin/scheduling/";

    /** And what starts with this, to alert-service. */
    public static final String PUSH = "/admin/push/";

    private AdminCalls() {}

    public static Service serviceFor(String path) {
        if (path.startsWith(PUSH)) {
            return Service.ALERT_SERVICE;
        }
        return path.startsWith(SCHEDULING) ? Service.SCHEDULING_SERVICE : Service.CALENDAR_SERVICE;
    }
}
