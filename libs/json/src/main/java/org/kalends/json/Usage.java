package org.kalends.json;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Is told what the work on this thread takes of the heap and the processor, so that a server can share them out. The
 * amounts are estimates, in octets. Outside a server, nothing is counted.
 */
public abstract class Usage {
    private static final ThreadLocal<@Nullable Usage> CURRENT = new ThreadLocal<>();

    private static final Usage UNCOUNTED = new Usage() {
        @Override
        public void hold(long octets) {}

        @Override
        public boolean tryHold(long octets) {
            return true;
        }

        @Override
        public void peak(long octets) {}

        @Override
        public long held() {
            return 0;
        }

        @Override
        public void releaseTo(long octets) {}

        @Override
        public void pause() {}
    };

    public static Usage current() {
        return Objects.requireNonNullElse(CURRENT.get(), UNCOUNTED);
    }

    protected static void setCurrent(@Nullable Usage usage) {
        CURRENT.set(usage);
    }

    /** The work is about to keep this much more. It may wait, and throws {@link NoRoomException} if that is in vain. */
    public abstract void hold(long octets);

    /** The same, for what can go elsewhere: it never waits, and says whether there was room. */
    public abstract boolean tryHold(long octets);

    /** As {@link #hold}, for what one step needs and then lets go. Only the largest such amount counts. */
    public abstract void peak(long octets);

    public abstract long held();

    /** The work now keeps no more than this. */
    public abstract void releaseTo(long octets);

    /** To call often in long work, which may here give way to that of others. */
    public abstract void pause();
}
