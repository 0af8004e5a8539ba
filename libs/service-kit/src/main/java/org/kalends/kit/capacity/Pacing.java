package org.kalends.kit.capacity;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;

/**
 * Keeps one user's costly requests to their share of the cores while anyone else is being served. Each rests between
 * slices of work, the longer the more of them there are. Nothing is held meanwhile, so none can block another.
 */
final class Pacing {
    static final long SLICE_NANOS = Duration.ofMillis(5).toNanos();

    /** A slice can overrun, but one that is longer than this was mostly spent waiting. */
    private static final long MAX_SLICE_NANOS = 4 * SLICE_NANOS;

    /** A request that has not worked for so long is waiting for something, and does not count. */
    private static final long BUSY_NANOS = Duration.ofMillis(250).toNanos();

    /** Others count as being served for so long after one of their requests has begun. */
    private static final long COMPANY_NANOS = Duration.ofSeconds(2).toNanos();

    private final Map<Allotment, Slice> costly = new HashMap<>();
    private final int coresAUser;
    private @Nullable Id latestUser;
    private long latestAt = System.nanoTime() - COMPANY_NANOS;
    private long otherAt = latestAt;

    private record Slice(Id user, long endedAt) {}

    Pacing(int coresAUser) {
        this.coresAUser = coresAUser;
    }

    synchronized void began(Id user, long now) {
        if (!user.equals(latestUser)) {
            otherAt = latestAt;
            latestUser = user;
        }
        latestAt = now;
    }

    /** The nanoseconds to rest after a slice. */
    synchronized long restAfterSlice(Allotment allotment, Id user, long worked, long now) {
        costly.put(allotment, new Slice(user, now));
        boolean hasCompany = now - (user.equals(latestUser) ? otherAt : latestAt) < COMPANY_NANOS;
        int own = 0;
        for (Slice slice : costly.values()) {
            if (now - slice.endedAt() < BUSY_NANOS) {
                own += slice.user().equals(user) ? 1 : 0;
                hasCompany |= !slice.user().equals(user);
            }
        }
        return hasCompany ? Math.min(worked, MAX_SLICE_NANOS) * Math.max(0, own - coresAUser) / coresAUser : 0;
    }

    synchronized void ended(Allotment allotment) {
        costly.remove(allotment);
    }
}
