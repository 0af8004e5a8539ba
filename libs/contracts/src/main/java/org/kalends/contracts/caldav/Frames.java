package org.kalends.contracts.caldav;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** Octets with their length before them, which a reader can pass on or skip without parsing them. */
final class Frames {
    private Frames() {}

    static void write(byte[] octets, OutputStream out) throws IOException {
        out.write(ByteBuffer.allocate(Integer.BYTES).putInt(octets.length).array());
        out.write(octets);
    }

    static byte[] read(InputStream in) throws IOException {
        return exactly(ByteBuffer.wrap(exactly(Integer.BYTES, in)).getInt(), in);
    }

    private static byte[] exactly(int length, InputStream in) throws IOException {
        byte[] octets = in.readNBytes(length);
        if (octets.length < length) {
            throw new EOFException("The stream ends within a frame");
        }
        return octets;
    }
}
