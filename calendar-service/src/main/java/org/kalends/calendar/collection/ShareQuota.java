package org.kalends.calendar.collection;

import java.util.Map;
import java.util.function.LongSupplier;
import org.kalends.contracts.directory.Rights;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.SetError;
import org.kalends.json.Id;

/** Counts an account's shares for the length of one /set. They bound the notifications that one call can cause. */
final class ShareQuota {
    private final LongSupplier stored;
    private final int max;
    private long added;

    /** {@code stored} counts them as they were before the /set. */
    ShareQuota(LongSupplier stored, int max) {
        this.stored = stored;
        this.max = max;
    }

    void check(Map<Id, Rights> before, Map<Id, Rights> after) {
        int more = after.size() - before.size();
        if (more > 0 && stored.getAsLong() + added + more > max) {
            throw SetError.Type.OVER_QUOTA
                    .because("An account's calendars and task lists may have at most " + max
                            + " entries in shareWith together; use groups")
                    .past(ServiceLimit.MAX_SHARES_IN_ACCOUNT);
        }
    }

    /** Notes that a collection's shares have changed. */
    void replace(Map<Id, Rights> before, Map<Id, Rights> after) {
        added += after.size() - before.size();
    }
}
