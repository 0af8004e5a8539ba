package org.kalends.standalone.client;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.calls.Export;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Downloads events and tasks as a file. Nothing is given its name, or printed, until all of it has arrived. */
@Command(name = "export", description = "Exports events and tasks as iCalendar (.ics) or JSCalendar.")
public final class ExportCommand implements Callable<Integer> {
    private static final Pattern JSON_NAME = Pattern.compile("(?i)\\.(json|jscal|jscalendar)$");

    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(paramLabel = "FILE", arity = "0..1", description = "The file to write. Default: standard output.")
    private Path file = Path.of("-");

    @Mixin
    private CollectionOptions collections = new CollectionOptions();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "ics or jscalendar. Default: jscalendar for a .json, .jscal or .jscalendar file, else ics.")
    private @Nullable String formatName;

    @Option(names = "--force", description = "Replace the file if it exists.")
    private boolean force;

    @Mixin
    private SignInOptions signIn = new SignInOptions();

    @Override
    public Integer call() {
        Export.Format format = format();
        try {
            if (file.toString().equals("-")) {
                print(format, requireNonNull(spec).commandLine().getOut());
            } else {
                save(format, target());
            }
        } catch (IOException e) {
            throw ClientException.unwritable(file, e);
        }
        return ExitCode.OK;
    }

    private Export.Format format() {
        if (formatName == null) {
            return JSON_NAME.matcher(file.toString()).find() ? Export.Format.JSCALENDAR : Export.Format.ICS;
        }
        return Export.Format.named(formatName)
                .orElseThrow(() -> new ParameterException(
                        requireNonNull(spec).commandLine(), "--format must be ics or jscalendar"));
    }

    /** A link to a file stays a link. */
    private Path target() throws IOException {
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            return file.toAbsolutePath();
        }
        if (!Files.isRegularFile(file)) {
            throw new ClientException(file + " is not a regular file; leave FILE out to write to standard output");
        }
        if (!force) {
            throw new ClientException(file + " exists; give --force to replace it");
        }
        return file.toRealPath();
    }

    private void save(Export.Format format, Path target) throws IOException {
        try (Part part = new Part(Files.createTempFile(requireNonNull(target.getParent()), ".kalends-", ".part"))) {
            download(format, part.path());
            try (FileChannel channel = FileChannel.open(part.path(), StandardOpenOption.WRITE)) {
                channel.force(true);
            }
            if (force) {
                Files.move(part.path(), target, StandardCopyOption.ATOMIC_MOVE);
            } else {
                Files.move(part.path(), target);
            }
        }
    }

    private void print(Export.Format format, PrintWriter out) throws IOException {
        try (Part part = new Part(Files.createTempFile("kalends-", ".part"))) {
            download(format, part.path());
            try (Reader text = Files.newBufferedReader(part.path())) {
                text.transferTo(out);
            }
        }
        if (out.checkError()) {
            throw new ClientException("cannot write to standard output");
        }
    }

    private void download(Export.Format format, Path to) {
        Account account = signIn.signIn(requireNonNull(spec).commandLine().getErr());
        account.export(collections.ids(account), format, to);
    }

    /** A temporary file, which goes even if the command is interrupted. */
    private record Part(Path path) implements Closeable {
        Part {
            path.toFile().deleteOnExit();
        }

        @Override
        public void close() throws IOException {
            Files.deleteIfExists(path);
        }
    }
}
