package org.kalends.gateway.push;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.websocket.CloseReason;
import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.MessageHandler;
import jakarta.websocket.Session;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import org.slf4j.LoggerFactory;

/** Puts a WebSocket's messages together, up to the size of a request. Tomcat calls it on one thread at a time. */
final class SocketListener extends Endpoint {
    /** Tomcat keeps a buffer of this size for each socket, and hands longer messages over in parts. */
    private static final int PART_SIZE = 2048;

    private final WebSocketStream stream;
    private ByteArrayOutputStream message = new ByteArrayOutputStream(0);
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
        byte[] octets = part.getBytes(UTF_8);
        tooLarge |= message.size() + octets.length > stream.messages().maxSize();
        if (!tooLarge || message.size() == 0) {
            message.writeBytes(octets);
        }
        if (last) {
            byte[] kept = message.toByteArray();
            boolean isWhole = !tooLarge;
            message = new ByteArrayOutputStream(0);
            tooLarge = false;
            stream.messages().receive(stream, kept, isWhole);
        }
    }

    @Override
    public void onClose(Session session, CloseReason reason) {
        stream.gone();
    }

    /** Tomcat has closed the socket or is about to. The fault may quote what the client sent. */
    @Override
    public void onError(Session session, Throwable fault) {
        LoggerFactory.getLogger(SocketListener.class)
                .debug("A WebSocket failed with {}", fault.getClass().getName());
    }
}
