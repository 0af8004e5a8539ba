package org.kalends.standalone.client;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** The .ics files in a .zip, such as Google's export. They are unpacked one at a time, and only into memory. */
final class Archive implements Closeable {
    static final int SIGNATURE_LENGTH = 4;
    private static final long MAX_UNPACKED = 1_000_000_000;

    private final ZipFile zip;

    /** Goes by the directory at the end of the file, so that one that was cut short is not taken for a smaller one. */
    Archive(Path file) throws IOException {
        // Names that are flagged as UTF-8 are read as such, whatever is given here; the rest must not fail to decode.
        try {
            zip = new ZipFile(file.toFile(), Charset.forName("IBM437"));
        } catch (ZipException e) {
            throw new ClientException(file + " is a .zip that is damaged or cut short: " + e.getMessage(), e);
        }
    }

    static boolean isZip(byte[] head) {
        return head.length == SIGNATURE_LENGTH
                && head[0] == 'P'
                && head[1] == 'K'
                && head[2] < ' '
                && head[3] == head[2] + 1;
    }

    List<ZipEntry> calendars() throws ZipException {
        List<ZipEntry> calendars = zip.stream()
                .filter(Archive::isCalendar)
                .map(ZipEntry.class::cast)
                .toList();
        if (calendars.isEmpty()) {
            throw new ZipException("it holds no .ics file");
        }
        long room = MAX_UNPACKED;
        for (ZipEntry entry : calendars) {
            if (entry.getSize() < 0 || entry.getSize() > room) {
                throw new ZipException("its calendars unpack to more than " + MAX_UNPACKED
                        + " bytes; unpack it, and import them one by one");
            }
            room -= entry.getSize();
        }
        return calendars;
    }

    int otherFiles() {
        return (int) zip.stream()
                .filter(entry -> !entry.isDirectory() && !isCalendar(entry))
                .count();
    }

    /** macOS adds a file of attributes, named ._NAME, for each file that it packs. */
    private static boolean isCalendar(ZipEntry entry) {
        return entry.getName().toLowerCase(Locale.ROOT).endsWith(".ics")
                && !baseName(entry).startsWith("._");
    }

    /** The name of a calendar's file, without its folders and its extension. */
    static String baseName(ZipEntry entry) {
        String name = entry.getName();
        return name.substring(name.lastIndexOf('/') + 1, name.length() - ".ics".length());
    }

    /** Unpacks no more than the directory declares, which {@link #calendars} has bounded. */
    byte[] unpack(ZipEntry entry) {
        try (InputStream in = zip.getInputStream(entry)) {
            byte[] content = in.readNBytes((int) entry.getSize());
            CRC32 checksum = new CRC32();
            checksum.update(content);
            if (in.read() >= 0 || checksum.getValue() != entry.getCrc()) {
                throw new ZipException("its size or its checksum is wrong");
            }
            return content;
        } catch (IOException e) {
            throw new ClientException(entry.getName() + " is damaged: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
