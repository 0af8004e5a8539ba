package org.kalends.kit.capacity;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;
import org.kalends.json.NoRoomException;

/**
 * Bounds the heap that work in progress takes. Work learns its size only as it goes, so if all drew on one pool, all
 * could end up waiting for each other. Instead a quarter is common, and of that a user gets no more than they leave
 * free. Work that outgrows it moves to the reserve, which one holds at a time, and in which it never has to wait.
 */
final class Memory {
    /** Well within the gateway's patience, so that the client learns that nothing was done. */
    private static final Duration PATIENCE = Duration.ofSeconds(25);

    private final Lock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private final Map<Object, Long> commonOf = new HashMap<>();

    /** For the reserve, in the order in which they get it. */
    private final List<Share> waiting = new ArrayList<>();

    private final LongSupplier size;
    private long commonTaken;
    private @Nullable Share inReserve;

    /** What one allotment has been given. Only that allotment's thread changes it. */
    static final class Share {
        Object owner = this;
        long common;
        boolean hasReserve;

        /** Whose lock it has, for which the reserve's holder could be waiting. */
        @Nullable
        Id heldAccount;

        volatile @Nullable Id awaitedAccount;
    }

    Memory(LongSupplier size) {
        this.size = size;
    }

    /** The most that one request can be given. */
    long reserve() {
        return size.getAsLong() / 4 * 3;
    }

    /** Raises the share's part of the common memory to this much, if that can be done at once. */
    boolean tryGrow(Share share, long octets) {
        lock.lock();
        try {
            return takeCommon(share, octets);
        } finally {
            lock.unlock();
        }
    }

    /** The same, or else gives it the reserve. */
    void grow(Share share, long octets) {
        lock.lock();
        try {
            waiting.add(share);
            long left = PATIENCE.toNanos();
            while (!takeCommon(share, octets) && !takeReserve(share)) {
                if (left <= 0 || holdsUpReserve(share)) {
                    throw NoRoomException.busy();
                }
                long wait = share.heldAccount != null
                        ? Math.min(left, Duration.ofSeconds(1).toNanos())
                        : left;
                left -= wait - changed.awaitNanos(wait);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw NoRoomException.busy();
        } finally {
            waiting.remove(share);
            changed.signalAll();
            lock.unlock();
        }
    }

    private boolean holdsUpReserve(Share share) {
        return inReserve != null && share.heldAccount != null && share.heldAccount.equals(inReserve.awaitedAccount);
    }

    private boolean takeCommon(Share share, long octets) {
        long more = octets - share.common;
        long freeAfter = size.getAsLong() / 4 - commonTaken - more;
        // Others wait for a writer, so it may take all that there is.
        long mustLeave = share.heldAccount != null ? 0 : commonOf.getOrDefault(share.owner, 0L) + more;
        if (freeAfter < mustLeave) {
            return false;
        }
        setCommon(share, octets);
        return true;
    }

    private boolean takeReserve(Share share) {
        if (inReserve != null || !waiting.get(0).equals(share)) {
            return false;
        }
        inReserve = share;
        share.hasReserve = true;
        setCommon(share, 0);
        return true;
    }

    private void setCommon(Share share, long octets) {
        long more = octets - share.common;
        commonTaken += more;
        commonOf.compute(share.owner, (owner, before) -> {
            long after = (before == null ? 0 : before) + more;
            return after == 0 ? null : after;
        });
        share.common = octets;
    }

    /** Lowers the share's part of the common memory to this much, and takes back the reserve. */
    void shrink(Share share, long octets) {
        lock.lock();
        try {
            setCommon(share, octets);
            if (share.hasReserve) {
                share.hasReserve = false;
                inReserve = null;
                // The sort is stable, so the user who has just had it goes last and the others keep their order.
                waiting.sort(Comparator.comparing(next -> next.owner.equals(share.owner)));
            }
            changed.signalAll();
        } finally {
            lock.unlock();
        }
    }
}
