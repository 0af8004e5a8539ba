package org.kalends.gateway.push;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.websocket.Session;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/** Sends UTF-8 as the parts of one text message, and blocks while the client does not take them. */
final class TextParts extends OutputStream {
    private static final int PART_SIZE = 8192;

    private final Session session;
    private final Runnable progress;
    private final CharsetDecoder decoder = UTF_8.newDecoder();
    private final ByteBuffer octets = ByteBuffer.allocate(PART_SIZE);
    private final CharBuffer characters = CharBuffer.allocate(PART_SIZE);

    TextParts(Session session, Runnable progress) {
        this.session = session;
        this.progress = progress;
    }

    @Override
    public void write(int octet) throws IOException {
        write(new byte[] {(byte) octet}, 0, 1);
    }

    @Override
    public void write(byte[] more, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            if (!octets.hasRemaining()) {
                send(false);
            }
            int count = Math.min(length - done, octets.remaining());
            octets.put(more, offset + done, count);
            done += count;
        }
    }

    void end() throws IOException {
        send(true);
    }

    /** The start of a character that is cut off stays for the next part. */
    private void send(boolean isLast) throws IOException {
        var result = decoder.decode(octets.flip(), characters.clear(), isLast);
        if (result.isError()) {
            result.throwException();
        }
        octets.compact();
        session.getBasicRemote().sendText(characters.flip().toString(), isLast);
        progress.run();
    }
}
