package org.kalends.contracts.calls;

import org.kalends.contracts.Service;
import org.kalends.contracts.operations.Letter;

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

    /** The gateway answers this itself, from every store. One letter's routes go to the service that has it. */
    public static final String DEAD_LETTERS = "/admin/dead-letters";

    /** The name of a copy follows, and the service that keeps the copy answers. */
    public static final String REBUILDS = "/admin/rebuilds/";

    public static final String DIRECTORY_COPY = "directory";
    public static final String ALERTS_COPY = "alerts";

    private AdminCalls() {}

    /** Whether a write to this path is known to change no principal, credential or Session. */
    public static boolean isMaintenance(String path) {
        return path.startsWith(DEAD_LETTERS) || path.startsWith(REBUILDS);
    }

    public static Service serviceFor(String path) {
        if (path.startsWith(DEAD_LETTERS + "/")) {
            return Letter.keeperOf(path.substring(DEAD_LETTERS.length() + 1)).orElse(Service.CALENDAR_SERVICE);
        }
        if (path.startsWith(REBUILDS)) {
            return path.startsWith(REBUILDS + ALERTS_COPY) ? Service.ALERT_SERVICE : Service.EVENT_SERVICE;
        }
        if (path.startsWith(PUSH)) {
            return Service.ALERT_SERVICE;
        }
        return path.startsWith(SCHEDULING) ? Service.SCHEDULING_SERVICE : Service.CALENDAR_SERVICE;
    }
}
