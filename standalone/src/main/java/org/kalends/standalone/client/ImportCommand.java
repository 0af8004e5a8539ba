package org.kalends.standalone.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Reads a file on this machine, and stores its events and tasks through JMAP. */
@Command(
        name = "import",
        description =
                "Imports the events and tasks of an iCalendar or JSCalendar file, or of a .zip of .ics files. It makes no duplicates, and invites nobody.")
public final class ImportCommand implements Callable<Integer> {
    /** The 255 octets of a calendar's name, less room for a number. */
    private static final int MAX_NAME_OCTETS = 245;

    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The file.")
    private Path file = Path.of("");

    @Option(
            names = "--calendar",
            paramLabel = "NAME",
            description =
                    "The calendar to import to, which is created if it is missing. Default: the default calendar, or for a .zip one calendar for each file.")
    private @Nullable String calendarName;

    @Option(
            names = "--task-list",
            paramLabel = "NAME",
            description =
                    "The task list to import tasks to, which is created if it is missing. Default: one named like the calendar, or for the default calendar the inbox.")
    private @Nullable String taskListName;

    @Option(
            names = "--encoding",
            paramLabel = "CHARSET",
            description =
                    "The file's encoding, such as Shift_JIS or windows-1251. Default: Unicode, else windows-1252.")
    private @Nullable String encoding;

    @Mixin
    private SignInOptions signIn = new SignInOptions();

    @Override
    public Integer call() {
        Importer importer = new Importer(
                signIn,
                requireNonNull(spec).commandLine().getOut(),
                spec.commandLine().getErr());
        Charset charset = encoding == null ? null : charset(encoding);
        try {
            Optional<Contents> contents = readUnlessZip(charset);
            boolean complete =
                    contents.isPresent() ? store(importer, contents.get(), calendarName) : importZip(importer, charset);
            return complete ? ExitCode.OK : ExitCode.SOFTWARE;
        } catch (IOException e) {
            throw ClientException.unreadable(file, e);
        } catch (OutOfMemoryError e) {
            throw new ClientException(
                    file + " does not fit in memory; split it, or give Java more, as with JDK_JAVA_OPTIONS=-Xmx4g", e);
        }
    }

    private boolean store(Importer importer, Contents contents, @Nullable String calendar) {
        return importer.store(contents, calendar, taskListName == null ? calendar : taskListName);
    }

    /** Opens the file once, as it may be a pipe. */
    private Optional<Contents> readUnlessZip(@Nullable Charset charset) throws IOException {
        try (PushbackInputStream in = new PushbackInputStream(Files.newInputStream(file), Archive.SIGNATURE_LENGTH)) {
            byte[] head = in.readNBytes(Archive.SIGNATURE_LENGTH);
            in.unread(head);
            return Archive.isZip(head)
                    ? Optional.empty()
                    : Optional.of(Contents.read(file.toString(), in.readAllBytes(), charset));
        }
    }

    private boolean importZip(Importer importer, @Nullable Charset charset) throws IOException {
        boolean complete = true;
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        try (Archive archive = new Archive(file)) {
            for (ZipEntry entry : archive.calendars()) {
                Contents contents;
                try {
                    contents = Contents.read(entry.getName(), archive.unpack(entry), charset);
                } catch (ClientException e) {
                    importer.say("Failed: " + e.getMessage());
                    complete = false;
                    continue;
                }
                importer.say(entry.getName() + ":");
                complete &= store(
                        importer, contents, calendarName == null ? ownName(contents, entry, names) : calendarName);
            }
            if (archive.otherFiles() > 0) {
                importer.say("Skipped " + Terminal.count(archive.otherFiles(), "file") + " other than .ics.");
            }
        }
        return complete;
    }

    /** A name that no earlier file of the archive has taken, and the same one at each import. */
    private static String ownName(Contents contents, ZipEntry entry, Set<String> taken) {
        CharBuffer wanted =
                CharBuffer.wrap(Stream.of(contents.calendar().path("name").stringValue(""), Archive.baseName(entry))
                        .map(String::strip)
                        .filter(name -> !name.isEmpty())
                        .findFirst()
                        .orElse("Imported"));
        UTF_8.newEncoder().encode(wanted, ByteBuffer.allocate(MAX_NAME_OCTETS), true);
        String base = wanted.flip().toString();
        String name = base;
        for (int number = 2; !taken.add(name); number++) {
            name = base + " (" + number + ")";
        }
        return name;
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new ClientException("there is no encoding named " + name, e);
        }
    }
}
