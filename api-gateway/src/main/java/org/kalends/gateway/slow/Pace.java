package org.kalends.gateway.slow;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.channels.SocketChannel;
import org.slf4j.LoggerFactory;

/**
 * How one connection's client keeps up. It has a credit of time, which runs down only while the server waits for it,
 * and which each octet that it sends or takes tops up.
 */
final class Pace {
    private static final int MAX_PATIENCES_SAVED = 3;

    private final SocketChannel socket;
    private final SlowClients clients;
    private final long patience;
    private final long nanosAnOctet;
    private long credit;
    private long waited;
    private volatile State state = State.WORKING;
    private volatile long deadline;
    private volatile long waitingSince;
    private volatile boolean isCutOff;

    private enum State {
        IDLE,
        WORKING,
        AWAITING_READ,
        AWAITING_WRITE,
        /** It is closed, or has become a stream, which has rules of its own. */
        RELEASED
    }

    Pace(SocketChannel socket, SlowClients clients, ClientLimits limits) {
        this.socket = socket;
        this.clients = clients;
        this.patience = limits.clientPatience().toNanos();
        this.nanosAnOctet = 1_000_000_000L / limits.minClientRate();
    }

    /** Before its first request, and between two. */
    void idle() {
        credit = patience;
        waited = 0;
        enter(State.IDLE);
    }

    void release() {
        enter(State.RELEASED);
    }

    /** Notes what a read gave, and passes that on. */
    int read(int octets) throws SocketTimeoutException {
        if (isCutOff) {
            throw new SocketTimeoutException("The client is too slow");
        }
        return moved(octets, State.AWAITING_READ);
    }

    /** Notes what a write took of something, and passes that on. */
    int wrote(int octets) throws SocketTimeoutException {
        if (isCutOff && octets == 0) {
            throw new SocketTimeoutException("The client is too slow");
        }
        return moved(octets, State.AWAITING_WRITE);
    }

    private int moved(int octets, State ifNone) {
        State before = state;
        if (before == State.RELEASED || octets < 0) {
            return octets;
        }
        boolean wasWaiting = before == State.AWAITING_READ || before == State.AWAITING_WRITE;
        if (octets > 0) {
            long now = System.nanoTime();
            long left = wasWaiting ? deadline - now : credit;
            waited = wasWaiting ? now - waitingSince : waited;
            credit = Math.min(left + octets * nanosAnOctet, MAX_PATIENCES_SAVED * patience);
            if (before != State.WORKING) {
                enter(State.WORKING);
            }
        } else if (before == State.WORKING) {
            long now = System.nanoTime();
            deadline = now + credit;
            waitingSince = now - waited;
            enter(ifNone);
        }
        return octets;
    }

    private synchronized void enter(State next) {
        if (state != State.RELEASED) {
            state = next;
            clients.file(this, next == State.IDLE, next == State.AWAITING_READ || next == State.AWAITING_WRITE);
        }
    }

    /** By {@link System#nanoTime}, while the server waits for the client. */
    long deadline() {
        return deadline;
    }

    /** The same, as if all of this request's waits had been one. */
    long waitingSince() {
        return waitingSince;
    }

    /** From any thread. It wakes the one that waits, which can still tell a client that was sending why. */
    void cutOff() {
        isCutOff = true;
        try {
            socket.shutdownInput();
            if (state == State.AWAITING_WRITE) {
                socket.shutdownOutput();
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(Pace.class).debug("A connection was closed already", e);
        }
    }
}
