package org.kalends.standalone.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** The folder that holds everything an instance keeps. It is private to its owner, and locked while it is open. */
public final class DataFolder implements AutoCloseable {
    private static final int FORMAT = 1;
    private static final String FORMAT_FILE = "kalends-format";
    private static final String LOCK_FILE = "kalends.lock";
    private static final String UNFINISHED = ".new";
    private static final String REPLACEMENT = "replacement";

    /** What a fresh volume, a file manager or an interrupted first start leaves in a folder that is otherwise empty. */
    private static final Set<String> HARMLESS = Set.of("lost+found", ".DS_Store", LOCK_FILE, FORMAT_FILE + UNFINISHED);

    private static final Set<PosixFilePermission> PRIVATE_FOLDER = PosixFilePermissions.fromString("rwx------");
    private static final Set<PosixFilePermission> PRIVATE_FILE = PosixFilePermissions.fromString("rw-------");
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Path root;
    private final FileChannel lock;

    private DataFolder(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    /** Opens the folder, which may be missing or empty. One that is not ours is refused untouched. */
    public static DataFolder open(Path path) {
        return openIfFree(path)
                .orElseThrow(() -> new StartException("data folder " + realName(path)
                        + " is in use by another Kalends; stop that, or choose another with --data"));
    }

    /** The same, but empty if another Kalends has it open. */
    public static Optional<DataFolder> openIfFree(Path path) {
        Path named = path.toAbsolutePath().normalize();
        try {
            if (Files.exists(named) && !Files.isDirectory(named)) {
                throw new StartException(named + " is not a folder; choose another with --data");
            }
            Path root = Files.createDirectories(named).toRealPath();
            checkFormat(root);
            Optional<DataFolder> folder = lock(root).map(lock -> new DataFolder(root, lock));
            if (folder.isPresent()) {
                folder.get().prepare();
            }
            return folder;
        } catch (IOException e) {
            throw unwritable(named, e);
        }
    }

    private static Path realName(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            throw unwritable(path, e);
        }
    }

    private void prepare() throws IOException {
        Files.setPosixFilePermissions(root, PRIVATE_FOLDER);
        if (Files.notExists(root.resolve(FORMAT_FILE))) {
            write(FORMAT_FILE, FORMAT + "\n");
        }
        delete("run");
        finishReplacement();
    }

    private static void checkFormat(Path root) throws IOException {
        Path file = root.resolve(FORMAT_FILE);
        if (Files.exists(file)) {
            String format = new String(Files.readAllBytes(file), UTF_8).strip();
            if (!format.matches("[1-9][0-9]{0,8}")) {
                throw new StartException(file + " is damaged: it should hold the data folder's format number");
            }
            if (Integer.parseInt(format) > FORMAT) {
                throw new StartException("data folder %s was written by a newer Kalends (format %s; this one reads %d)"
                        .formatted(root, format, FORMAT));
            }
            return;
        }
        try (Stream<Path> entries = Files.list(root)) {
            if (entries.anyMatch(entry -> !HARMLESS.contains(entry.getFileName().toString()))) {
                throw new StartException(
                        root + " is neither empty nor a Kalends data folder; choose another with --data");
            }
        }
    }

    private static Optional<FileChannel> lock(Path root) throws IOException {
        FileChannel channel = FileChannel.open(root.resolve(LOCK_FILE), CREATE, WRITE);
        try {
            if (channel.tryLock() != null) {
                return Optional.of(channel);
            }
            channel.close();
        } catch (OverlappingFileLockException heldByThisJvm) {
            // Closing any channel to the file would release that lock.
            return Optional.empty();
        }
        return Optional.empty();
    }

    private static StartException unwritable(Path root, IOException e) {
        String reason = e.toString();
        if (e instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (e instanceof FileSystemException failure && failure.getReason() != null) {
            reason = failure.getReason();
        }
        return new StartException("cannot write to data folder " + root + ": " + reason, e);
    }

    public Path root() {
        return root;
    }

    /** A private subfolder, which is made if it is missing. */
    public Path folder(String name) {
        try {
            return Files.createDirectories(root.resolve(name), PosixFilePermissions.asFileAttribute(PRIVATE_FOLDER));
        } catch (IOException e) {
            throw unwritable(root, e);
        }
    }

    /** The secret in the named file, which is generated on first use. */
    public synchronized String secret(String name) {
        Path file = root.resolve(name);
        if (Files.notExists(file)) {
            byte[] bytes = new byte[24];
            RANDOM.nextBytes(bytes);
            write(name, HexFormat.of().formatHex(bytes) + "\n");
        }
        try {
            return Files.readString(file).strip();
        } catch (IOException e) {
            throw new StartException("cannot read " + file + ": " + e, e);
        }
    }

    /** Replaces a private file, so that a reader or a crash finds either all of the old text or all of the new. */
    public synchronized void write(String name, String text) {
        Path file = root.resolve(name);
        Path draft = root.resolve(name + UNFINISHED);
        folder(requireNonNull(file.getParent()).toString());
        try {
            Set<OpenOption> options = Set.of(CREATE, WRITE, TRUNCATE_EXISTING);
            try (FileChannel channel =
                    FileChannel.open(draft, options, PosixFilePermissions.asFileAttribute(PRIVATE_FILE))) {
                ByteBuffer bytes = UTF_8.encode(text);
                while (bytes.hasRemaining()) {
                    channel.write(bytes);
                }
                channel.force(true);
            }
            move(draft, file);
        } catch (IOException e) {
            throw unwritable(root, e);
        }
    }

    /** Makes a subfolder once. It takes its name only when it is complete, so an interrupted attempt starts over. */
    public Path build(String name, Builder builder) {
        Path target = root.resolve(name);
        if (Files.notExists(target)) {
            delete(name + UNFINISHED);
            Path draft = folder(name + UNFINISHED);
            try {
                builder.fill(draft);
                move(draft, target);
            } catch (IOException e) {
                throw unwritable(root, e);
            }
        }
        return target;
    }

    /**
     * Replaces several of the folder's entries by those that the builder makes, all or none. An empty subfolder stands
     * for an entry to delete. If this is interrupted, the next opening finishes or forgets it.
     */
    public void replace(Builder builder) {
        try {
            build(REPLACEMENT, builder);
        } finally {
            finishReplacement();
        }
    }

    private void finishReplacement() {
        delete(REPLACEMENT + UNFINISHED);
        if (Files.notExists(root.resolve(REPLACEMENT))) {
            return;
        }
        try (Stream<Path> entries = Files.list(root.resolve(REPLACEMENT))) {
            for (Path entry : entries.toList()) {
                delete(entry.getFileName().toString());
                if (!isEmptyFolder(entry)) {
                    move(entry, root.resolve(entry.getFileName()));
                }
            }
        } catch (IOException e) {
            throw unwritable(root, e);
        }
        delete(REPLACEMENT);
    }

    private static boolean isEmptyFolder(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return false;
        }
        try (Stream<Path> entries = Files.list(path)) {
            return entries.findAny().isEmpty();
        }
    }

    /** Fills an empty folder. */
    public interface Builder {
        void fill(Path folder) throws IOException;
    }

    private static void move(Path draft, Path target) throws IOException {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        try (FileChannel parent = FileChannel.open(requireNonNull(target.getParent()), READ)) {
            parent.force(true);
        }
    }

    public synchronized void delete(String name) {
        try {
            FileSystemUtils.deleteRecursively(root.resolve(name));
        } catch (IOException e) {
            throw unwritable(root, e);
        }
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
