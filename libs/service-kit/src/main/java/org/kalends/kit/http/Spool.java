package org.kalends.kit.http;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;
import org.kalends.kit.Digests;

/** A body that has been read to its end, with its SHA-256. A large one is in a temporary file until it is
 * closed. The file has no name, so that not even a killed process leaves it behind. */
public final class Spool implements Closeable {
    /** Little, because every connection may be holding this much for a slow client. */
    private static final int IN_MEMORY = 64 * 1024;

    private static final int BUFFER = 8192;

    private final byte[] head;
    private final @Nullable FileChannel file;
    private final long size;
    private final byte[] sha256;

    private Spool(byte[] head, @Nullable FileChannel file, long size, byte[] sha256) {
        this.head = head;
        this.file = file;
        this.size = size;
        this.sha256 = sha256;
    }

    /** The stream holds more than the limit. */
    public static final class TooLargeException extends IOException {
        private static final long serialVersionUID = 1L;
    }

    public static Spool of(byte[] bytes) {
        return new Spool(bytes, null, bytes.length, Digests.sha256().digest(bytes));
    }

    public static Spool read(InputStream in, long limit) throws IOException {
        return written(out -> {
            byte[] buffer = new byte[BUFFER];
            long size = 0;
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                size += count;
                if (size > limit) {
                    throw new TooLargeException();
                }
                out.write(buffer, 0, count);
            }
        });
    }

    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public static Spool written(Content content) throws IOException {
        Sink sink = new Sink(IN_MEMORY);
        try {
            content.writeTo(sink);
            return sink.finish();
        } finally {
            sink.discard();
        }
    }

    /** Takes a body piece by piece. Closing it does nothing: it ends with {@link #finish} or {@link #discard}. */
    public static final class Sink extends OutputStream {
        private final MessageDigest digest = Digests.sha256();
        private final int inMemory;
        private ByteArrayOutputStream head = new ByteArrayOutputStream(0);
        private OutputStream out = head;
        private @Nullable FileChannel file;
        private long size;

        /** @param inMemory the octets from which it goes to a file */
        public Sink(int inMemory) {
            this.inMemory = inMemory;
        }

        @Override
        public void write(int octet) throws IOException {
            write(new byte[] {(byte) octet}, 0, 1);
        }

        @Override
        public void write(byte[] octets, int offset, int length) throws IOException {
            size += length;
            if (file == null && size > inMemory) {
                file = FileChannel.open(
                        Files.createTempFile("kalends-", ".spool"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
                out = new BufferedOutputStream(Channels.newOutputStream(file));
                head.writeTo(out);
                head = new ByteArrayOutputStream(0);
            }
            digest.update(octets, offset, length);
            out.write(octets, offset, length);
        }

        public long size() {
            return size;
        }

        public Spool finish() throws IOException {
            out.flush();
            Spool spool = new Spool(head.toByteArray(), file, size, digest.digest());
            file = null;
            return spool;
        }

        /** Does nothing once it is finished. */
        public void discard() throws IOException {
            if (file != null) {
                file.close();
            }
        }
    }

    public boolean isInMemory() {
        return file == null;
    }

    public InputStream open() throws IOException {
        return file == null ? new ByteArrayInputStream(head) : new FileReading(file);
    }

    /** Each reader has a position of its own, and leaves the file open. */
    private static final class FileReading extends InputStream {
        private final FileChannel file;
        private long position;

        FileReading(FileChannel file) {
            this.file = file;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = file.read(ByteBuffer.wrap(buffer, offset, length), position);
            position += Math.max(0, count);
            return count;
        }
    }

    public long size() {
        return size;
    }

    public byte[] sha256() {
        return sha256.clone();
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
