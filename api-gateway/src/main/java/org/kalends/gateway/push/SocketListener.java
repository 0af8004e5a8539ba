package org.kalends.gateway.push;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.websocket.CloseReason;
import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.MessageHandler;
import jakarta.websocket.Session;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.kit.Faults;
import org.kalends.kit.http.Spool;
import org.slf4j.LoggerFactory;

/** Puts a WebSocket's messages together, up to the size of a request. Tomcat calls it on one thread at a time. */
final class SocketListener extends Endpoint {
    /** Tomcat keeps a buffer of this size for each socket, and hands longer messages over in parts. */
    private static final int PART_SIZE = 2048;

    /** Every socket may be in the middle of a message, for as long as it likes. */
    private static final int IN_MEMORY = 16 * 1024;

    private final WebSocketStream stream;
    private Spool.@Nullable Sink message;
    private boolean isDiscarded;
    private boolean tooLarge;

    SocketListener(WebSocketStream stream) {
        this.stream = stream;
    }

    @Override
    public void onOpen(Session session, EndpointConfig config) {
        session.setMaxTextMessageBufferSize(PART_SIZE);
        session.setMaxBinaryMessageBufferSize(PART_SIZE / 8);
        session.addMessageHandler(String.class, (MessageHandler.Partial<String>) this::receive);
        session.addMessageHandler(
                ByteBuffer.class, (MessageHandler.Partial<ByteBuffer>) (part, last) -> stream.refuseBinary());
        stream.connect(session);
    }

    private void receive(String part, boolean last) {
        try {
            Optional<Spool> whole = add(part.getBytes(UTF_8), last);
            if (whole.isPresent()) {
                try (Spool text = whole.get()) {
                    stream.messages().receive(stream, text, !tooLarge);
                }
            }
        } catch (IOException e) {
            discard();
            stream.closeForLackOfDisk();
        }
    }

    private synchronized Optional<Spool> add(byte[] octets, boolean last) throws IOException {
        if (isDiscarded) {
            return Optional.empty();
        }
        Spool.Sink sink = message;
        if (sink == null) {
            sink = new Spool.Sink(IN_MEMORY);
            message = sink;
            tooLarge = false;
        }
        tooLarge |= sink.size() + octets.length > stream.messages().maxSize();
        if (!tooLarge || sink.size() == 0) {
            sink.write(octets);
        }
        if (!last) {
            return Optional.empty();
        }
        Spool whole = sink.finish();
        message = null;
        return Optional.of(whole);
    }

    /** Any thread may close the socket. */
    private synchronized void discard() {
        isDiscarded = true;
        try {
            if (message != null) {
                message.discard();
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(SocketListener.class)
                    .warn("A temporary file could not be deleted", Faults.redacted(e));
        }
    }

    @Override
    public void onClose(Session session, CloseReason reason) {
        discard();
        stream.gone();
    }

    /** Tomcat has closed the socket or is about to. The fault may quote what the client sent. */
    @Override
    public void onError(Session session, Throwable fault) {
        LoggerFactory.getLogger(SocketListener.class)
                .debug("A WebSocket failed with {}", fault.getClass().getName());
    }
}
