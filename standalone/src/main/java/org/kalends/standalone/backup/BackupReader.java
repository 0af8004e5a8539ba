package org.kalends.standalone.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.kalends.json.Json;
import org.kalends.kit.Digests;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;

/** A backup that is known to be whole, and to be one that this release can restore. Its tables can be read once. */
final class BackupReader implements AutoCloseable {
    private static final Pattern FIRST_LINE = Pattern.compile(Pattern.quote(BackupFormat.NAME) + "([0-9]{1,9})\n");

    private final Path file;
    private final BufferedReader text;
    private final Manifest manifest;

    @FunctionalInterface
    interface Rows {
        /** One row as COPY takes it, with its line break. */
        void accept(byte[] row) throws SQLException;
    }

    private BackupReader(Path file, FileChannel channel) throws IOException {
        this.file = file;
        int start = checkFormat(channel);
        checkSum(channel);
        this.text = new BufferedReader(new InputStreamReader(
                new GZIPInputStream(Channels.newInputStream(channel.position(start)), BackupFormat.BUFFER_OCTETS),
                UTF_8));
        this.manifest = readManifest();
    }

    static BackupReader open(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new BackupException(file + " is not a plain file");
        }
        try {
            FileChannel channel = FileChannel.open(file);
            try {
                return new BackupReader(file, channel);
            } catch (IOException | RuntimeException e) {
                channel.close();
                throw e;
            }
        } catch (IOException e) {
            throw new BackupException("cannot read " + file, e);
        }
    }

    /** Returns the length of the first line. */
    private int checkFormat(FileChannel channel) throws IOException {
        byte[] head = Channels.newInputStream(channel).readNBytes(64);
        Matcher line = FIRST_LINE.matcher(new String(head, UTF_8));
        if (!line.lookingAt()) {
            throw new BackupException(file + " is not a Kalends backup");
        }
        if (Integer.parseInt(line.group(1)) > BackupFormat.VERSION) {
            throw new BackupException("%s was written by a newer Kalends (format %s; this one reads %d)"
                    .formatted(file, line.group(1), BackupFormat.VERSION));
        }
        return line.end();
    }

    private void checkSum(FileChannel channel) throws IOException {
        MessageDigest digest = Digests.sha256();
        InputStream in = Channels.newInputStream(channel.position(0));
        byte[] buffer = new byte[BackupFormat.BUFFER_OCTETS];
        for (long left = channel.size() - BackupFormat.CHECKSUM_OCTETS; left > 0; left -= buffer.length) {
            digest.update(buffer, 0, in.readNBytes(buffer, 0, (int) Math.min(left, buffer.length)));
        }
        if (!Arrays.equals(digest.digest(), in.readNBytes(BackupFormat.CHECKSUM_OCTETS))) {
            throw damaged("its checksum does not match");
        }
    }

    private Manifest readManifest() throws IOException {
        Manifest read;
        try {
            read = Json.MAPPER
                    .readerFor(Manifest.class)
                    .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
                    .readValue(line());
        } catch (JacksonException e) {
            throw damaged("its list of contents cannot be read");
        }
        Migrations.requireKnown(read, file);
        return read;
    }

    Manifest manifest() {
        return manifest;
    }

    /** To call for each of the manifest's tables in turn. */
    void readTable(Manifest.Schema schema, Manifest.Table table, Rows rows) throws IOException, SQLException {
        if (!line().equals(BackupFormat.heading(schema, table))) {
            throw damaged("it lacks " + schema.name() + "." + table.name());
        }
        for (String row = line(); !row.equals(BackupFormat.END_OF_TABLE); row = line()) {
            rows.accept((row + "\n").getBytes(UTF_8));
        }
    }

    private String line() throws IOException {
        String line = text.readLine();
        if (line == null) {
            throw damaged("it ends early");
        }
        return line;
    }

    private BackupException damaged(String sign) {
        return new BackupException(file + " is damaged or cut off: " + sign);
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
