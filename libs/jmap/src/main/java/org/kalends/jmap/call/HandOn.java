package org.kalends.jmap.call;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Usage;

/**
 * What a call leaves to the next one of its batch, where that refers to its result, so that a /get need not read again
 * what a /query has just read. It is let go after that call, used or not.
 */
public final class HandOn {
    private final boolean isWanted;
    private @Nullable Object value;
    private long octets;

    HandOn(boolean isWanted) {
        this.isWanted = isWanted;
    }

    /** Counts so much more towards the {@link Usage}. False if nothing would use it, or if there is no room to spare. */
    public boolean makeRoom(long more) {
        boolean hasRoom = isWanted && Usage.current().tryHold(more);
        octets += hasRoom ? more : 0;
        return hasRoom;
    }

    public boolean isWanted() {
        return isWanted;
    }

    public long octets() {
        return octets;
    }

    public void leave(Object forNextCall) {
        value = forNextCall;
    }

    <T> Optional<T> as(Class<T> type) {
        return Optional.ofNullable(value).filter(type::isInstance).map(type::cast);
    }
}
