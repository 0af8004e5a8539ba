package org.kalends.standalone.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.sql.SQLException;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.kalends.kit.Digests;

/** Writes a backup beside its place, and gives it its name only once it is whole and on disk. */
final class BackupWriter {
    private BackupWriter() {}

    @FunctionalInterface
    interface Text<T> {
        T writeTo(OutputStream out) throws IOException, SQLException;
    }

    static <T> T write(Path file, boolean overwrite, Text<T> text) throws IOException, SQLException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new BackupException(file + " is not a plain file");
        }
        if (!overwrite && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw exists(file);
        }
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder)) {
            throw new BackupException("there is no folder " + folder);
        }
        Path draft = Files.createTempFile(
                folder,
                ".kalends-",
                ".unfinished",
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        try (Cleaning unused = new Cleaning(() -> draft.toFile().delete())) {
            T result = fill(draft, text);
            name(draft, file, overwrite);
            try (FileChannel entries = FileChannel.open(folder)) {
                entries.force(true);
            }
            return result;
        }
    }

    private static <T> T fill(Path draft, Text<T> text) throws IOException, SQLException {
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            MessageDigest digest = Digests.sha256();
            OutputStream checked = new DigestOutputStream(Channels.newOutputStream(channel), digest);
            checked.write((BackupFormat.NAME + BackupFormat.VERSION + "\n").getBytes(UTF_8));
            try (GZIPOutputStream compressed = new QuickGzip(checked)) {
                // COPY hands over a row at a time.
                OutputStream buffered = new BufferedOutputStream(compressed, BackupFormat.BUFFER_OCTETS);
                T result = text.writeTo(buffered);
                buffered.flush();
                compressed.finish();
                checked.write(digest.digest());
                channel.force(true);
                return result;
            }
        }
    }

    private static void name(Path draft, Path file, boolean overwrite) throws IOException {
        if (overwrite) {
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            return;
        }
        try {
            // Unlike a move, a link cannot replace a file that appears at the last moment.
            Files.createLink(file, draft);
        } catch (FileAlreadyExistsException e) {
            throw exists(file);
        } catch (FileSystemException | UnsupportedOperationException withoutLinks) {
            Files.move(draft, file);
        }
    }

    private static BackupException exists(Path file) {
        return new BackupException(file + " exists; choose another name, or add --force to replace it");
    }

    /** The snapshot is open while this works, and keeps PostgreSQL from reclaiming space. */
    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, BackupFormat.BUFFER_OCTETS);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
