package org.kalends.kit.http;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;
import org.kalends.kit.Digests;

/** A body that has been read to its end, with its SHA-256. A large one is in a temporary file until it is closed. */
public final class Spool implements Closeable {
    private static final int IN_MEMORY = 1 << 20;

    private final byte[] head;
    private final @Nullable Path file;
    private final long size;
    private final byte[] sha256;

    private Spool(byte[] head, @Nullable Path file, long size, byte[] sha256) {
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
        byte[] head = in.readNBytes((int) Math.min(IN_MEMORY - 1L, limit) + 1);
        if (head.length > limit) {
            throw new TooLargeException();
        }
        if (head.length < IN_MEMORY) {
            return of(head);
        }
        Path file = Files.createTempFile("kalends-", ".spool");
        MessageDigest digest = Digests.sha256();
        try (OutputStream out = new DigestOutputStream(Files.newOutputStream(file, StandardOpenOption.WRITE), digest)) {
            long size = 0;
            for (int count = head.length; count > 0; count = in.readNBytes(head, 0, head.length)) {
                size += count;
                if (size > limit) {
                    throw new TooLargeException();
                }
                out.write(head, 0, count);
            }
            return new Spool(new byte[0], file, size, digest.digest());
        } catch (IOException | RuntimeException e) {
            Files.deleteIfExists(file);
            throw e;
        }
    }

    public InputStream open() throws IOException {
        return file == null ? new ByteArrayInputStream(head) : Files.newInputStream(file);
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
            Files.deleteIfExists(file);
        }
    }
}
