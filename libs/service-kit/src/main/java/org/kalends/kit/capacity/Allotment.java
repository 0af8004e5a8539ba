package org.kalends.kit.capacity;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Footprint;
import org.kalends.json.Id;
import org.kalends.json.NoRoomException;
import org.kalends.json.Usage;
import org.kalends.kit.http.Spool;

/** What one request or message has of a service's {@link Capacity}. For one thread at a time. */
public final class Allotment extends Usage implements AutoCloseable {
    /** Less than the buffers of an HTTP exchange. An ordinary request stays within it, and so meets no other. */
    private static final long UNCOUNTED_OCTETS = 48 * 1024;

    /** A shorter text is counted by a rule of thumb, and not looked at. */
    private static final int SHORT_TEXT = 2048;

    private static final int USUAL_FACTOR = 10;

    private final Memory memory;
    private final Pacing pacing;
    private final Memory.Share share = new Memory.Share();
    private @Nullable Id user;
    private long held;
    private long peak;
    private long sliceBegan;
    private boolean isCostly;

    Allotment(Memory memory, Pacing pacing) {
        this.memory = memory;
        this.pacing = pacing;
    }

    public static Optional<Allotment> ofThread() {
        return Usage.current() instanceof Allotment allotment ? Optional.of(allotment) : Optional.empty();
    }

    /** Makes it this thread's. */
    public void enter() {
        setCurrent(this);
    }

    /** Before another thread enters it. */
    public void leave() {
        setCurrent(null);
    }

    /** From here on it counts as theirs. What it holds already stays the server's. */
    public void belongsTo(Id owner) {
        user = owner;
        if (share.common == 0 && !share.hasReserve) {
            share.owner = owner;
        }
        sliceBegan = System.nanoTime();
        pacing.began(owner, sliceBegan);
    }

    public Optional<Id> user() {
        return Optional.ofNullable(user);
    }

    /** Other large requests wait for this one, so it must not be kept waiting for them, nor for a client. */
    public boolean hasReserve() {
        return share.hasReserve;
    }

    /** Null once the wait is over. */
    public void awaitsAccount(@Nullable Id accountId) {
        share.awaitedAccount = accountId;
    }

    /** Null once it has let go of the lock. */
    public void holdsAccount(@Nullable Id accountId) {
        share.heldAccount = accountId;
    }

    /** Holds what the JSON will take as a tree. */
    public void holdParsed(Spool json) throws IOException {
        if (json.size() <= SHORT_TEXT) {
            hold(json.size() * USUAL_FACTOR);
            return;
        }
        try (InputStream text = json.open()) {
            hold(Footprint.ofText(text));
        }
    }

    @Override
    public void hold(long octets) {
        ensure(held + octets + peak);
        held += octets;
    }

    @Override
    public boolean tryHold(long octets) {
        long needed = held + octets + peak;
        boolean fits =
                share.hasReserve ? needed <= memory.reserve() : isCovered(needed) || memory.tryGrow(share, needed);
        held += fits ? octets : 0;
        return fits;
    }

    @Override
    public void peak(long octets) {
        if (octets > peak) {
            ensure(held + octets);
            peak = octets;
        }
    }

    private boolean isCovered(long needed) {
        return needed <= Math.max(share.common, UNCOUNTED_OCTETS);
    }

    private void ensure(long needed) {
        if (isCovered(needed)) {
            return;
        }
        if (user != null && needed > memory.reserve()) {
            throw NoRoomException.tooLarge(memory.reserve());
        }
        if (!share.hasReserve) {
            // A little ahead, so that a long list does not ask for each of its records.
            memory.grow(share, needed + needed / 8 + UNCOUNTED_OCTETS);
        }
    }

    @Override
    public long held() {
        return held;
    }

    @Override
    public void releaseTo(long octets) {
        held = Math.min(held, octets);
        peak = 0;
        if (share.common > 2 * held + UNCOUNTED_OCTETS) {
            memory.shrink(share, held);
        }
    }

    /** Whoever has what others wait for goes on at full speed. */
    @Override
    public void pause() {
        if (user == null || share.hasReserve || share.heldAccount != null) {
            return;
        }
        long now = System.nanoTime();
        if (now - sliceBegan >= Pacing.SLICE_NANOS) {
            isCostly = true;
            LockSupport.parkNanos(pacing.restAfterSlice(this, user, now - sliceBegan, now));
            sliceBegan = System.nanoTime();
        }
    }

    /** It may be called again, and on any thread. */
    @Override
    public void close() {
        if (equals(Usage.current())) {
            leave();
        }
        if (share.common > 0 || share.hasReserve) {
            memory.shrink(share, 0);
        }
        if (isCostly) {
            pacing.ended(this);
        }
    }
}
