package org.kalends.gateway.push;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import org.apache.tomcat.util.net.SocketWrapperBase;
import org.jspecify.annotations.Nullable;
import org.kalends.gateway.signin.LastingSignIn;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** Writes {@code text/event-stream}. Lines end in a bare line feed, since some clients split events at two of them. */
final class EventSourceStream extends PushStream {
    private static final String COMMENT = ":\n\n";

    private final EventSourceOptions options;
    private final boolean chunked;
    private volatile @Nullable SocketWrapperBase<?> connected;
    private volatile long lastWrite = System.nanoTime();
    private volatile boolean blocked = true;

    // The rest is guarded by the socket's lock, which Tomcat also holds when it calls.
    private long lastEvent;
    private boolean greeted;
    private boolean sentId;
    private boolean finished;

    EventSourceStream(Streams streams, LastingSignIn signIn, EventSourceOptions options, boolean chunked) {
        super(streams, Channel.EVENT_SOURCE, signIn);
        this.options = options;
        this.chunked = chunked;
    }

    void connect(SocketWrapperBase<?> socket) {
        lastEvent = System.nanoTime();
        connected = socket;
        pump();
    }

    @Override
    void pump() {
        SocketWrapperBase<?> socket = connected;
        if (socket == null) {
            return;
        }
        socket.getLock().lock();
        try {
            if (socket.isClosed() || !writeAll(socket)) {
                close(socket);
            }
        } catch (IOException clientLeft) {
            close(socket);
        } finally {
            socket.getLock().unlock();
        }
    }

    /** False once the response is complete. Nothing is taken from the backlog while the socket is full. */
    private boolean writeAll(SocketWrapperBase<?> socket) throws IOException {
        while (!socket.hasDataToWrite() || !socket.flush(false)) {
            blocked = false;
            if (finished) {
                return false;
            }
            Optional<String> text = next();
            if (text.isEmpty() && ending().isEmpty()) {
                return true;
            }
            finished = text.isEmpty();
            write(socket, text.orElse(""));
        }
        blocked = true;
        socket.registerWriteInterest();
        return true;
    }

    /** Empty text makes the last chunk. */
    private void write(SocketWrapperBase<?> socket, String text) throws IOException {
        String framed = chunked ? Integer.toHexString(text.getBytes(UTF_8).length) + "\r\n" + text + "\r\n" : text;
        socket.write(false, ByteBuffer.wrap(framed.getBytes(UTF_8)));
        lastWrite = System.nanoTime();
    }

    private Optional<String> next() {
        if (!greeted) {
            // Some proxies hold the headers back until there is a body.
            greeted = true;
            return Optional.of(COMMENT);
        }
        return nextAlert()
                .map(alert -> event("calendarAlert", alert, ""))
                .or(() -> nextChange().map(this::state))
                .or(() -> ending().isPresent() ? lastId() : heartbeat());
    }

    private String state(Backlog.Change change) {
        sentId = true;
        if (options.closeAfterState()) {
            beginEnding(Ending.CLIENT);
        }
        return event("state", change.json(), id(change.pushState()));
    }

    /** An id alone is no event, and lets a client that has had none yet resume on another replica. */
    private Optional<String> lastId() {
        if (sentId || !ending().equals(Optional.of(Ending.SHUTDOWN))) {
            return Optional.empty();
        }
        sentId = true;
        return backlog().flatMap(Backlog::pushState).map(pushState -> id(pushState) + "\n");
    }

    private Optional<String> heartbeat() {
        int seconds = options.pingSeconds();
        if (seconds > 0 && hasPassed(Duration.ofSeconds(seconds), lastEvent)) {
            return Optional.of(event("ping", Json.object().put("interval", seconds), ""));
        }
        return hasPassed(KEEP_ALIVE, lastWrite) ? Optional.of(COMMENT) : Optional.empty();
    }

    private String event(String name, ObjectNode data, String idLine) {
        lastEvent = System.nanoTime();
        return "event: " + name + "\n" + idLine + "data: " + Json.text(data) + "\n\n";
    }

    private static String id(PushState pushState) {
        return "id: " + pushState + "\n";
    }

    private void close(SocketWrapperBase<?> socket) {
        closed();
        socket.close();
    }

    @Override
    void disconnect() {
        SocketWrapperBase<?> socket = connected;
        if (socket != null) {
            socket.getLock().lock();
            try {
                close(socket);
            } finally {
                socket.getLock().unlock();
            }
        }
    }

    @Override
    boolean isStalled(Duration timeout) {
        return blocked && hasPassed(timeout, lastWrite);
    }
}
