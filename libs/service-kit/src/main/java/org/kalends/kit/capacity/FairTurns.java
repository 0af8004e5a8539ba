package org.kalends.kit.capacity;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A semaphore that is fair to its claimants rather than to their requests. One gets a further turn only while holding
 * fewer than are free, and so never more than half. A freed turn goes to whoever holds fewest, and among those in rotation.
 */
public final class FairTurns {
    private final Lock lock = new ReentrantLock();
    private final Map<Object, Claim> claims = new HashMap<>();
    private final Set<Claim> waiting = new LinkedHashSet<>();
    private final int maxWaiting;
    private final boolean leavesRoom;
    private int free;

    private static final class Claim {
        final Deque<Condition> queue = new ArrayDeque<>(1);
        int held;
    }

    public FairTurns(int size) {
        this(size, Integer.MAX_VALUE);
    }

    /** @param maxWaiting for each claimant; any further request of theirs is refused at once */
    public FairTurns(int size, int maxWaiting) {
        this(size, maxWaiting, true);
    }

    /** For turns too few to keep any free: one claimant may have them all, until another waits for the next. */
    public static FairTurns leavingNoRoom(int size) {
        return new FairTurns(size, Integer.MAX_VALUE, false);
    }

    private FairTurns(int size, int maxWaiting, boolean leavesRoom) {
        this.leavesRoom = leavesRoom;
        this.free = size;
        this.maxWaiting = maxWaiting;
    }

    /** False if no turn came in time, or the thread was interrupted. Otherwise it must be given back once. */
    public boolean take(Object claimant, Duration patience) {
        lock.lock();
        Claim claim = claims.computeIfAbsent(claimant, unused -> new Claim());
        try {
            // Whoever waits could not take this turn either, or they would have been given it.
            if (mayTake(claim)) {
                claim.held++;
                free--;
                return true;
            }
            return claim.queue.size() < maxWaiting && await(claim, patience);
        } finally {
            forgetIfIdle(claimant, claim);
            lock.unlock();
        }
    }

    private boolean mayTake(Claim claim) {
        return (leavesRoom ? claim.held : 0) < free;
    }

    private boolean await(Claim claim, Duration patience) {
        Condition given = lock.newCondition();
        claim.queue.add(given);
        waiting.add(claim);
        try {
            for (long left = patience.toNanos(); left > 0 && claim.queue.contains(given); ) {
                left = given.awaitNanos(left);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        boolean wasGiven = !claim.queue.remove(given);
        if (claim.queue.isEmpty()) {
            waiting.remove(claim);
        }
        return wasGiven;
    }

    public void giveBack(Object claimant) {
        lock.lock();
        try {
            Claim claim = requireNonNull(claims.get(claimant));
            claim.held--;
            free++;
            moveToEnd(claim);
            handOut();
            forgetIfIdle(claimant, claim);
        } finally {
            lock.unlock();
        }
    }

    private void handOut() {
        while (true) {
            Claim next = null;
            for (Claim claim : waiting) {
                next = mayTake(claim) && (next == null || claim.held < next.held) ? claim : next;
            }
            if (next == null) {
                return;
            }
            next.held++;
            free--;
            next.queue.remove().signal();
            moveToEnd(next);
        }
    }

    private void moveToEnd(Claim claim) {
        if (waiting.remove(claim) && !claim.queue.isEmpty()) {
            waiting.add(claim);
        }
    }

    private void forgetIfIdle(Object claimant, Claim claim) {
        if (claim.held == 0 && claim.queue.isEmpty()) {
            claims.remove(claimant, claim);
        }
    }
}
